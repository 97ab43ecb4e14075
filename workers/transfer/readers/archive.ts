import type { FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js'
import { hasImportName, IMPORTS, type ImportFormat } from '@/sql/file-formats/file-formats'
import { decodeStart, lookOfText } from '@/sql/file-formats/text-look'
import { startsAsDatabase } from '@/sql/files/header'
import type { Archive } from '@/sql/protocol/transfer'
import { InputFile, type PackedFile } from '../input/input-file'
import { pathOf, unpack, zipEntries } from '../input/zip'
import { counted, LIMITS, listed, megabytes } from '../limits'
import { damageOf } from './damage'

const SNIFF_BYTES = 4096
/** What an operating system adds to a folder. */
const LITTER = /(?:^|\/)(?:__MACOSX\/|\.[^/]*$|Thumbs\.db$|desktop\.ini$)/i
const STORED = 0
const DEFLATED = 8

/** Why a file of an archive is not imported. */
const REASONS = {
  database: 'A SQLite database cannot be opened inside a zip file. Unpack it, then open it',
  locked: 'Protected by a password. Unpack the zip file with it first',
  method: 'Packed by a method that Litedesk lacks. Unpack the zip file first',
  nested: 'A zip file inside another is not opened. Unpack the outer one first',
  empty: 'Empty',
  other: 'Not in a format that can be imported',
}
type Reason = keyof typeof REASONS

function damaged(cause: unknown): Error {
  return new Error(`The zip file is damaged or cut short (${damageOf(cause)}).`, { cause })
}

async function entriesOf(input: InputFile): Promise<FileEntry[]> {
  const blob = await input.blob()
  return zipEntries(blob).catch((error: unknown) => Promise.reject(damaged(error)))
}

function packedFile(entry: FileEntry): PackedFile {
  return {
    name: pathOf(entry).replace(/^.*\//, ''),
    size: entry.uncompressedSize,
    async *chunks() {
      try {
        yield* unpack(entry)
      } catch (error) {
        throw damaged(error)
      }
    },
  }
}

/** A workbook is a zip file too, and is known by the parts that it has. */
export async function zipFormat(input: InputFile): Promise<ImportFormat | undefined> {
  const paths = (await entriesOf(input)).map(pathOf)
  return IMPORTS.find(
    ({ signature }) =>
      signature.kind === 'binary' && paths.some((path) => signature.part?.test(path)),
  )?.name
}

/** Takes what a drop would take. */
async function reasonAgainst(entry: FileEntry, zip: InputFile): Promise<Reason | undefined> {
  if (entry.encrypted) return 'locked'
  if (entry.uncompressedSize === 0) return 'empty'
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) return 'method'
  const file = packedFile(entry)
  const start = await (await InputFile.open(file, zip.checkCancelled)).head(SNIFF_BYTES)
  if (startsAsDatabase(start)) return 'database'
  if (/\.zip$/i.test(file.name)) return 'nested'
  if (hasImportName(file.name)) return undefined
  const isData = /\.txt$/i.test(file.name) && typeof lookOfText(decodeStart(start)) === 'object'
  return isData ? undefined : 'other'
}

export async function listArchive(zip: InputFile): Promise<Archive> {
  const entries = (await entriesOf(zip)).filter((entry) => !LITTER.test(pathOf(entry)))
  if (entries.length > LIMITS.archiveFiles) {
    throw new Error(
      `The zip file holds more than ${counted(LIMITS.archiveFiles)} files, the limit. Unpack it first.`,
    )
  }
  const members = new Map<string, number>()
  const leftOut = new Map<Reason, string[]>()
  for (const entry of entries) {
    const path = pathOf(entry)
    if (members.has(path)) throw new Error(`The zip file holds two files called ${path}.`)
    const reason = await reasonAgainst(entry, zip)
    if (reason) leftOut.set(reason, [...(leftOut.get(reason) ?? []), path])
    else members.set(path, entry.uncompressedSize)
  }
  const notes = [...leftOut].map(([reason, paths]) => `${listed(paths)}: ${REASONS[reason]}.`)
  if (members.size === 0) {
    throw new Error(['The zip archive holds nothing to import.', ...notes].join(' '))
  }
  return {
    members: [...members].map(([path, size]) => ({ path, size })),
    notes: notes.map((note) => `Left out ${note}`),
  }
}

/** One of the files that `listArchive` gave. It is unpacked as it is read. */
export async function openMember(zip: InputFile, path: string): Promise<PackedFile> {
  const entry = (await entriesOf(zip)).find((each) => pathOf(each) === path)
  if (!entry) throw new Error(`The zip file has no ${path}.`)
  if (entry.uncompressedSize <= LIMITS.memberBytes) return packedFile(entry)
  throw new Error(
    `The file unpacks to over ${megabytes(LIMITS.memberBytes)}, the limit. Unpack it first.`,
  )
}

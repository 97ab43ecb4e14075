import { toError } from '@/sql/error'
import { hasImportName } from '@/sql/file-formats/file-formats'
import {
  EMPTY_HEADER,
  expectedBytes,
  HEADER_BYTES,
  parseHeader,
  startsAsDatabase,
  type Header,
} from '@/sql/files/header'

export interface Sidecar {
  readonly suffix: '-wal' | '-journal'
  readonly file: File
}

/** A database file as the user gave it, with what must be applied to it. */
export interface DroppedDatabase {
  readonly file: File
  readonly header: Header
  /** An empty one is listed too: it shows that the file on disk has a sidecar beside it. */
  readonly sidecars: readonly Sidecar[]
}

export interface SortedFiles {
  readonly databases: DroppedDatabase[]
  /** For the importer. */
  readonly data: File[]
  readonly refusals: Error[]
}

const SNIFF_BYTES = 4096
const SIDECAR_NAME = /^(.+)-(wal|journal|shm)$/

/** Few drops need it, so the first screen goes without it. */
const identifier = (): Promise<typeof import('./identify')> => import('./identify')

async function readStart(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, SNIFF_BYTES).arrayBuffer())
  } catch (cause) {
    throw new Error(
      `“${file.name}” cannot be read. It is a folder, or it has just been moved or changed.`,
      { cause },
    )
  }
}

function cutShort(file: File, expected: string): Error {
  return new Error(
    `“${file.name}” is cut short: it has ${file.size.toLocaleString('en')} bytes, and ` +
      `${expected}. The file is truncated or damaged; copy or download it again.`,
  )
}

async function checkedHeader(file: File, start: Uint8Array, recoverable: boolean): Promise<Header> {
  if (file.size === 0) return EMPTY_HEADER
  if (!startsAsDatabase(start)) throw new Error((await identifier()).explainStart(file.name, start))
  if (file.size < HEADER_BYTES) throw cutShort(file, 'a database’s header alone is longer')
  const header = parseHeader(start)
  if (!header) {
    throw new Error(
      `“${file.name}” starts as a SQLite database, but the rest of its header is damaged or ` +
        'encrypted, so its pages cannot be found.',
    )
  }
  const expected = expectedBytes(header, file.size)
  // A writer that died may have left the missing pages in the sidecar.
  if (file.size < expected && !recoverable) {
    throw cutShort(file, `its header calls for ${expected.toLocaleString('en')}`)
  }
  return header
}

export function needsRecovery({ sidecars }: Pick<DroppedDatabase, 'sidecars'>): boolean {
  return sidecars.some((sidecar) => sidecar.file.size > 0)
}

/** Throws, naming the cause, unless the file is a whole database. */
export async function readDatabase(
  file: File,
  sidecars: readonly Sidecar[] = [],
): Promise<DroppedDatabase> {
  const header = await checkedHeader(file, await readStart(file), needsRecovery({ sidecars }))
  return { file, header, sidecars }
}

async function isData(file: File): Promise<boolean> {
  const named = hasImportName(file.name)
  if (!named && !/\.txt$/i.test(file.name)) return false
  const start = await readStart(file)
  if (startsAsDatabase(start)) return false
  return named || (await identifier()).isImportableText(start)
}

/** Tells apart all that one drop can hold. It reads only the start of each file. */
export async function sortFiles(files: readonly File[]): Promise<SortedFiles> {
  const sorted: SortedFiles = { databases: [], data: [], refusals: [] }
  const named = (name: string): File | undefined => files.find((file) => file.name === name)

  async function place(file: File): Promise<void> {
    const [, owner, kind] = SIDECAR_NAME.exec(file.name) ?? []
    if (owner !== undefined && !startsAsDatabase(await readStart(file))) {
      if (named(owner)) return
      throw new Error(
        `“${file.name}” is not a database, but the -${kind} file of one. ` +
          `Open it together with “${owner}”.`,
      )
    }
    if (await isData(file)) return void sorted.data.push(file)
    const sidecars = (['-wal', '-journal'] as const).flatMap((suffix) => {
      const sidecar = named(file.name + suffix)
      return sidecar ? [{ suffix, file: sidecar }] : []
    })
    sorted.databases.push(await readDatabase(file, sidecars))
  }

  for (const file of files) await place(file).catch((error) => sorted.refusals.push(toError(error)))
  return sorted
}

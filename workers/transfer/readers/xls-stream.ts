import { CFB } from '@e965/xlsx'
import { damageOf } from './damage'

// SheetJS reads a cut stream as far as it goes without a word, and applies a code page to text
// that is already Unicode. So the records are walked once before it sees them.

const BEGIN = new Set([0x0009, 0x0209, 0x0409, 0x0809])
const RECORDS = { end: 0x000a, password: 0x002f, codePage: 0x0042, sheet: 0x0085 }
const UTF16 = 1200
const LOCKED = 'The workbook is protected by a password. Save a copy without it.'

export interface XlsStream {
  readonly bytes: Uint8Array
  /** Excel 97 or later. */
  readonly unicode: boolean
  readonly codePage?: number
}

export function damaged(cause: unknown): Error {
  const message = damageOf(cause)
  return new Error(`The .xls workbook is damaged or cut short (${message}).`, { cause })
}

/** Before Excel 5, the file was the stream itself. */
function workbookBytes(file: Uint8Array): Uint8Array {
  if (file[0] === 0x09) return file
  let container
  try {
    container = CFB.read(file, { type: 'buffer' })
  } catch (error) {
    throw damaged(error)
  }
  if (CFB.find(container, '/EncryptedPackage')) throw new Error(LOCKED)
  const stream = CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book')
  if (stream) return new Uint8Array(stream.content)
  throw new Error('The file is an old Office document, such as one of Word, but no .xls workbook.')
}

export function xlsStream(file: Uint8Array): XlsStream {
  const bytes = workbookBytes(file)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const word = (at: number): number => (at + 2 <= bytes.length ? view.getUint16(at, true) : 0)
  const unicode = word(0) === 0x0809 && word(4) === 0x0600
  let codePage
  let depth = 0
  let awaited = 1
  for (let at = 0; at + 4 <= bytes.length; at += 4 + word(at + 2)) {
    const type = word(at)
    if (BEGIN.has(type)) depth++
    else if (depth === 0) break
    else if (type === RECORDS.end && --depth === 0) awaited--
    else if (type === RECORDS.password) throw new Error(LOCKED)
    else if (type === RECORDS.sheet && word(0) === 0x0809) awaited++
    else if (type === RECORDS.codePage && at + 6 <= bytes.length) {
      if (unicode) view.setUint16(at + 4, UTF16, true)
      else codePage = word(at + 4)
    }
  }
  if (depth > 0 || awaited > 0) throw damaged('a sheet has no end')
  return { bytes, unicode, codePage }
}

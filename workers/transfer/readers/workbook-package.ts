import type { FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js'
import { Parser } from 'saxen'
import { createDecoder } from '../input/decoder'
import type { InputFile } from '../input/input-file'
import { pathOf, unpack, zipEntries } from '../input/zip'
import { LIMITS, megabytes } from '../limits'
import { damageOf } from './damage'

// The spreadsheet libraries for browsers hold a whole workbook in memory and turn every number
// into a double or a Date. So a zip library and an XML parser stream the parts to us.

const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
}

/** Names come without their namespace prefix. */
export interface XmlListener {
  open(name: string, attribute: (name: string) => string | undefined): void
  text?(text: string): void
  close?(name: string): void
}

/** saxen's own decoder cuts a character beyond U+FFFF to 16 bits. */
function decodeEntities(text: string): string {
  if (!text.includes('&')) return text
  return text.replace(
    /&(?:#0*(\d{1,6}|x0*[\da-f]{1,5})|(\w+));/gi,
    (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? whole),
  )
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

function damaged(cause: unknown): Error {
  return new Error(`The workbook is damaged or cut short (${damageOf(cause)}).`, { cause })
}

function createParser(listener: XmlListener, onEvent: () => void): Parser {
  return new Parser()
    .on('openTag', (name, attributes) => {
      onEvent()
      listener.open(localName(name), (wanted) => {
        const all = attributes()
        const key = wanted === 'r:id' ? Object.keys(all).find((k) => k.endsWith(':id')) : wanted
        const value = all[key ?? wanted]
        return value && decodeEntities(value)
      })
    })
    .on('closeTag', (name) => listener.close?.(localName(name)))
    .on('text', (text) => listener.text?.(decodeEntities(text)))
    .on('cdata', (text) => listener.text?.(text))
    .on('error', (error) => {
      throw damaged(error)
    })
}

/** The XML parts of a workbook's zip file. */
export class WorkbookPackage {
  private constructor(
    private readonly input: InputFile,
    private readonly entries: ReadonlyMap<string, FileEntry>,
  ) {}

  static async open(input: InputFile): Promise<WorkbookPackage> {
    const entries = await zipEntries(await input.blob()).catch((error: unknown) =>
      Promise.reject(damaged(error)),
    )
    return new WorkbookPackage(
      input,
      new Map(entries.map((each) => [pathOf(each).toLowerCase(), each])),
    )
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase())
  }

  /** Parses a part that is held in memory once read. A missing one has nothing to say. */
  async read(path: string | undefined, listener: XmlListener): Promise<void> {
    if (path === undefined || !this.has(path)) return
    const parsing = this.stream(path, listener, LIMITS.heldBytes)
    while (!(await parsing.next()).done);
  }

  /** Parses a part, and pauses after each chunk with the share that is done. */
  async *stream(path: string, listener: XmlListener, limit: number): AsyncGenerator<number> {
    const entry = this.entries.get(path.toLowerCase())
    if (!entry) throw damaged(`${path} is missing`)
    if (entry.uncompressedSize > limit) {
      throw new Error(`The workbook’s ${path} unpacks to over ${megabytes(limit)}, the limit.`)
    }
    const decode = createDecoder('utf-8', true)
    let done = 0
    let lastTag = 0
    let held = ''
    const parser = createParser(listener, () => (lastTag = done))
    for await (const bytes of this.unpack(entry)) {
      this.input.checkCancelled()
      done += bytes.length
      if (done - lastTag > LIMITS.record) {
        throw new Error(`The workbook has a cell of over ${megabytes(LIMITS.record)}, the limit.`)
      }
      // Whole tags only, since the parser would search an unfinished one again and again.
      const text = decode(bytes)
      const end = text.lastIndexOf('>') + 1
      if (end > 0) parser.write((held + text.slice(0, end)).replace(/\r\n?/g, '\n'))
      held = end > 0 ? text.slice(end) : held + text
      yield done / entry.uncompressedSize
    }
    parser.end()
  }

  private async *unpack(entry: FileEntry): AsyncGenerator<Uint8Array> {
    try {
      yield* unpack(entry)
    } catch (error) {
      throw damaged(error)
    }
  }
}

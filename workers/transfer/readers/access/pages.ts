import { codePageEncoding } from '../../input/code-page-number'
import { createDecoder } from '../../input/decoder'
import { readRange } from '../../input/input-file'

const BLOCK_BYTES = 64 * 1024
const KEPT_BLOCKS = 64
const HEADER_KEY = Uint8Array.of(0xc7, 0xda, 0x39, 0x6b)
const OFFSET_BITS = 0x1fff
const UTF16 = new TextDecoder('utf-16le', { ignoreBOM: true })

export const PAGE_TYPES = { data: 1, definition: 2, bitmap: 5 } as const

export function damaged(what: string): Error {
  return new Error(`The Access database is damaged or cut short (${what}).`)
}

/** An unsigned number of up to six bytes, least significant first. */
export function uint(bytes: Uint8Array, offset: number, size: number): number {
  if (offset < 0 || offset + size > bytes.length) throw damaged('a record ends too soon')
  let number = 0
  for (let at = offset + size - 1; at >= offset; at--) number = number * 256 + (bytes[at] ?? 0)
  return number
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

function rc4(key: Uint8Array, bytes: Uint8Array): Uint8Array {
  const state = Uint8Array.from({ length: 256 }, (_, index) => index)
  const at = (index: number): number => state[index & 255] ?? 0
  function swap(a: number, b: number): void {
    const first = at(a)
    state[a & 255] = at(b)
    state[b & 255] = first
  }
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j += at(i) + (key[i % key.length] ?? 0)))
  let j = 0
  return bytes.map((byte, index) => {
    swap(index + 1, (j += at(index + 1)))
    return byte ^ at(at(index + 1) + at(j))
  })
}

/** Every file has these bytes of its header scrambled with the same key. */
export function unscrambleHeader(start: Uint8Array): Uint8Array {
  const header = start.slice()
  header.set(rc4(HEADER_KEY, start.subarray(0x18, 0x98)), 0x18)
  return header
}

/** From Access 2000 on, the password is masked with the day on which the file was made. */
function hasPassword(header: Uint8Array, jet3: boolean): boolean {
  const mask = jet3 ? 0 : Math.trunc(viewOf(header).getFloat64(0x72, true))
  return uint(header, 0x42, jet3 ? 1 : 2) !== (mask & 0xffff)
}

/** In text that starts with FF FE, a zero byte switches between one byte a character and two. */
function unicodeText(bytes: Uint8Array): string {
  if (bytes[0] !== 0xff || bytes[1] !== 0xfe) return UTF16.decode(bytes)
  const units = new Uint16Array(bytes.length)
  let length = 0
  for (let at = 2, narrow = true; at < bytes.length; at++) {
    if (bytes[at] === 0) narrow = !narrow
    else units[length++] = narrow ? (bytes[at] ?? 0) : uint(bytes, at++, 2)
  }
  return UTF16.decode(units.subarray(0, length))
}

/** The pages of an Access file, read as they are needed. */
export class Pages {
  /** Access 97, which has smaller pages, narrower counts and no Unicode. */
  readonly jet3: boolean
  /** From Access 2007 on. */
  readonly ace: boolean
  readonly size: number
  readonly text: (bytes: Uint8Array) => string
  /** Not zero where the pages are encoded. */
  private readonly key: number
  private readonly blocks = new Map<number, Uint8Array>()

  private constructor(
    private readonly blob: Blob,
    header: Uint8Array,
    private readonly checkCancelled: () => void,
  ) {
    const version = uint(header, 0x14, 1)
    this.jet3 = version === 0
    this.ace = version > 1
    this.size = this.jet3 ? 2048 : 4096
    this.key = uint(header, 0x3e, 4)
    if (this.ace ? this.key !== 0 : hasPassword(header, this.jet3)) {
      throw new Error(
        'The Access database is protected by a password. Remove it from a copy in Access, and import that.',
      )
    }
    const decode = this.jet3 && createDecoder(codePageEncoding(uint(header, 0x3c, 2)), false)
    this.text = decode ? (bytes) => decode(bytes) + decode() : unicodeText
  }

  static async open(blob: Blob, checkCancelled: () => void): Promise<Pages> {
    if (blob.size < 2048) throw damaged('it has no whole page')
    return new Pages(blob, unscrambleHeader(await readRange(blob, 0, 2048)), checkCancelled)
  }

  get count(): number {
    return Math.floor(this.blob.size / this.size)
  }

  async read(number: number, type: keyof typeof PAGE_TYPES): Promise<Uint8Array> {
    if (number >= this.count) throw damaged(`page ${number} is missing`)
    const offset = (number * this.size) % BLOCK_BYTES
    const block = await this.block(number * this.size - offset)
    let page = block.subarray(offset, offset + this.size)
    if (this.key !== 0) page = rc4(new Uint8Array(Uint32Array.of(this.key ^ number).buffer), page)
    if (page[0] !== PAGE_TYPES[type]) throw damaged(`page ${number} is no ${type} page`)
    return page
  }

  recordCount(page: Uint8Array): number {
    return uint(page, this.jet3 ? 8 : 12, 2)
  }

  /** Records fill a page from its end. One that has moved holds a pointer to its new place. */
  record(page: Uint8Array, index: number): { bytes: Uint8Array; hidden: boolean; moved: boolean } {
    const at = (this.jet3 ? 10 : 14) + index * 2
    const entry = uint(page, at, 2)
    const end = index === 0 ? this.size : uint(page, at - 2, 2) & OFFSET_BITS
    if (index >= this.recordCount(page)) throw damaged('a record is missing')
    return {
      bytes: page.subarray(entry & OFFSET_BITS, end),
      hidden: (entry & 0x8000) !== 0,
      moved: (entry & 0x4000) !== 0,
    }
  }

  /** A pointer is a record's index in its low byte, and its page in the other three. */
  async follow(pointer: number): Promise<ReturnType<Pages['record']>> {
    return this.record(await this.read(pointer >>> 8, 'data'), pointer & 255)
  }

  private async block(start: number): Promise<Uint8Array> {
    this.checkCancelled()
    const block = this.blocks.get(start) ?? (await readRange(this.blob, start, start + BLOCK_BYTES))
    this.blocks.delete(start)
    this.blocks.set(start, block)
    const [oldest = start] = this.blocks.keys()
    if (this.blocks.size > KEPT_BLOCKS) this.blocks.delete(oldest)
    return block
  }
}

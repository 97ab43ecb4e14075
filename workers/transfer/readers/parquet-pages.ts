import type { ColumnMetaData, CompressionCodec, Encoding } from 'hyparquet'
import { parquetHeader } from 'hyparquet/src/column.js'
import { LIMITS, megabytes } from '../limits'
import { PageBytes, viewOf, within } from './parquet-bytes'
import { heldBytes, unpack } from './parquet-codecs'
import { plain, positions, runs, values } from './parquet-encodings'
import type { Leaf } from './parquet-schema'
import type { Item } from './parquet-values'

const READ_AHEAD = 64 * 1024
/** A header can hold the page's least and greatest value. */
const LONGEST_HEADER = 64 * 2 ** 20

type Header = ReturnType<typeof parquetHeader>

/** A fault that leaving out a column would not mend. */
export class FileFault extends Error {}

/** What the columns that are read side by side have in common. */
export interface PageSource {
  slice(start: number, end: number): Promise<Uint8Array>
  /** The memory that their current pages and dictionaries take. */
  held: number
}

/** A data page. Each function gives the next of its kind, and a NULL has levels but no item. */
export interface Page {
  readonly count: number
  /** How many are NULL, where its header says. */
  readonly nulls?: number
  repetition(): number
  definition(): number
  item(): Item
}

interface Parts {
  readonly count: number
  readonly nulls?: number
  readonly encoding: Encoding
  readonly repetitions: Uint8Array
  readonly definitions: Uint8Array
  readonly bytes: PageBytes
}

function levels(bytes: Uint8Array, highest: number, count: number): () => number {
  if (highest === 0) return () => 0
  return runs(PageBytes.of(bytes), 32 - Math.clz32(highest), highest, count)
}

/** The pages of one column of one row group, fetched one at a time. */
export class ChunkPages {
  private at: number
  private readonly end: number
  /** The bytes from `at` on that have been fetched. */
  private ahead: Uint8Array = new Uint8Array()
  private left: number
  private dictionary = { size: 0, entry: (_position: number): Item => '' }
  private readonly held = { page: 0, dictionary: 0 }

  constructor(
    private readonly source: PageSource,
    private readonly chunk: ColumnMetaData,
    private readonly leaf: Leaf,
    rows: number,
  ) {
    this.at = Number(chunk.dictionary_page_offset || chunk.data_page_offset)
    this.end = this.at + Number(chunk.total_compressed_size)
    const count = leaf.repetition > 0 ? Number(chunk.num_values) : rows
    this.left = within(count, Number.MAX_SAFE_INTEGER, 'count of values')
  }

  /** Undefined once the chunk has given all its values. */
  async next(): Promise<Page | undefined> {
    while (this.left > 0) {
      const header = await this.header()
      const isDictionary = header.type === 'DICTIONARY_PAGE'
      const packed = within(header.compressed_page_size, this.end - this.at, 'size')
      const size = within(header.uncompressed_page_size, Infinity, 'unpacked size')
      if (Math.max(packed, size) > LIMITS.heldBytes) {
        throw new Error(`a page is over ${megabytes(LIMITS.heldBytes)}, the limit`)
      }
      this.hold(isDictionary ? 'dictionary' : 'page', heldBytes(packed, size, this.chunk.codec))
      await this.fetch(packed)
      const body = this.advance(packed)
      if (isDictionary) this.readDictionary(header, unpack(body, size, this.chunk.codec))
      else return this.pageOf(this.partsOf(header, body, size))
    }
    return undefined
  }

  private hold(what: keyof ChunkPages['held'], bytes: number): void {
    this.source.held += bytes - this.held[what]
    this.held[what] = bytes
    if (this.source.held <= LIMITS.heldBytes) return
    throw new FileFault(
      `one page of each column takes over ${megabytes(LIMITS.heldBytes)}, the limit`,
    )
  }

  private async fetch(length: number): Promise<void> {
    if (this.ahead.length >= length) return
    const end = Math.min(this.at + length + READ_AHEAD, this.end)
    this.ahead = await this.source.slice(this.at, end)
  }

  private advance(length: number): Uint8Array {
    const passed = this.ahead.subarray(0, length)
    this.ahead = this.ahead.subarray(length)
    this.at += length
    return passed
  }

  /** Nothing says how long a header is, so one that does not end is tried again with more bytes. */
  private async header(): Promise<Header> {
    if (this.at >= this.end) throw new Error('its pages end before its rows do')
    const most = Math.min(this.end - this.at, LONGEST_HEADER)
    for (let length = 256; ; length *= 64) {
      await this.fetch(Math.min(length, most))
      const reader = { view: viewOf(this.ahead), offset: 0 }
      try {
        const header = parquetHeader(reader)
        this.advance(reader.offset)
        return header
      } catch (cause) {
        if (length >= most) throw new Error('a page has a damaged header', { cause })
      }
    }
  }

  /** Entries are decoded as far as they are asked for, which is mostly in their order. */
  private readDictionary({ dictionary_page_header: header }: Header, bytes: PageBytes): void {
    const most = Math.min(bytes.left * 8, LIMITS.parquetValues)
    const next = plain(bytes, this.leaf.element)
    const entries: Item[] = []
    this.dictionary = {
      size: within(header?.num_values, most, 'dictionary'),
      entry: (position) => {
        while (entries.length <= position) entries.push(this.leaf.item(next()))
        return entries[position] as Item
      },
    }
  }

  private partsOf(header: Header, body: Uint8Array, size: number): Parts {
    const { type, data_page_header: first, data_page_header_v2: second } = header
    if (type === 'DATA_PAGE' && first) {
      const bytes = unpack(body, size, this.chunk.codec)
      const take = (highest: number, encoding: Encoding): Uint8Array => {
        if (highest === 0) return new Uint8Array()
        if (encoding !== 'RLE') throw new Error('a page has its NULLs in an unknown encoding')
        return bytes.take(bytes.int32())
      }
      const repetitions = take(this.leaf.repetition, first.repetition_level_encoding)
      const definitions = take(this.leaf.definition, first.definition_level_encoding)
      return { count: first.num_values, encoding: first.encoding, repetitions, definitions, bytes }
    }
    if (type !== 'DATA_PAGE_V2' || !second) throw new Error('a page is of an unknown kind')
    const start = within(second.repetition_levels_byte_length, body.length, 'size')
    const end = start + within(second.definition_levels_byte_length, body.length - start, 'size')
    const codec: CompressionCodec =
      second.is_compressed === false ? 'UNCOMPRESSED' : this.chunk.codec
    return {
      count: second.num_values,
      nulls: second.num_nulls,
      encoding: second.encoding,
      repetitions: body.subarray(0, start),
      definitions: body.subarray(start, end),
      bytes: unpack(body.subarray(end), within(size - end, size, 'unpacked size'), codec),
    }
  }

  private pageOf(parts: Parts): Page {
    const { leaf } = this
    const count = within(parts.count, Math.min(this.left, LIMITS.parquetValues), 'count of values')
    this.left -= count
    const page = {
      count,
      // Arrow's count leaves out some of the NULLs inside a nested column.
      nulls: leaf.path.length === 1 ? parts.nulls : undefined,
      repetition: levels(parts.repetitions, leaf.repetition, count),
      definition: levels(parts.definitions, leaf.definition, count),
      // A page of NULLs may lack even the start of its encoding.
      item: (): Item => (page.item = this.itemsOf(parts))(),
    }
    return page
  }

  private itemsOf({ bytes, encoding, count, definitions }: Parts): () => Item {
    const { element, definition, item } = this.leaf
    if (encoding?.endsWith('DICTIONARY') && element.type !== 'BOOLEAN') {
      const { size, entry } = this.dictionary
      const position = positions(bytes, size, count)
      return () => entry(position())
    }
    const next = values(bytes, encoding, element, count, () => {
      const level = levels(definitions, definition, count)
      let present = 0
      for (let index = 0; index < count; index++) if (level() === definition) present++
      return present
    })
    return () => item(next())
  }
}

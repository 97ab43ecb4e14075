import type { ColumnMetaData, Compressors, Encoding, SchemaTree } from 'hyparquet'
import { parquetHeader } from 'hyparquet/src/column.js'
import { decompressPage } from 'hyparquet/src/datapage.js'
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js'
import { LIMITS } from '../limits'
import { checkDeltas, checkRuns, readerOf, within, type Reader } from './parquet-encodings'

// hyparquet trusts every count in a page, so one damaged byte can make it loop without end or fill
// the memory, where no cancel reaches it. It is given only pages that have passed these checks.

type Header = ReturnType<typeof parquetHeader>

function bitsFor(highest: number): number {
  return 32 - Math.clz32(highest)
}

/** The pages of one column of one row group. */
export class ChunkCheck {
  private readonly highestRepetition: number
  private readonly highestDefinition: number
  private dictionarySize = 0
  private unpacked = 0

  constructor(
    private readonly chunk: ColumnMetaData,
    path: SchemaTree[],
    private readonly compressors: Compressors,
  ) {
    this.highestRepetition = getMaxRepetitionLevel(path)
    this.highestDefinition = getMaxDefinitionLevel(path)
  }

  /** Returns how many of the bytes hold its pages. */
  check(bytes: Uint8Array, rows: number, checkCancelled: () => void): number {
    const reader = readerOf(bytes)
    const values = this.highestRepetition > 0 ? Number(this.chunk.num_values) : rows
    let left = within(values, LIMITS.parquetValues, 'count of values')
    while (left > 0) {
      checkCancelled()
      const header = parquetHeader(reader)
      const size = within(header.compressed_page_size, bytes.length - reader.offset, 'size')
      const room = LIMITS.heldBytes - this.unpacked
      this.unpacked += within(header.uncompressed_page_size, room, 'unpacked size')
      left -= this.checkPage(header, bytes.subarray(reader.offset, (reader.offset += size)), left)
    }
    return reader.offset
  }

  /** Returns how many of the column's values it holds. */
  private checkPage(header: Header, body: Uint8Array, left: number): number {
    const { type, uncompressed_page_size: size } = header
    if (type === 'DICTIONARY_PAGE') {
      const count = header.dictionary_page_header?.num_values
      this.dictionarySize = within(count, Math.min(size * 8, LIMITS.parquetValues), 'dictionary')
      return 0
    }
    if (type === 'DATA_PAGE' && header.data_page_header) {
      const { num_values, encoding } = header.data_page_header
      const count = within(num_values, left, 'count of values')
      const reader = readerOf(this.unpack(body, size))
      this.checkLevels(reader, this.highestRepetition, count)
      this.checkValues(reader, encoding, this.checkLevels(reader, this.highestDefinition, count))
      return count
    }
    const page = header.data_page_header_v2
    if (type !== 'DATA_PAGE_V2' || !page) throw new Error('a page is of an unknown kind')
    const count = within(page.num_values, left, 'count of values')
    const repetitions = within(page.repetition_levels_byte_length, body.length, 'size')
    const definitions = within(page.definition_levels_byte_length, body.length, 'size')
    const reader = readerOf(body)
    this.checkLevels(reader, this.highestRepetition, count, repetitions)
    reader.offset = repetitions
    const present = this.checkLevels(reader, this.highestDefinition, count, definitions)
    if (present !== count - page.num_nulls) throw new Error('a page has a wrong count of NULLs')
    const rest = body.subarray(reader.offset)
    const restSize = within(size - repetitions - definitions, size, 'unpacked size')
    const packed = page.is_compressed !== false && restSize > 0
    this.checkValues(readerOf(packed ? this.unpack(rest, restSize) : rest), page.encoding, present)
    return count
  }

  private unpack(bytes: Uint8Array, size: number): Uint8Array {
    return decompressPage(bytes, size, this.chunk.codec, this.compressors)
  }

  /** Returns how many are at the highest level, which for definitions means not NULL. */
  private checkLevels(reader: Reader, highest: number, count: number, length?: number): number {
    if (highest === 0) return count
    const levels = checkRuns(reader, { width: bitsFor(highest), highest, count, length })
    let present = 0
    for (let index = 0; index < count; index++) if (levels[index] === highest) present++
    return present
  }

  private checkValues(reader: Reader, encoding: Encoding, count: number): void {
    if (count === 0) return
    if (encoding.startsWith('DELTA')) return checkDeltas(reader, encoding, count)
    if (encoding !== 'RLE' && !encoding.endsWith('DICTIONARY')) return
    if (this.chunk.type === 'BOOLEAN' || encoding === 'RLE') {
      if (this.chunk.type !== 'BOOLEAN' || encoding !== 'RLE') {
        throw new Error('a page has an encoding that its type cannot have')
      }
      return void checkRuns(reader, { width: 1, highest: 1, count })
    }
    const width = within(reader.view.getUint8(reader.offset++), 32, 'bit width')
    const highest = this.dictionarySize - 1
    // Without bits, every value is the dictionary's first, and some writers then give no runs.
    if (width > 0 || reader.offset < reader.view.byteLength) {
      checkRuns(reader, { width, highest, count, length: 0 })
    } else within(0, highest, 'value')
  }
}

import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type ColumnChunk,
  type ColumnData,
  type RowGroup,
} from 'hyparquet'
import { compressors, decompressLz4, decompressLz4Raw } from 'hyparquet-compressors'
import { getSchemaPath } from 'hyparquet/src/schema.js'
import { isCancelled, toError } from '@/sql/error'
import type { InputFile } from '../input/input-file'
import { checkColumnCount, counted, LIMITS, megabytes } from '../limits'
import type { Batch, Raw, FileTable } from './file-table'
import { readerOf } from './parquet-encodings'
import { ChunkCheck } from './parquet-pages'
import { parquetColumn, PARSERS, type ParquetColumn } from './parquet-values'

const BATCH_ROWS = 2000
const COMPRESSORS = {
  ...compressors,
  // The library fails on an empty LZ4 page, which a column of NULLs has.
  LZ4_RAW: (input: Uint8Array, length: number): Uint8Array =>
    length === 0 ? new Uint8Array() : decompressLz4Raw(input, length),
  LZ4: (input: Uint8Array, length: number): Uint8Array =>
    (isFramed(input) ? decompressLz4 : decompressLz4Raw)(input, length),
}

/** Hadoop puts LZ4 blocks in frames. The library would follow a negative length round and round. */
function isFramed(input: Uint8Array): boolean {
  const { view } = readerOf(input)
  let at = 0
  while (at + 8 <= input.length) at += 8 + view.getUint32(at + 4)
  return at === input.length
}

function unreadable(cause: unknown): never {
  if (isCancelled(cause)) throw cause
  throw new Error(`The Parquet file cannot be read (${toError(cause).message}).`, { cause })
}

function orUnreadable<Result>(read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    return unreadable(error)
  }
}

/** Reads one row group at a time. */
export async function openParquet(input: InputFile): Promise<FileTable> {
  const blob = await input.blob()
  const file: AsyncBuffer = {
    byteLength: blob.size,
    slice(start, end = blob.size) {
      if (start >= 0 && start <= end && end <= blob.size)
        return blob.slice(start, end).arrayBuffer()
      throw new Error('it points outside itself')
    },
  }
  const stored = await parquetMetadataAsync(file, { geoparquet: false }).catch(unreadable)
  const elements = orUnreadable(() => parquetSchema(stored).children.map(({ element }) => element))
  if (elements.length === 0) unreadable('it has no columns')
  checkColumnCount(elements.length, 'The file')
  if (stored.row_groups.some((group) => group.total_byte_size > LIMITS.heldBytes)) {
    throw new Error(`The file has a row group of over ${megabytes(LIMITS.heldBytes)}, the limit.`)
  }
  if (stored.row_groups.some((group) => group.num_rows > LIMITS.parquetValues)) {
    const limit = counted(LIMITS.parquetValues, 'row')
    throw new Error(`The file has a row group of over ${limit}, the limit.`)
  }
  const columns = orUnreadable(() => elements.map(parquetColumn))
  const schema = stored.schema.map(
    (element) => columns[elements.indexOf(element)]?.element ?? element,
  )
  const options = { file, compressors: COMPRESSORS, parsers: PARSERS, utf8: false }

  /** The chunk, cut to the pages that were checked. */
  async function checked(
    { meta_data: meta, ...chunk }: ColumnChunk,
    rows: number,
  ): Promise<ColumnChunk> {
    if (!meta) throw new Error('a column has no description')
    const start = Number(meta.dictionary_page_offset || meta.data_page_offset)
    const bytes = await file.slice(start, start + Number(meta.total_compressed_size))
    const pages = new ChunkCheck(meta, getSchemaPath(schema, meta.path_in_schema), COMPRESSORS)
    const size = pages.check(new Uint8Array(bytes), rows, input.checkCancelled)
    return { ...chunk, meta_data: { ...meta, total_compressed_size: BigInt(size) } }
  }

  /** One column at a time: of several damaged ones, the library reports one and leaks the rest. */
  async function readColumn(column: ParquetColumn, group: RowGroup): Promise<Raw[]> {
    const fields: Raw[] = []
    const { name } = column.element
    const count = Number(group.num_rows)
    const chunks: ColumnChunk[] = []
    for (const chunk of count === 0 ? [] : group.columns) {
      const owner = chunk.meta_data?.path_in_schema[0] ?? name
      if (owner === name) chunks.push(await checked(chunk, count))
    }
    const metadata = { ...stored, schema, row_groups: [{ ...group, columns: chunks }] }
    const pages: ArrayLike<unknown>[] = []
    const onChunk = ({ columnData }: ColumnData): void => void pages.push(columnData)
    await parquetRead({ ...options, metadata, columns: [name], rowEnd: count, onChunk })
    for (const page of pages) {
      for (let index = 0; index < page.length; index++) {
        const value = page[index] ?? null
        fields.push(value === null ? null : column.field(value))
      }
    }
    if (fields.length !== count) throw new Error(`“${name}” has the wrong number of rows`)
    return fields
  }

  async function* batches(): AsyncGenerator<Batch> {
    let done = 0
    for (const rowGroup of stored.row_groups) {
      const count = Number(rowGroup.num_rows)
      const group: Raw[][] = []
      for (const column of columns) {
        input.checkCancelled()
        group.push(await readColumn(column, rowGroup).catch(unreadable))
      }
      for (let start = 0; start < count; start += BATCH_ROWS) {
        const length = Math.min(BATCH_ROWS, count - start)
        const rows = Array.from({ length }, (_, row) =>
          group.map((fields) => fields[start + row] ?? null),
        )
        yield { rows, lines: rows.map(() => ++done), progress: done / Number(stored.num_rows) }
      }
    }
  }

  return {
    settings: {},
    parts: [],
    place: 'Row',
    spelled: { numbers: false, dates: false },
    names: elements.map(({ name }) => name),
    types: columns.map(({ type }) => type),
    batches,
  }
}

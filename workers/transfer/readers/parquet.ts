import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type ColumnData,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet'
import { compressors, decompressLz4Raw } from 'hyparquet-compressors'
import { toError } from '@/sql/error'
import type { InputFile } from '../input/input-file'
import { checkColumnCount, LIMITS, megabytes } from '../limits'
import { parquetColumn, PARSERS, type ParquetColumn } from './parquet-values'
import type { Batch, Raw, Source } from './source'

const BATCH_ROWS = 2000
const COMPRESSORS = {
  ...compressors,
  // The library fails on an empty LZ4 page, which a column of NULLs has.
  LZ4_RAW: (input: Uint8Array, length: number): Uint8Array =>
    length === 0 ? new Uint8Array() : decompressLz4Raw(input, length),
}

function unreadable(cause: unknown): never {
  throw new Error(`The Parquet file cannot be read (${toError(cause).message}).`, { cause })
}

function topLevelElements(metadata: FileMetaData): SchemaElement[] {
  try {
    return parquetSchema(metadata).children.map(({ element }) => element)
  } catch (error) {
    return unreadable(error)
  }
}

/** Reads one row group at a time. */
export async function openParquet(input: InputFile): Promise<Source> {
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
  const elements = topLevelElements(stored)
  if (elements.length === 0) unreadable('it has no columns')
  checkColumnCount(elements.length, 'The file')
  if (stored.row_groups.some((group) => group.total_byte_size > LIMITS.heldBytes)) {
    throw new Error(`The file has a row group of over ${megabytes(LIMITS.heldBytes)}, the limit.`)
  }
  const columns = elements.map(parquetColumn)
  const schema = stored.schema.map(
    (element) => columns[elements.indexOf(element)]?.element ?? element,
  )
  const options = {
    file,
    metadata: { ...stored, schema },
    compressors: COMPRESSORS,
    parsers: PARSERS,
    utf8: false,
  }

  /** One column at a time: of several damaged ones, the library reports one and leaks the rest. */
  async function readColumn(
    column: ParquetColumn,
    rowStart: number,
    count: number,
  ): Promise<Raw[]> {
    const fields: Raw[] = []
    const { name } = column.element
    const pages: ArrayLike<unknown>[] = []
    const onChunk = ({ columnData }: ColumnData): void => void pages.push(columnData)
    await parquetRead({ ...options, columns: [name], rowStart, rowEnd: rowStart + count, onChunk })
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
    for (const { num_rows } of stored.row_groups) {
      const count = Number(num_rows)
      const group: Raw[][] = []
      for (const column of columns) {
        input.checkCancelled()
        group.push(await readColumn(column, done, count).catch(unreadable))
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

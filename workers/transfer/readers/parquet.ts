import { parquetMetadataAsync, parquetRead, parquetSchema, type AsyncBuffer } from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { toError } from '@/sql/error'
import type { InputFile } from '../input/input-file'
import { checkColumnCount, LIMITS, megabytes } from '../limits'
import { parquetColumn, PARSERS } from './parquet-values'
import type { Batch, Source } from './source'

const BATCH_ROWS = 2000

function unreadable(cause: unknown): never {
  throw new Error(`The Parquet file cannot be read (${toError(cause).message}).`, { cause })
}

/** Reads one row group at a time. */
export async function openParquet(input: InputFile): Promise<Source> {
  const blob = await input.blob()
  const file: AsyncBuffer = {
    byteLength: blob.size,
    slice: (start, end) => blob.slice(start, end).arrayBuffer(),
  }
  const stored = await parquetMetadataAsync(file, { geoparquet: false }).catch(unreadable)
  const elements = parquetSchema(stored).children.map(({ element }) => element)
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
    compressors,
    parsers: PARSERS,
    utf8: false,
  }

  async function* batches(): AsyncGenerator<Batch> {
    let done = 0
    for (const { num_rows } of stored.row_groups) {
      let group: unknown[][] = []
      const range = { rowStart: done, rowEnd: done + Number(num_rows) }
      const onComplete = (rows: unknown[][]): void => void (group = rows)
      await parquetRead({ ...options, ...range, onComplete }).catch(unreadable)
      for (let start = 0; start < group.length; start += BATCH_ROWS) {
        const rows = group
          .slice(start, start + BATCH_ROWS)
          .map((row) =>
            columns.map(({ field }, index) =>
              (row[index] ?? null) === null ? null : field(row[index]),
            ),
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

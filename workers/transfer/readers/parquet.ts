import { parquetMetadataAsync, parquetSchema, type FileMetaData, type RowGroup } from 'hyparquet'
import { isCancelled } from '@/sql/error'
import type { InputFile } from '../input/input-file'
import { checkColumnCount } from '../limits'
import { damageOf } from './damage'
import type { Batch, FileTable, Raw } from './file-table'
import { LeafReader, type Entries } from './parquet-leaf'
import { Assembler, hasVariant } from './parquet-nesting'
import { ChunkPages, FileFault, type PageSource } from './parquet-pages'
import { isNested, schemaOf, type Part, type Schema } from './parquet-schema'
import { fieldOf } from './parquet-values'

const BATCH = { rows: 2000, values: 200_000, bytes: 8 * 2 ** 20 }

function unreadable(cause: unknown): never {
  if (isCancelled(cause)) throw cause
  throw new Error(`The Parquet file cannot be read (${damageOf(cause)}).`, { cause })
}

async function bytesOf(blob: Blob, start: number, end = blob.size): Promise<ArrayBuffer> {
  if (!(start >= 0 && start <= end && end <= blob.size))
    throw new Error('it points outside the file')
  try {
    return await blob.slice(start, end).arrayBuffer()
  } catch (cause) {
    throw new FileFault('it has changed or gone since it was chosen', { cause })
  }
}

async function describe(blob: Blob): Promise<FileMetaData & Schema> {
  const slice = (start: number, end?: number): Promise<ArrayBuffer> => bytesOf(blob, start, end)
  const stored = await parquetMetadataAsync({ byteLength: blob.size, slice }, { geoparquet: false })
  const schema = schemaOf(parquetSchema(stored))
  if (schema.columns.length === 0) throw new Error('it has no columns')
  if (stored.row_groups.some(({ num_rows }) => !(num_rows >= 0))) {
    throw new Error('it has an impossible count of rows')
  }
  return { ...stored, ...schema }
}

function variantNote({ element }: Part): string {
  return `“${element.name}” holds variants. A decimal in one may be rounded to 15 digits, and a time of day may become a count of microseconds.`
}

/** Fewer where the rows are large, or hold long lists. */
function batchRows({ columns, num_rows, total_byte_size }: RowGroup): number {
  const values = columns.reduce((sum, { meta_data }) => sum + Number(meta_data?.num_values ?? 0), 0)
  const batches = Math.max(values / BATCH.values, Number(total_byte_size) / BATCH.bytes)
  return Math.max(1, Math.min(BATCH.rows, Math.floor(Number(num_rows) / batches) || 1))
}

/** Gives the next so many fields of one column of a row group. */
function columnReader(
  source: PageSource,
  { leaves }: Schema,
  group: RowGroup,
  column: Part,
): (count: number) => Promise<Raw[]> {
  let left = Number(group.num_rows)
  const nested = isNested(column)
  const readers = leaves.slice(column.first, column.end).map((leaf) => {
    const chunk = group.columns[leaf.first]?.meta_data
    if (JSON.stringify(chunk?.path_in_schema) !== JSON.stringify(leaf.path) || !chunk) {
      throw new Error('it is encrypted, or has no description')
    }
    return new LeafReader(new ChunkPages(source, chunk, leaf, left), leaf)
  })
  return async (count) => {
    const taken: Entries[] = []
    for (const reader of readers) taken.push(await reader.take(count, nested))
    if ((left -= count) === 0) for (const reader of readers) reader.checkFinished()
    if (!taken[0]) throw new Error('it has no type')
    return nested ? new Assembler(column, taken).rows(count) : taken[0].items.map(fieldOf)
  }
}

/** Reads the columns side by side, and holds one page of each. */
export async function openParquet(input: InputFile): Promise<FileTable> {
  const blob = await input.blob()
  const file = await describe(blob).catch(unreadable)
  const { columns, leaves, row_groups: groups } = file
  checkColumnCount(columns.length, 'The file')
  const total = groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0)
  const faults = new Map<number, string>()

  function giveUp(index: number, error: unknown): void {
    if (error instanceof FileFault) unreadable(error)
    const message = damageOf(error)
    faults.set(index, message)
    if (faults.size === columns.length) unreadable(`“${columns[index]?.element.name}”: ${message}`)
  }

  async function* batches(): AsyncGenerator<Batch> {
    let done = 0
    for (const group of groups) {
      const source: PageSource = {
        slice: async (start, end) => new Uint8Array(await bytesOf(blob, start, end)),
        held: 0,
      }
      const readers: ReturnType<typeof columnReader>[] = []
      const most = batchRows(group)
      for (let left = Number(group.num_rows); left > 0; left -= most) {
        const length = Math.min(most, left)
        const fields: Raw[][] = []
        for (const [index, column] of columns.entries()) {
          input.checkCancelled()
          if (faults.has(index)) continue
          try {
            fields[index] = await (readers[index] ??= columnReader(source, file, group, column))(
              length,
            )
          } catch (error) {
            giveUp(index, error)
          }
        }
        const rows = Array.from({ length }, (_, row) =>
          columns.map((_, index) => fields[index]?.[row] ?? null),
        )
        yield { rows, lines: rows.map(() => ++done), progress: done / total }
      }
    }
  }

  return {
    settings: {},
    parts: [],
    place: 'Row',
    spelled: { numbers: false, dates: false },
    names: columns.map(({ element }) => element.name),
    types: columns.map((column) => (isNested(column) ? 'text' : leaves[column.first]?.type)),
    notes: new Set(columns.filter(hasVariant).map(variantNote)),
    unreadable: faults,
    batches,
  }
}

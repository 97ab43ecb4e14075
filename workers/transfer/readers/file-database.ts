import type { KeyedTable } from '@/sql/transfer/keyed-table'
import type { Value } from '@/sql/value'

export interface TableRows {
  /** One for each column. Each suits all the values of its column. */
  readonly declaredTypes: readonly string[]
  /** What the user should know; it grows as rows are read. */
  readonly notes: readonly string[]
  batches(): AsyncGenerator<Value[][]>
}

export interface DatabaseTable extends KeyedTable {
  /** As the file records it. */
  readonly rowCount: number
  /** May pass over the rows to choose their types, and tells how many it has seen. */
  open(onRows: (count: number) => void): Promise<TableRows>
}

/** A file that declares its tables, with their types and keys, so nothing is guessed. */
export interface FileDatabase {
  readonly tables: readonly DatabaseTable[]
  /** What it holds that is not imported. */
  readonly notes: readonly string[]
}

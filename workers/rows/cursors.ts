import type { CursorRef, FetchedRow } from '@/sql/protocol/rows'
import type { RowQuery } from '@/sql/row-query'
import type { Whole } from '@/sql/rows/projection'
import { shapeOf } from '@/sql/rows/shape'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { chooseRows } from './choose-rows'
import { ResultRows } from './result-rows'
import { Results } from './results'
import { RowReader } from './row-reader'
import type { RowSet } from './row-set'
import { ViewRows } from './view-rows'

/** A connection's open cursors. Each is opened by the first request that names it. */
export class Cursors implements Disposable {
  private readonly open = new Map<number, RowSet>()

  constructor(private readonly connection: Connection) {}

  get({ cursor, query }: CursorRef): RowSet {
    const rows = this.open.get(cursor) ?? this.rowsOf(query)
    this.open.set(cursor, rows)
    return rows
  }

  byKey(
    { source, lookups }: RowQuery,
    key: readonly Value[],
    whole: Whole,
  ): FetchedRow | undefined {
    const shape = source.kind === 'table' && shapeOf(this.connection.catalog.table(source.table))
    if (shape && shape.key.length > 0) {
      using reader = new RowReader(this.connection, shape, whole, lookups)
      return reader.read(key)
    }
    using rows = this.rowsOf({ source })
    const position = rows.locate(key)
    return position === null ? undefined : rows.page({ first: position, last: position }, whole)[0]
  }

  close(cursor: number): void {
    const rows = this.open.get(cursor)
    this.open.delete(cursor)
    rows?.[Symbol.dispose]()
  }

  [Symbol.dispose](): void {
    for (const cursor of this.open.keys()) this.close(cursor)
  }

  private rowsOf(query: RowQuery): RowSet {
    const { connection } = this
    if (query.source.kind === 'result') {
      return new ResultRows(connection, connection.resource(Results).get(query.source.id), query)
    }
    const table = connection.catalog.table(query.source.table)
    const shape = shapeOf(table)
    return shape.key.length > 0
      ? chooseRows(connection, connection, shape, query)
      : new ViewRows(connection, table, query)
  }
}

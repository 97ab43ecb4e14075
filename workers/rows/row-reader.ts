import type { FetchedRow, Link } from '@/sql/protocol/rows'
import type { Lookup } from '@/sql/row-query'
import {
  PREFIX_BYTES,
  projectedCell,
  projection,
  wantsWhole,
  type Whole,
} from '@/sql/rows/projection'
import { selectByKey } from '@/sql/rows/select'
import type { Shape } from '@/sql/rows/shape'
import { isClipped, type Cell, type Value } from '@/sql/value'
import type { SqlRunner } from '../connections/sql-runner'
import type { Statement } from '../drivers/driver'

function toLink(value: Cell): Link | null {
  if (value === null) return { dangling: true }
  return typeof value === 'string' ? { label: value } : null
}

/** Reads the current row of a statement that selects `projection(shape, …, whole)`. */
export function readRow(statement: Statement, shape: Shape, whole: Whole): FetchedRow {
  const width = shape.columns.length
  const keyEnd = width + shape.key.length
  const cells = statement.cells(PREFIX_BYTES).map((cell, position) => {
    if (!isClipped(cell)) return projectedCell(cell)
    return position >= width || wantsWhole(whole, position) ? statement.value(position) : cell
  })
  return {
    cells: cells.slice(0, width),
    key: cells.slice(width, keyEnd) as Value[],
    links: cells.slice(keyEnd).map(toLink),
  }
}

/** Fetches rows by their keys. */
export class RowReader implements Disposable {
  private readonly statement: Statement

  constructor(
    runner: SqlRunner,
    private readonly shape: Shape,
    private readonly whole: Whole = [],
    lookups: readonly Lookup[] = [],
  ) {
    this.statement = runner.prepare(selectByKey(projection(shape, lookups, whole), shape))
  }

  read(key: readonly Value[]): FetchedRow | undefined {
    this.statement.bind(key)
    if (!this.statement.step()) return undefined
    const row = readRow(this.statement, this.shape, this.whole)
    this.statement.reset()
    return row
  }

  [Symbol.dispose](): void {
    this.statement[Symbol.dispose]()
  }
}

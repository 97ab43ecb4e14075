import { column, join, name, raw, sql, table as tableName } from '../build'
import {
  isDeferred,
  originalCell,
  type Cells,
  type NewRowValue,
  type Original,
  type RowChange,
} from '../edit'
import { geometriesToTouch } from '../geometry/index-triggers'
import { foldName, literal } from '../quote'
import { selectCount, selectKeys } from '../rows/select'
import { allOf, hasKey, shapeOf, type Shape } from '../rows/shape'
import type { TableInfo } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, isKeyword, tokenize, unquote } from '../tokens'
import { isClipped, type Value } from '../value'
import { declaresConflictClause } from './conflicts'
import type { Step } from './plan'
import { triggerUse } from './trigger-use'

const VALUE_WORDS = ['NULL', 'TRUE', 'FALSE', 'CURRENT_DATE', 'CURRENT_TIME', 'CURRENT_TIMESTAMP']
const SHOWN_LENGTH = 200

/** UPDATE has no DEFAULT keyword. A bare or quoted name is text as a default, but not in SET. */
function defaultOf(table: TableInfo, columnName: string): Sql {
  const text = table.columns.find((each) => each.name === columnName)?.defaultSql ?? 'NULL'
  const [token, ...rest] = codeTokens(text)
  const isName =
    token?.kind === 'name' || (token?.kind === 'word' && !isKeyword(token, ...VALUE_WORDS))
  if (isName && rest.length === 0) return raw(literal(unquote(token)))
  return raw(rest.length === 0 ? text : `(${text}\n)`)
}

/** Builds the writes to one table. */
export class TableStatements {
  readonly shape: Shape
  private readonly orAbort: Sql
  private last?: { kind: RowChange['kind']; names: readonly string[]; text: string }

  /** `overriding` adds OR ABORT, which stops the table's REPLACE and IGNORE from losing rows. */
  constructor(
    private readonly table: TableInfo,
    overriding = declaresConflictClause(table),
  ) {
    this.shape = shapeOf(table)
    this.orAbort = raw(overriding ? ' OR ABORT' : '')
  }

  /** Rows in a run mostly change the same columns, so the last statement's text serves again. */
  write(change: RowChange, resolve: (value: NewRowValue) => Value | Sql): Sql {
    const names: string[] = []
    const values: Value[] = []
    for (const [columnName, edit] of change.kind === 'delete' ? [] : change.cells) {
      if (isDeferred(edit)) return this.build(change, resolve)
      names.push(columnName)
      values.push(edit)
    }
    if (this.shape.key.length === 0) return this.build(change, resolve)
    if (change.kind !== 'insert') values.push(...change.original.key)
    const { last } = this
    const same = last?.kind === change.kind && last.names.length === names.length
    if (same && names.every((each, at) => each === last.names[at]))
      return { text: last.text, values }
    this.last = { kind: change.kind, names, text: this.build(change, resolve).text }
    return { text: this.last.text, values }
  }

  private build(change: RowChange, resolve: (value: NewRowValue) => Value | Sql): Sql {
    const target = tableName(this.table)
    if (change.kind === 'delete')
      return sql`DELETE FROM ${target} WHERE ${this.is(change.original)}`
    const cells = this.assignments(change.cells, resolve)
    if (change.kind === 'update') {
      for (const each of geometriesToTouch(this.table, (set) => change.cells.has(set)))
        cells.push([name(each), column(this.shape.alias, each)])
      const set = join(cells.map(([columnName, value]) => sql`${columnName} = ${value}`))
      return sql`UPDATE${this.orAbort} ${target} SET ${set} WHERE ${this.is(change.original)}`
    }
    if (cells.length === 0) return sql`INSERT${this.orAbort} INTO ${target} DEFAULT VALUES`
    const [names, values] = [join(cells.map(([each]) => each)), join(cells.map(([, each]) => each))]
    return sql`INSERT${this.orAbort} INTO ${target} (${names}) VALUES (${values})`
  }

  returningKey(write: Sql): Sql {
    return sql`${write} RETURNING ${join(this.shape.key.map((part) => name(part.name)))}`
  }

  /** How many rows of a view have the original's values, up to two. */
  countMatches(original: Original): Sql {
    return selectCount({ shape: this.shape, conditions: [this.is(original)], order: [] }, 2)
  }

  /**
   * Counts the rows that hold a column's original value and not its new one, among those that could
   * be this row. A view's row is sought by the columns that its triggers find it by, since others
   * may be computed.
   */
  countUnchanged(original: Original, cells: Cells, columnName: string, value: Value): Sql {
    const { shape } = this
    const reference = column(shape.alias, columnName)
    const before = originalCell(original, columnName) ?? null
    const conditions = [sql`${reference} IS NOT ${value} COLLATE BINARY`]
    if (shape.key.length > 0 && !isClipped(before)) {
      conditions.push(hasKey(shape, original.key), sql`${reference} IS ${before} COLLATE BINARY`)
    } else {
      const sought = this.table.triggers.flatMap((trigger) => triggerUse(trigger).readsOld)
      const unedited = original.columns.filter((each) => !cells.has(each))
      const finding = unedited.filter((each) => sought.includes(foldName(each)))
      conditions.push(
        this.holds(original, [columnName, ...(finding.length > 0 ? finding : unedited)]),
      )
    }
    return selectCount({ shape, conditions, order: [] })
  }

  /** An R*Tree's first column is its rowid, and no virtual table takes RETURNING. */
  selectKeyBy(columnName: string, value: Value): Sql {
    const conditions = [sql`${column(this.shape.alias, columnName)} = ${value}`]
    return selectKeys({ shape: this.shape, conditions, order: [] })
  }

  private is(original: Original): Sql {
    if (this.shape.key.length > 0) return hasKey(this.shape, original.key)
    return this.holds(original, original.columns)
  }

  /** The key of a view's row is all of its values. */
  private holds({ columns, key }: Original, names: readonly string[]): Sql {
    return allOf(
      names.map(
        (each) =>
          sql`${column(this.shape.alias, each)} IS ${key[columns.indexOf(each)] ?? null} COLLATE BINARY`,
      ),
    )
  }

  private assignments(cells: Cells, resolve: (value: NewRowValue) => Value | Sql): [Sql, Sql][] {
    return Array.from(cells, ([columnName, edit]) => {
      if (!isDeferred(edit)) return [name(columnName), sql`${edit}`]
      const value = edit.pending === 'default' ? defaultOf(this.table, columnName) : resolve(edit)
      return [name(columnName), sql`${value}`]
    })
  }
}

function shortLiteral(value: Value): string {
  const long =
    (typeof value === 'string' || value instanceof Uint8Array) && value.length > SHOWN_LENGTH
  if (!long) return literal(value)
  const unit = typeof value === 'string' ? 'characters' : 'bytes'
  return `${literal(value.slice(0, SHOWN_LENGTH))} /* and ${value.length - SHOWN_LENGTH} more ${unit} */`
}

/** The statement for reading, with each bound value written in its place. */
export function previewStep(statements: TableStatements, step: Step): string {
  const { text, values } = statements.write(step.change, () => raw(':key_of_new_row'))
  let next = 0
  const pieces = Array.from(tokenize(text), (token) =>
    token.text === '?' ? shortLiteral(values[next++] ?? null) : token.text,
  )
  return `${pieces.join('')};`
}

import { column, join, name, raw, sql, table as tableName } from '../build'
import { ROWID_NAMES } from '../identity'
import { allOf, anyOf, shapeOf } from '../rows/shape'
import type { TableInfo } from '../schema'
import type { Sql } from '../statement'
import { fromRivals, RIVAL, uniqueKeys } from './conflicts'
import { lacksParent, type Link } from './foreign-keys'
import type { Reach } from './reach'
import {
  temporaryTable,
  WRITE_LOG,
  type TemporaryObject,
  type TriggerDefinition,
} from './temporary'

/** What a line of the log tells, and so what its values are. */
export type LogEvent =
  /** The row's key; for `moved`, the old and then the new. `rival`: REPLACE may remove it. */
  | { readonly kind: 'inserted' | 'deleted' | 'moved' | 'rival'; readonly table: TableInfo }
  /** Values that a parent has given up, which a child may still hold. */
  | { readonly kind: 'vacated'; readonly link: Link }
  /** Values that a child has been given, and no parent has yet. */
  | { readonly kind: 'unmatched'; readonly link: Link }
  /** Values without a parent that a child has kept through an update. */
  | { readonly kind: 'rewritten'; readonly link: Link }
  /** The key of a child whose RESTRICT forbids what is done to its parent. REPLACE gives no key. */
  | { readonly kind: 'restricted'; readonly link: Link }

const CHILD = 'litedesk child'
const LINE = 'litedesk line'
const NUMERIC = ['integer', 'real', 'numeric']

const valueName = (_: unknown, position: number): string => `value${position}`
const keyNames = (table: TableInfo): string[] => shapeOf(table).key.map((part) => part.name)
const of = (row: string, names: readonly string[]): Sql[] => names.map((each) => column(row, each))

function changed(names: readonly string[], collation = ''): Sql {
  return anyOf(
    names.map((each) => sql`${column('old', each)} IS NOT ${column('new', each)}${raw(collation)}`),
  )
}

/** No statement names a generated column, and the rowid can be set under any of its names. */
function updateOf(timing: 'BEFORE' | 'AFTER', table: TableInfo, names: readonly string[]): Sql {
  if (table.columns.some((each) => each.generated && names.includes(each.name)))
    return raw(`${timing} UPDATE`)
  return sql`${raw(timing)} UPDATE OF ${join([...names, ...ROWID_NAMES].map(name))}`
}

/** The children of a row. `OLD` has its column's collation, but not its affinity. */
function fromChildren({ key, parent, child }: Link, row = 'old'): Sql {
  const isNumeric = (table: TableInfo, columnName: string): boolean =>
    table.columns.some((each) => each.name === columnName && NUMERIC.includes(each.affinity))
  const refers = key.columns.map((each, at) => {
    const parentColumn = key.parentColumns[at] ?? ''
    const [held, value] = [column(CHILD, each), column(row, parentColumn)]
    const same = sql`${value} = ${held}`
    if (!isNumeric(parent, parentColumn) || isNumeric(child, each)) return same
    const isNumber = sql`typeof(${value}) IN ('integer', 'real')`
    return anyOf([same, sql`${isNumber} AND CAST(${value} AS NUMERIC) = ${held}`])
  })
  return sql`FROM ${tableName(child)} AS ${name(CHILD)} WHERE ${allOf(refers)}`
}

/**
 * Designs the triggers that note in a temporary table what statements do, by themselves or through
 * triggers and cascades. Only what is within reach is noted, and a key only where it is in doubt.
 */
export class WriteLog {
  /** A line names its event by its position here. */
  readonly events: LogEvent[] = []
  private triggers: TriggerDefinition[] = []
  private width = 0

  constructor(private readonly reach: Reach) {}

  /** Wide enough for every trigger that has been designed. */
  get table(): TemporaryObject {
    return temporaryTable(WRITE_LOG, ['event', ...Array.from({ length: this.width }, valueName)])
  }

  /** The triggers designed since the last call. */
  takeTriggers(): TriggerDefinition[] {
    const { triggers } = this
    this.triggers = []
    return triggers
  }

  /** Notes the rows that come, go and change their keys. */
  followRows(table: TableInfo, withDeletes: boolean): void {
    const { reach } = this
    const key = keyNames(table)
    if (reach.has(table, 'insert'))
      this.note({ kind: 'inserted', table }, raw('AFTER INSERT'), table, of('new', key))
    if (withDeletes && reach.has(table, 'delete'))
      this.note({ kind: 'deleted', table }, raw('AFTER DELETE'), table, of('old', key))
    if (reach.updates(table, key)) {
      const values = [...of('old', key), ...of('new', key)]
      const when = sql`WHERE ${changed(key, ' COLLATE BINARY')}`
      this.note({ kind: 'moved', table }, updateOf('AFTER', table, key), table, values, when)
    }
    this.noteRivals({ kind: 'rival', table }, table, key)
  }

  /** Notes where a key may have been broken, from either end. */
  watchKey(link: Link): void {
    const { key, parent, child } = link
    const orphan = lacksParent('new', key)
    const given = of('new', key.columns)
    const unmatched = { kind: 'unmatched', link } as const
    this.width = Math.max(this.width, keyNames(child).length, given.length)
    if (!link.unenforced && this.reach.has(child, 'insert'))
      this.note(unmatched, raw('AFTER INSERT'), child, given, sql`WHERE ${orphan}`)
    if (!link.unenforced && this.reach.updates(child, key.columns)) {
      const when = sql`WHERE ${changed(key.columns, ' COLLATE BINARY')} AND ${orphan}`
      this.note(unmatched, updateOf('AFTER', child, key.columns), child, given, when)
    }
    const vacated = { kind: 'vacated', link } as const
    const old = of('old', key.parentColumns)
    const held = sql`EXISTS (SELECT 1 ${fromChildren(link)})`
    if (this.reach.has(parent, 'delete'))
      this.note(vacated, raw('AFTER DELETE'), parent, old, sql`WHERE ${held}`)
    if (this.reach.updates(parent, key.parentColumns)) {
      const when = sql`WHERE ${changed(key.parentColumns)} AND ${held}`
      this.note(vacated, updateOf('AFTER', parent, key.parentColumns), parent, old, when)
    }
    this.noteRivals(vacated, parent, key.parentColumns)
  }

  /** Notes what SQLite passes over, or miscounts, while it defers a key that is being watched. */
  watchDeferredKey(link: Link): void {
    const { key, parent, child } = link
    const restricted = { kind: 'restricted', link } as const
    const children = of(CHILD, keyNames(child))
    if (key.onDelete === 'RESTRICT' && this.reach.has(parent, 'delete')) {
      this.note(restricted, raw('BEFORE DELETE'), parent, children, fromChildren(link))
      this.noteRivals(
        restricted,
        parent,
        [],
        sql` AND EXISTS (SELECT 1 ${fromChildren(link, RIVAL)})`,
      )
    }
    if (key.onUpdate === 'RESTRICT' && this.reach.updates(parent, key.parentColumns)) {
      const from = sql`${fromChildren(link)} AND ${changed(key.parentColumns)}`
      this.note(restricted, updateOf('BEFORE', parent, key.parentColumns), parent, children, from)
    }
    // SQLite checks a table's key to itself whenever it checks any key of the row.
    if (
      parent === child ? this.reach.has(child, 'update') : this.reach.updates(child, key.columns)
    ) {
      const firing = parent === child ? raw('AFTER UPDATE') : updateOf('AFTER', child, key.columns)
      const when = sql`WHERE ${lacksParent('new', key)}`
      this.note({ kind: 'rewritten', link }, firing, child, of('new', key.columns), when)
    }
  }

  /** REPLACE fires no delete trigger, so the rows that it might remove are noted beforehand. */
  private noteRivals(
    event: LogEvent,
    table: TableInfo,
    names: readonly string[],
    more = raw(''),
  ): void {
    if (!this.reach.tables.get(table)?.replaced) return
    for (const key of uniqueKeys(table, () => true)) {
      const values = of(RIVAL, names)
      const from = (kind: 'INSERT' | 'UPDATE'): Sql => sql`${fromRivals(table, key, kind)}${more}`
      const keyed = key.map((part) => part.name)
      if (this.reach.has(table, 'insert'))
        this.note(event, raw('BEFORE INSERT'), table, values, from('INSERT'))
      if (this.reach.updates(table, keyed)) {
        const firing = updateOf('BEFORE', table, keyed)
        this.note(event, firing, table, values, from('UPDATE'))
      }
    }
  }

  private note(event: LogEvent, firing: Sql, on: TableInfo, values: Sql[], rest = raw('')): void {
    if (!this.events.includes(event)) this.events.push(event)
    this.width = Math.max(this.width, values.length)
    const columns = join(['event', ...values.map(valueName)].map(name))
    const line = join([raw(String(this.events.indexOf(event))), ...values])
    const insert = sql`INSERT INTO ${name(WRITE_LOG.name)} (${columns}) SELECT ${line} ${rest}`
    this.triggers.push({ firing, on, body: [insert] })
  }
}

/** Bind it to a line's number. It gives each later line's number, event and values. */
export const LINES_AFTER = sql`SELECT rowid, * FROM ${tableName(WRITE_LOG)} WHERE rowid > ? ORDER BY rowid`

/** The number and values of each line of this event whose values no parent has. */
export function selectUnmatched(event: number, { key }: Link): Sql {
  const columns = key.columns.map(valueName)
  return sql`SELECT rowid, ${join(of(LINE, columns))} FROM ${tableName(WRITE_LOG)} AS ${name(LINE)}
    WHERE event = ${BigInt(event)} AND ${lacksParent(LINE, { ...key, columns })} ORDER BY rowid`
}

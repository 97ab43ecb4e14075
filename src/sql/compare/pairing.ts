import { applyAffinity, parseNumber } from '../affinity'
import { column, join, raw, sql, table } from '../build'
import { rowidName } from '../ddl/names'
import { sameName } from '../quote'
import type { Column, TableInfo } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, unquote } from '../tokens'
import type { Value } from '../value'

export type Side = 'before' | 'after'

/** A column, by its name on each side that has it. */
export interface Field {
  readonly before?: string
  readonly after?: string
  /** What an untouched row holds in a column that is new. */
  readonly fill?: Value
}

/** How the rows of a table line up across two databases. Generated columns take no part. */
export interface Pairing {
  readonly before?: TableInfo
  readonly after?: TableInfo
  readonly fields: readonly Field[]
  /** Positions in `fields`. */
  readonly key: readonly number[]
  /** False where no identity holds on both sides, so that rows pair up by all shared values. */
  readonly keyed: boolean
}

/** A wrong guess costs nothing but rows that are listed as changed: every value is compared. */
function fillOf({ defaultSql = '', affinity }: Column): Value {
  const [token] = codeTokens(defaultSql)
  if (token?.kind === 'string') return applyAffinity(unquote(token), affinity)
  const number = parseNumber(defaultSql)
  if (number === undefined) return null
  return affinity === 'blob' ? number : applyAffinity(defaultSql, affinity)
}

function pairColumns(before: readonly Column[], after: readonly Column[]): Field[] {
  const namesake = (columns: readonly Column[], { name }: Column): Column | undefined =>
    columns.find((each) => sameName(each.name, name))
  const fields = after.flatMap((each, index): Field[] => {
    const placed = before[index]
    const renamed = before.length === after.length && placed && !namesake(after, placed)
    const source = namesake(before, each) ?? (renamed ? placed : undefined)
    return each.generated ? [] : [{ before: source?.name, after: each.name, fill: fillOf(each) }]
  })
  const dropped = before.filter(
    (each) =>
      !each.generated &&
      !namesake(after, each) &&
      !fields.some((field) => field.before === each.name),
  )
  return [...fields, ...dropped.map((each) => ({ before: each.name }))]
}

/** Asks whether a NULL spoils the primary key as an identity, where a NULL is allowed in it. */
export function selectNullKey(info: TableInfo): Sql | undefined {
  const nullable = info.columns.filter(
    (each) => !each.notNull && !each.isRowid && info.primaryKey.some((k) => k.name === each.name),
  )
  if (info.withoutRowid || nullable.length === 0) return undefined
  const tests = nullable.map((each) => sql`${column('t', each.name)} IS NULL`)
  return sql`SELECT 1 FROM ${table(info)} AS t WHERE ${join(tests, ' OR ')} LIMIT 1`
}

function identityOf(info: TableInfo, nullKeys: boolean): string[] {
  const names = info.columns.map((each) => each.name)
  // An R*Tree's first column is its rowid.
  if (info.kind === 'virtual' && /using\s+["'`[]?rtree/i.test(info.sql)) return names.slice(0, 1)
  const usable = info.primaryKey.length > 0 && !(nullKeys && selectNullKey(info))
  if (usable) return info.primaryKey.map((each) => each.name)
  const rowid = rowidName(names)
  return rowid ? [rowid] : []
}

export function pairTables(
  before: TableInfo | undefined,
  after: TableInfo | undefined,
  nullKeys: boolean,
): Pairing {
  const columns = pairColumns(before?.columns ?? [], after?.columns ?? [])
  const [from, to] = [before && identityOf(before, nullKeys), after && identityOf(after, nullKeys)]
  const hidden = (side: Side, identity: readonly string[] = []): string | undefined =>
    identity.find((name) => !columns.some((field) => field[side] === name))
  const rowid = { before: hidden('before', from), after: hidden('after', to) }
  const fields = (rowid.before ?? rowid.after) ? [rowid, ...columns] : columns
  const [fromKey, toKey] = [
    from?.map((name) => fields.findIndex((field) => field.before === name)),
    to?.map((name) => fields.findIndex((field) => field.after === name)),
  ]
  const key = toKey ?? fromKey ?? []
  if (!fromKey || !toKey || (key.length > 0 && String(fromKey) === String(toKey))) {
    return { before, after, fields, key, keyed: true }
  }
  const shared = fields.flatMap((field, index) => (field.before && field.after ? [index] : []))
  return { before, after, fields, key: shared, keyed: false }
}

/** One side's rows in key order, laid out as `fields`. BINARY needs no collation of the file's. */
export function selectSide(pairing: Pairing, side: Side, info: TableInfo): Sql {
  const values = pairing.fields.map((field) => {
    const name = field[side]
    return name === undefined ? sql`${field.fill ?? null}` : column('t', name)
  })
  const order = pairing.key.map((position) => sql`${values[position] ?? null} COLLATE BINARY`)
  const ordered = order.length > 0 ? sql` ORDER BY ${join(order)}` : raw('')
  // SQLite may pick a covering index that it then cannot open.
  const scan = raw(info.missingCollations.length > 0 ? ' NOT INDEXED' : '')
  return sql`SELECT ${join(values)} FROM ${table(info)} AS t${scan}${ordered}`
}

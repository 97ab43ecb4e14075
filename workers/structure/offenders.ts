import { identityColumns, selectOrphans } from '@/sql/maintenance/orphans'
import type { Offenders } from '@/sql/protocol/structure'
import type { Match } from '@/sql/row-query'
import type { ForeignKey } from '@/sql/schema'
import { clip } from '@/sql/compare/cells'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'

export const SHOWN_OFFENDERS = 50

export function matchOf(
  identity: readonly string[],
  columns: readonly string[],
  row: readonly Value[],
): Match | undefined {
  const positions = identity.map((name) => columns.indexOf(name))
  if (identity.length === 0 || positions.includes(-1)) return undefined
  return identity.map((column, index) => ({ column, value: row[positions[index] ?? 0] ?? null }))
}

interface OrphanPage {
  readonly offset?: number
  readonly limit?: number
  /** Chooses among the orphans, by the values of their key. */
  readonly keep?: (values: readonly Value[]) => boolean
}

/** Rows whose foreign key finds no parent: their identity and their key, then their other columns. */
export function readOrphans(
  connection: Connection,
  key: ForeignKey,
  { offset = 0, limit = SHOWN_OFFENDERS, keep = () => true }: OrphanPage,
): Offenders {
  const info = connection.catalog.table(key.child)
  const identity = identityColumns(info)
  const others = info.columns.filter((each) => !each.generated).map((each) => each.name)
  const columns = [...new Set([...identity, ...key.columns, ...others])]
  const keyPositions = key.columns.map((name) => columns.indexOf(name))
  const rows: Offenders['rows'][number][] = []
  for (const row of connection.rows(selectOrphans(key, columns, offset))) {
    if (!keep(keyPositions.map((position) => row[position] ?? null))) continue
    if (rows.length === limit) return { table: key.child, columns, rows, more: true }
    const match = matchOf(identity.length > 0 ? identity : key.columns, columns, row)
    rows.push({ cells: row.map(clip), match })
  }
  return { table: key.child, columns, rows, more: false }
}

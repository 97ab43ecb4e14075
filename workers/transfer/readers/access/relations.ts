import type { KeyedTable, Reference } from '@/sql/transfer/keyed-table'
import { listed } from '../../limits'
import type { NamedRow } from './rows'

/** MSysRelationships has a row for each pair of columns. */
export const RELATION_COLUMNS = [
  'szRelationship',
  'grbit',
  'icolumn',
  'szObject',
  'szColumn',
  'szReferencedObject',
  'szReferencedColumn',
]
const FLAGS = { unenforced: 0x2, updates: 0x100, deletes: 0x1000, setsNull: 0x2000 }

type Table = Omit<KeyedTable, 'references'>

export interface Relations {
  /** By the name of the child table. */
  readonly references: ReadonlyMap<string, readonly Reference[]>
  readonly notes: readonly string[]
}

/** Access ignores case in names, beyond ASCII too. */
function named<Item extends { name: string }>(items: readonly Item[], name: unknown): Item[] {
  return items.filter((item) => item.name.toLowerCase() === String(name).toLowerCase())
}

/** SQLite blocks every write to a child whose parent columns are not unique. */
function isUnique({ key, indexes }: Table, columns: readonly string[]): boolean {
  const unique = indexes.flatMap((i) => (i.unique ? [i.columns.map(({ name }) => name)] : []))
  return [key, ...unique].some(
    (each) => each.length === columns.length && each.every((name) => columns.includes(name)),
  )
}

export function readRelations(rows: readonly NamedRow[], tables: readonly Table[]): Relations {
  const references = new Map<string, Reference[]>()
  const unenforced: string[] = []
  const unusable: string[] = []
  const ordered = rows.toSorted((a, b) => Number(a.icolumn) - Number(b.icolumn))
  for (const relation of new Set(rows.map((row) => row.szRelationship))) {
    const pairs = ordered.filter((row) => row.szRelationship === relation)
    const { szObject, szReferencedObject, grbit } = pairs[0] ?? {}
    if (/^(?:MSys|~)/.test(String(szObject))) continue
    const label = `${String(szObject)} → ${String(szReferencedObject)}`
    const [child] = named(tables, szObject)
    const [parent] = named(tables, szReferencedObject)
    const columnsIn = (table: Table | undefined, field: string): string[] =>
      pairs.flatMap((pair) => named(table?.columns ?? [], pair[field])).map(({ name }) => name)
    const columns = columnsIn(child, 'szColumn')
    const parentColumns = columnsIn(parent, 'szReferencedColumn')
    const whole = columns.length === pairs.length && parentColumns.length === pairs.length
    if (!child || !parent || !whole || !isUnique(parent, parentColumns)) {
      unusable.push(label)
      continue
    }
    const has = (flag: number): boolean => (Number(grbit) & flag) !== 0
    if (has(FLAGS.unenforced)) unenforced.push(label)
    const reference: Reference = {
      columns,
      parent: parent.name,
      parentColumns,
      onUpdate: has(FLAGS.updates) ? 'CASCADE' : undefined,
      onDelete: has(FLAGS.deletes) ? 'CASCADE' : has(FLAGS.setsNull) ? 'SET NULL' : undefined,
    }
    references.set(child.name, [...(references.get(child.name) ?? []), reference])
  }
  const notes = [
    unenforced.length > 0 &&
      `Relations that Access did not enforce become foreign keys too: ${listed(unenforced)}.`,
    unusable.length > 0 &&
      `Relations left out, since they do not lead to a unique key that is imported: ${listed(unusable)}.`,
  ]
  return { references, notes: notes.filter((note) => note !== false) }
}

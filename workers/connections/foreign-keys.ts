import { describe } from '@/sql/engine/introspection'
import { sameName } from '@/sql/quote'
import type { ForeignKey, ForeignKeyAction, TableRef } from '@/sql/schema'
import { textOf } from './schema-objects'
import type { SqlRunner } from './sql-runner'
import type { TableShape } from './table-shape'

/** The keys as they are declared: `parentColumns` is empty where the declaration names none. */
export function readDeclaredKeys(runner: SqlRunner, child: TableRef): ForeignKey[] {
  const keys = new Map<unknown, ForeignKey & { columns: string[]; parentColumns: string[] }>()
  const rows = runner.all(describe('foreign_key_list', child))
  for (const [id, , parent, from, to, onUpdate, onDelete] of rows) {
    const key = keys.get(id) ?? {
      child: { schema: child.schema, name: child.name },
      columns: [],
      parent: { schema: child.schema, name: textOf(parent) },
      parentColumns: [],
      onUpdate: onUpdate as ForeignKeyAction,
      onDelete: onDelete as ForeignKeyAction,
    }
    keys.set(id, key)
    key.columns.push(textOf(from))
    if (to !== null) key.parentColumns.push(textOf(to))
  }
  // SQLite lists the last one first.
  return [...keys.values()].reverse()
}

function isUniqueKey(parent: TableShape, columns: readonly string[]): boolean {
  const unique = parent.indexes.filter((index) => index.unique && !index.partial)
  return [parent.primaryKey, ...unique.map((index) => index.columns)].some(
    (key) => key.length === columns.length && key.every(({ name }) => columns.includes(name)),
  )
}

function faultOf(key: ForeignKey, parent: TableShape): string | undefined {
  const { name } = key.parent
  const { columns, parentColumns } = key
  if (parentColumns.length === 0) return `The parent table "${name}" has no primary key.`
  if (parentColumns.length !== columns.length) {
    return `The primary key of "${name}" does not have the same number of columns.`
  }
  const absent = parentColumns.find(
    (each) => !parent.columns.some((column) => column.name === each),
  )
  if (absent !== undefined) return `The parent table "${name}" has no column "${absent}".`
  if (isUniqueKey(parent, parentColumns)) return undefined
  return `The parent table "${name}" has no unique key on ${parentColumns.join(', ')}.`
}

/** Spells the parent's names as it does, and says why SQLite could not enforce the key. */
export function resolveKey(key: ForeignKey, parent?: TableRef & TableShape): ForeignKey {
  if (!parent) return { ...key, malformed: `There is no parent table "${key.parent.name}".` }
  const spell = (name: string): string =>
    parent.columns.find((column) => sameName(column.name, name))?.name ?? name
  const named = key.parentColumns.map(spell)
  const resolved = {
    ...key,
    parent: { schema: parent.schema, name: parent.name },
    parentColumns: named.length > 0 ? named : parent.primaryKey.map((column) => column.name),
  }
  const malformed = faultOf(resolved, parent)
  return malformed ? { ...resolved, malformed } : resolved
}

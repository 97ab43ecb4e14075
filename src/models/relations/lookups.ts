import type { Connection } from '@/client/connection'
import { SqlError } from '@/sql/error'
import type { Lookup } from '@/sql/row-query'
import type { TableInfo } from '@/sql/schema'
import type { DatabaseModel } from '../database/database-model'
import { Labels } from './labels'
import type { Relation } from './relation'

export interface ShownRelation {
  readonly relation: Relation
  readonly parent: TableInfo
  /** The column that shows the label, and its position. */
  readonly name: string
  readonly column: number
}

async function readableParent(
  connection: Connection,
  relation: Relation,
): Promise<TableInfo | undefined> {
  try {
    const parent = await connection.table(relation.parent)
    const unsearchable = parent.missingCollations.flatMap((missing) => missing.columns)
    const isUsable = (name: string): boolean =>
      parent.columns.some((column) => column.name === name) && !unsearchable.includes(name)
    return relation.parentColumns.every(isUsable) ? parent : undefined
  } catch (error) {
    // A parent that needs a missing module says so when it is opened. Its children show bare keys.
    if (error instanceof SqlError && error.code === 'SQLITE_ERROR') return undefined
    throw error
  }
}

/** Gives each of a table's relations a column that shows its label: the last that is still free. */
export async function shownRelations(
  database: DatabaseModel,
  table: TableInfo,
): Promise<ShownRelation[]> {
  // Rows without a key are spooled, without labels.
  if (table.kind === 'view') return []
  const relations = database.relations
    .of(table)
    .parents.toSorted((a, b) => a.columns.length - b.columns.length)
  const parents = await Promise.all(
    relations.map((relation) => readableParent(database.connection, relation)),
  )
  const names = table.columns.map((column) => column.name)
  const shown: ShownRelation[] = []
  for (const [index, relation] of relations.entries()) {
    const parent = parents[index]
    const name = relation.columns.findLast((each) => !shown.some((other) => other.name === each))
    if (!parent || name === undefined || !relation.columns.every((each) => names.includes(each)))
      continue
    shown.push({ relation, parent, name, column: names.indexOf(name) })
  }
  return shown
}

/** With the parent's label as it is known by now. */
export function lookupOf(database: DatabaseModel, shown: ShownRelation): Lookup {
  const { child, columns, parent, parentColumns, declared } = shown.relation
  const chosen = database.preferences.of(child)?.columns?.get(shown.name)?.labelColumn
  const label = database.part(Labels).of(shown.parent, parentColumns, chosen)
  return { column: shown.column, columns, parent, parentColumns, marksNone: !declared, ...label }
}

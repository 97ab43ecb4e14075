import type { Connection } from '@/client/connection'
import { originalCell, type Edit, type RowChange, type TableChanges } from '@/sql/edit'
import { planChanges, type Step } from '@/sql/edits/plan'
import { previewStep, TableStatements } from '@/sql/edits/statements'
import type { Match } from '@/sql/row-query'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import { withCoreDataKeys } from './core-data-keys'

export interface ReviewEntry {
  readonly table: TableRef
  readonly rowId: string
  readonly kind: RowChange['kind']
  /** What names the row. A new one has nothing yet. */
  readonly key: Match
  /** A new row has no `old`, and a deleted one no `new`. */
  readonly cells: readonly { readonly column: string; readonly old?: Cell; readonly new?: Edit }[]
  readonly sql: string
  /** What the user should know before it is written. */
  readonly note?: string
  /** The user did not make it: it follows from the other changes. */
  readonly isImplied: boolean
}

function cellsOf(change: RowChange): ReviewEntry['cells'] {
  if (change.kind === 'delete') {
    return change.original.columns.map((column, at) => ({ column, old: change.original.cells[at] }))
  }
  return Array.from(change.cells, ([column, edit]) => ({
    column,
    old: change.kind === 'update' ? originalCell(change.original, column) : undefined,
    new: edit,
  }))
}

function keyOf({ change }: Step, statements: TableStatements): Match {
  if (change.kind === 'insert') return []
  const { key, columns } = change.original
  const names = statements.shape.key.map((part) => part.name)
  return (names.length > 0 ? names : columns.slice(0, 1)).map((column, at) => ({
    column,
    value: key[at] ?? null,
  }))
}

/** The changes in the order in which they will run. An entry's details are made when read. */
export async function reviewChanges(
  connection: Connection,
  changes: readonly TableChanges[],
): Promise<ReviewEntry[]> {
  const keyed = await withCoreDataKeys(connection, changes)
  const own = new Map(changes.map(({ table, overlay }) => [tableId(table), overlay]))
  const described = await Promise.all(
    keyed.changes.map(async ({ table, overlay }) => ({
      table: await connection.table(table),
      overlay,
    })),
  )
  const builders = new Map<TableInfo, TableStatements>()
  return planChanges(described).map((step) => {
    const statements = builders.get(step.table) ?? new TableStatements(step.table)
    builders.set(step.table, statements)
    const id = tableId(step.table)
    return {
      table: { schema: step.table.schema, name: step.table.name },
      rowId: step.rowId,
      kind: step.change.kind,
      key: keyOf(step, statements),
      note: keyed.notes.get(id + step.rowId),
      isImplied: !own.get(id)?.has(step.rowId),
      get cells() {
        return cellsOf(step.change)
      },
      get sql() {
        return previewStep(statements, step)
      },
    }
  })
}

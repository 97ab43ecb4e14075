import { isPlain, originalCell, type Edit, type RowChange } from '../edit'
import { encodeKey } from '../row-key'
import type { TableInfo } from '../schema'
import type { Cell } from '../value'

/** The values of a table's unique keys that a change gives up or takes, each as a line of text. */
export function uniqueValues(
  table: TableInfo,
  change: RowChange,
  side: 'freed' | 'taken',
): string[] {
  if (change.kind === (side === 'freed' ? 'insert' : 'delete')) return []
  const edits = change.kind === 'delete' ? undefined : change.cells
  const valueOf = (name: string): Cell | Edit | undefined => {
    if (side === 'taken' && edits?.has(name)) return edits.get(name)
    return change.kind === 'insert' ? undefined : originalCell(change.original, name)
  }
  const indexed = table.indexes.filter((index) => index.unique).map((index) => index.columns)
  return [table.primaryKey, ...indexed].flatMap((key, position) => {
    if (key.length === 0 || (edits && !key.some(({ name }) => edits.has(name)))) return []
    const values = key.map(({ name }) => valueOf(name))
    return values.every(isPlain) ? `${position} ${encodeKey(values)}` : []
  })
}

import { displayValue } from '@/models/editors/display-cell'
import type { PickWay } from '@/models/editors/pasted-texts'
import { newChildren } from '@/models/editing/referring-changes'
import { RowPatches } from '@/models/editing/row-patches'
import type { TableEditor } from '@/models/editing/table-editor'
import type { SeenRows } from '@/models/editing/seen-rows'
import type { CellEdit } from '@/models/rows/model'
import { plural } from '@/sql/quantities'
import { isDeferred } from '@/sql/edit'
import { ask } from './questions'

const AT_ONCE = 'This edit strategy writes that at once, and it cannot be undone.'

/** Asks before a deletion that takes rows of other tables along, or that is written at once. */
export async function confirmDeleting(
  { model, table }: TableEditor,
  seen: SeenRows,
  how: 'pending' | 'at once' | 'cut',
): Promise<boolean> {
  const atOnce = how === 'at once'
  const cascades = table.referencedBy.some((key) => key.onDelete === 'CASCADE')
  if (!cascades && !atOnce) return true
  const rows = await model.database.pending.enqueue(seen)
  const keys = rows.flatMap(({ fetched }) => (fetched?.key ? [fetched.key] : []))
  if (keys.length === 0) return true
  const ref = { schema: table.schema, name: table.name }
  const counts = cascades
    ? await model.connection.request('edits.cascade', { table: ref, keys })
    : []
  const parts = counts.flatMap(({ table: name, rows: count, atLeast }) =>
    count > 0 ? [`${atLeast ? 'at least ' : ''}${plural(count, 'row')} of ${name}`] : [],
  )
  const { pending } = model.database
  const patches = new RowPatches(table, pending.of(table).overlay)
  // A cut leaves new details alone, since they move with their master.
  for (const row of how === 'cut' ? [] : rows) patches.delete(row)
  for (const added of newChildren(pending, table, patches.patch.values(), true)) {
    parts.push(`${plural(added.overlay.size, 'new row')} of ${added.table.name}`)
  }
  if (parts.length === 0 && !atOnce) return true
  const one = rows.length === 1
  const cascade = `Deleting ${one ? 'it' : 'them'} also deletes ${new Intl.ListFormat('en').format(parts)}, through ON DELETE CASCADE.`
  const answer = await ask({
    title: one ? 'Delete this row?' : `Delete these ${plural(rows.length, 'row')}?`,
    message: [parts.length > 0 && cascade, atOnce && AT_ONCE].filter(Boolean).join(' '),
    choices: [{ label: 'Delete', value: 'delete', variant: 'danger' }],
  })
  return answer !== undefined
}

/** The number of stored rows that these edits would empty cells of, where that is all they do. */
export function rowsCleared({ model }: TableEditor, edits: readonly CellEdit[]): number {
  if (!edits.every(({ value }) => value === null || value === '' || isDeferred(value))) return 0
  const stored = model.storedRowCount
  return new Set(edits.map(({ row }) => row).filter((row) => row < stored)).size
}

export async function confirmClearing(rows: number): Promise<boolean> {
  const answer = await ask({
    title: `Clear cells in ${plural(rows, 'row')}?`,
    message: 'This edit strategy writes that at once.',
    choices: [{ label: 'Clear', value: 'clear', variant: 'danger' }],
  })
  return answer !== undefined
}

/** Asks how to read pasted texts, with the first of them as the example. */
export const askReading: PickWay = ({ column, cells }) => {
  const { reason = '', readings = [] } = cells[0]?.doubt ?? {}
  const others =
    cells.length > 1 ? ` Your answer also holds for ${plural(cells.length - 1, 'more cell')}.` : ''
  return ask({
    title: `What should go into ${column.label}?`,
    message: reason + others,
    choices: readings.map(({ way, value }) => ({
      label: readings.length > 1 ? `${way}: ${displayValue(value, column.format).text}` : way,
      value: way,
    })),
  })
}

import { formatCount, plural } from '@/models/text/format'
import { notify } from '@/stores/notices'
import { parseInput } from '@/models/editors/parse-input'
import type { CellEdit, ModelColumn, ModelRow } from '@/models/rows/model'
import { applyAffinity } from '@/sql/affinity'
import type { Edit } from '@/sql/edit'
import { valueText } from '@/sql/value'
import type { TableStore } from '@/stores/table'
import type { Copied } from './copy'
import { parseExact } from './exact-copy'
import type { Grid } from '../use-grid'
import { planPaste } from './paste-plan'
import { parseTsv } from './tsv'

const MAX_CELLS = 500_000

/** Gives a cell's new value, from its column and what it holds. */
type Filler = (column: ModelColumn, before: ModelRow['cells'][number] | undefined) => Edit

/** What the column would make of the value, so that the grid shows what will be stored. */
function stored(value: Edit, { affinity }: ModelColumn): Edit {
  if (typeof value === 'string') return applyAffinity(value, affinity)
  const isNumber = typeof value === 'bigint' || typeof value === 'number'
  if (!isNumber || affinity === 'blob') return value
  return affinity === 'text' || Number.isFinite(Number(value))
    ? applyAffinity(valueText(value), affinity)
    : value
}

/** What Delete leaves in a cell. */
export function cleared({ definition, affinity }: ModelColumn): Edit {
  return definition?.notNull && affinity === 'text' ? '' : null
}

async function rowsOf(table: TableStore, first: number, wanted: number): Promise<ModelRow[]> {
  const { model } = table
  const last = Math.min(wanted, model.rowCount - 1)
  const rows: ModelRow[] = []
  for (let row = table.record(first); row && first + rows.length <= last;) {
    rows.push(row)
    row = table.record(first + rows.length)
  }
  if (first + rows.length > last) return rows
  for await (const page of model.read({ first: first + rows.length, last })) rows.push(...page)
  return rows
}

/** Sets a block of cells from the selection on, as one undo step. Read-only cells are passed over. */
export async function fill(grid: Grid, block: readonly (readonly Filler[])[]): Promise<void> {
  const { table } = grid
  const { model } = table
  const columns = grid.columns.all.value
  const selected = grid.selecting.area.value
  if (!table.isEditable) throw new Error(model.readOnly)
  const filled = (selected.last - selected.first + 1) * (selected.right - selected.left + 1)
  if (Math.max(filled, block.length * (block[0]?.length ?? 1)) > MAX_CELLS) {
    throw new Error(
      `The grid sets up to ${formatCount(MAX_CELLS)} cells at once. Use Import or SQL for more.`,
    )
  }
  const { area, cells } = planPaste(block, selected)
  if (area.right >= columns.length) {
    throw new Error(
      `The clipboard holds ${plural(area.right - area.left + 1, 'column')}, but there is room for ` +
        `${columns.length - area.left} from this cell on. Nothing was pasted.`,
    )
  }
  if (area.last >= model.rowCount && model.extent.state !== 'complete') {
    throw new Error('Rows can be pasted past the end only once all rows have been counted.')
  }

  const { revision } = model
  const top = table.record(area.first)?.id
  const rows = await rowsOf(table, area.first, area.last)
  if (model.revision !== revision && table.record(area.first)?.id !== top) {
    throw new Error('The rows moved before the change could be made. Select them again.')
  }
  const edits: CellEdit[] = []
  let passedOver: string | undefined
  for (const { row, place, item } of cells) {
    const column = columns[place]?.column
    const before = rows[row - area.first]
    const reason =
      before?.state === 'deleted' ? 'The row is marked for deletion.' : column?.readOnly
    if (reason) passedOver ??= reason
    else if (column) {
      edits.push({ row, column: column.index, value: item(column, before?.cells[column.index]) })
    }
  }
  if (edits.length === 0) throw new Error(passedOver)
  if (!(await table.setData(edits))) return
  if (passedOver) notify(`Left ${plural(cells.length - edits.length, 'cell')} alone. ${passedOver}`)
  if (area !== selected) {
    grid.selecting.select(
      { row: area.first, place: area.left },
      { row: area.last, place: area.right },
    )
  }
}

export async function paste(grid: Grid, { text, exact }: Copied): Promise<void> {
  const same =
    (value: Edit): Filler =>
    (column) =>
      stored(value, column)
  const typed =
    (field: string): Filler =>
    (column, before) =>
      parseInput(field, column, before?.value)
  if (exact)
    await fill(
      grid,
      parseExact(exact).map((row) => row.map(same)),
    )
  else if (text)
    await fill(
      grid,
      parseTsv(text).map((row) => row.map(typed)),
    )
  else throw new Error('The clipboard holds no text.')
}

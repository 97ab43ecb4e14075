import { formatCount, plural } from '@/sql/quantities'
import { notify } from '@/stores/notices'
import type { CellText } from '@/models/editors/pasted-texts'
import type { CellEdit, ModelColumn, ModelRow } from '@/models/rows/model'
import type { TableStore } from '@/stores/table'
import { carryOver, type Filling } from './carry-over'
import type { Copied } from './copy'
import { parseExact } from './exact-copy'
import type { Grid } from '../use-grid'
import { planPaste } from './paste-plan'
import { parseTsv } from './tsv'

const MAX_CELLS = 500_000

/** Says what goes into a cell of a column. */
type Filler = (column: ModelColumn) => Filling

/** What Delete leaves in a cell. */
export function cleared({ definition, affinity }: ModelColumn): Filling {
  return { value: definition?.notNull && affinity === 'text' ? '' : null }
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
  const edits: (CellEdit | CellText)[] = []
  let passedOver: string | undefined
  for (const { row, place, item } of cells) {
    const column = columns[place]?.column
    const before = rows[row - area.first]
    const reason =
      before?.state === 'deleted' ? 'The row is marked for deletion.' : column?.readOnly
    if (reason) passedOver ??= reason
    else if (column) {
      const { value = null, original = value } = before?.cells[column.index] ?? {}
      edits.push({ row, column: column.index, original, ...item(column) })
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

function fillersOf({ text, exact }: Copied): Filler[][] {
  if (exact) {
    const { columns, rows } = parseExact(exact)
    return rows.map((row) =>
      row.map((value, at) => (column) => carryOver(value, columns[at], column)),
    )
  }
  if (!text) throw new Error('The clipboard holds no text.')
  return parseTsv(text).map((row) => row.map((field) => () => ({ text: field })))
}

export async function paste(grid: Grid, copied: Copied): Promise<void> {
  await fill(grid, fillersOf(copied))
}

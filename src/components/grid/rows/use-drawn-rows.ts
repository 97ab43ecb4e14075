import { computed, type Ref } from 'vue'
import type { ModelRow } from '@/models/rows/model'
import type { CellEditing } from '../input/use-cell-editing'
import type { Grid } from '../use-grid'
import type { RowState } from './grid-row'
import { ROW_HEIGHT } from '../layout/metrics'

interface DrawnRow extends RowState {
  readonly key: number
}

const OUT_OF_SIGHT = -10_000

/** Hands the elements of rows that have left to rows that arrive, since patching beats building. */
function elementKeys(): (rows: readonly number[], edited: number | undefined) => number[] {
  let held = new Map<number, number>()
  let editedAt: number | undefined
  let made = 0
  return (rows, edited) => {
    // An element that is moved loses the focus. So an edited row keeps its own wherever a refresh
    // puts it, and the others are made anew around it.
    if (edited !== undefined && editedAt !== undefined && edited !== editedAt) {
      held = new Map([[edited, held.get(editedAt) ?? made++]])
    }
    editedAt = edited
    const staying = new Set(rows)
    const free = [...held].flatMap(([row, key]) =>
      edited === undefined && !staying.has(row) ? [key] : [],
    )
    held = new Map(rows.map((row) => [row, held.get(row) ?? free.shift() ?? made++]))
    return [...held.values()]
  }
}

/** The rows in view, and the one being edited wherever it is, so that its editor lives on. */
export function useDrawnRows(grid: Grid, { place }: CellEditing): Readonly<Ref<DrawnRow[]>> {
  const { table, viewport, selecting } = grid
  const keysOf = elementKeys()
  // A row is the same object until it changes, and so are its marks, which spares it a redraw.
  const marks = new WeakMap<ModelRow, readonly boolean[]>()

  function dirtyCells(position: number, row: ModelRow | undefined): readonly boolean[] | undefined {
    if (!row || !table.isRowDirty(position)) return undefined
    const cells =
      marks.get(row) ?? row.cells.map((_, column) => table.isCellDirty(position, column))
    marks.set(row, cells)
    return cells
  }

  return computed(() => {
    const { first, last } = viewport.rows.value
    const area = selecting.area.value
    const current = selecting.current.value
    const edited = place.value >= 0 ? current.row : undefined
    const positions = Array.from({ length: last - first + 1 }, (_, index) => first + index)
    if (edited !== undefined && edited < first) positions.unshift(edited)
    if (edited !== undefined && edited > last) positions.push(edited)

    const keys = keysOf(positions, edited)
    return positions.map((position, index) => {
      const selected = position >= area.first && position <= area.last
      const top = viewport.topOf(position)
      const inBody = top + ROW_HEIGHT <= viewport.bodyHeight.value + 1
      const row = table.record(position)
      return {
        key: keys[index] ?? position,
        position,
        top: inBody ? top : OUT_OF_SIGHT,
        row,
        dirty: dirtyCells(position, row),
        kept: position === current.row && table.isCurrentKept,
        from: selected ? area.left : -1,
        to: selected ? area.right : -1,
        current: position === current.row ? current.place : -1,
        editing: position === edited ? place.value : -1,
      }
    })
  })
}

import { computed, type Ref } from 'vue'
import type { CellEditing } from '../input/use-cell-editing'
import type { Grid } from '../use-grid'
import type { RowState } from './grid-row'
import { ROW_HEIGHT } from '../layout/metrics'

interface DrawnRow extends RowState {
  readonly key: number
}

const OUT_OF_SIGHT = -10_000

/** Hands the elements of rows that have left to rows that arrive, since patching beats building. */
function elementKeys(): (rows: readonly number[], reuse: boolean) => number[] {
  let held = new Map<number, number>()
  let made = 0
  return (rows, reuse) => {
    const staying = new Set(rows)
    const free = [...held].flatMap(([row, key]) => (reuse && !staying.has(row) ? [key] : []))
    held = new Map(rows.map((row) => [row, held.get(row) ?? free.shift() ?? made++]))
    return [...held.values()]
  }
}

/** The rows in view, and the one being edited wherever it is, so that its editor lives on. */
export function useDrawnRows(
  grid: Grid,
  { editor, place }: CellEditing,
): Readonly<Ref<DrawnRow[]>> {
  const { model, viewport, selecting } = grid
  const keysOf = elementKeys()
  return computed(() => {
    const { first, last } = viewport.rows.value
    const area = selecting.area.value
    const current = selecting.current.value
    const edited = editor.value
    const positions = Array.from({ length: last - first + 1 }, (_, index) => first + index)
    if (edited && edited.row < first) positions.unshift(edited.row)
    if (edited && edited.row > last) positions.push(edited.row)

    // An edited row keeps its element, and so its editor, even when a refresh moves it.
    const keys = keysOf(
      positions.map((at) => (at === edited?.row ? edited.key : at === edited?.key ? -1 : at)),
      // Reuse reorders elements, and one that is moved loses the focus.
      !edited,
    )
    return positions.map((position, index) => {
      const selected = position >= area.first && position <= area.last
      const isEdited = position === edited?.row
      const top = viewport.topOf(position)
      const inBody = top + ROW_HEIGHT <= viewport.bodyHeight.value + 1
      return {
        key: keys[index] ?? position,
        position,
        top: inBody ? top : OUT_OF_SIGHT,
        row: model.value.row(position),
        from: selected ? area.left : -1,
        to: selected ? area.right : -1,
        current: position === current.row ? current.place : -1,
        editing: isEdited ? place.value : -1,
      }
    })
  })
}

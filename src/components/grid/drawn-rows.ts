import { computed, type Ref } from 'vue'
import type { CellEditing } from './cell-editing'
import type { Grid } from './grid'
import type { RowState } from './grid-row'
import { ROW_HEIGHT } from './metrics'

interface DrawnRow extends RowState {
  readonly key: number
}

const OUT_OF_SIGHT = -10_000

/** The rows in view, and the one being edited wherever it is, so that its editor lives on. */
export function useDrawnRows(
  grid: Grid,
  { editor, place }: CellEditing,
): Readonly<Ref<DrawnRow[]>> {
  const { model, viewport, selecting } = grid
  return computed(() => {
    const { first, last } = viewport.rows.value
    const area = selecting.area.value
    const current = selecting.current.value
    const edited = editor.value
    const positions = Array.from({ length: last - first + 1 }, (_, index) => first + index)
    if (edited && edited.row < first) positions.unshift(edited.row)
    if (edited && edited.row > last) positions.push(edited.row)

    return positions.map((position) => {
      const selected = position >= area.first && position <= area.last
      const isEdited = position === edited?.row
      const top = viewport.topOf(position)
      const inBody = top + ROW_HEIGHT <= viewport.bodyHeight.value + 1
      return {
        key: isEdited ? edited.key : position === edited?.key ? -1 : position,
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

import type { Area } from '../selection/use-selecting'

export interface PastePlan<Item> {
  readonly area: Area
  readonly cells: readonly { row: number; place: number; item: Item }[]
}

/**
 * Where pasted cells land. As in a spreadsheet, a block repeats to fill a selection that is a whole
 * multiple of it, and otherwise goes in once from the selection's first cell.
 */
export function planPaste<Item>(
  block: readonly (readonly Item[])[],
  selected: Area,
): PastePlan<Item> {
  const height = block.length
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0)
  const rows = selected.last - selected.first + 1
  const places = selected.right - selected.left + 1
  const repeats = rows % height === 0 && places % width === 0
  const area = repeats
    ? selected
    : { ...selected, last: selected.first + height - 1, right: selected.left + width - 1 }
  const cells: { row: number; place: number; item: Item }[] = []
  for (let row = area.first; row <= area.last; row++) {
    const source = block[(row - area.first) % height] ?? []
    for (let place = area.left; place <= area.right; place++) {
      const item = source[(place - area.left) % width]
      if (item !== undefined) cells.push({ row, place, item })
    }
  }
  return { area, cells }
}

import { useEventListener, useRafFn } from '@vueuse/core'
import { openLink } from '@/components/values/open-link'
import { holdInput, inTurn } from '@/stores/input-hold'
import type { CellEditing } from './use-cell-editing'
import { columnAt } from '../layout/column-geometry'
import type { Grid } from '../use-grid'
import { clamp, HEADER_HEIGHT } from '../layout/metrics'
import type { Spot } from '../selection/use-selecting'

export interface GridPointer {
  down(event: MouseEvent): void
  click(event: MouseEvent): void
  doubleClick(event: MouseEvent): void
}

interface Hit extends Spot {
  /** On a row's number, which stands for the whole row. */
  readonly wholeRow: boolean
}

/** The cell under the pointer, unless it is being edited. */
export function hitOf({ target }: Event): Hit | undefined {
  const cell = target instanceof Element && target.closest('[role=gridcell], [role=rowheader]')
  if (!cell || cell.classList.contains('editing')) return undefined
  const place = Number(cell.getAttribute('aria-colindex')) - 2
  const row = Number(cell.parentElement?.getAttribute('aria-rowindex')) - 2
  return { row, place: Math.max(0, place), wholeRow: place < 0 }
}

function addressUnder({ target }: Event): string | undefined {
  return target instanceof HTMLElement ? target.dataset.address : undefined
}

/** Selects by click and drag, and scrolls while a drag is past an edge. */
export function useGridPointer(
  grid: Grid,
  editing: CellEditing,
  follow: () => unknown,
): GridPointer {
  const { table, selecting, viewport, columns } = grid
  let drag: { wholeRow: boolean; at?: MouseEvent } | undefined

  function dragOn(): void {
    const element = grid.element.value
    if (!drag?.at || !element) return
    const box = element.getBoundingClientRect()
    const x = drag.at.clientX - box.left
    const y = drag.at.clientY - box.top
    const edge = grid.currentColumn.value?.pinned ? 0 : columns.covered.value
    const insideX = clamp(x, edge, element.clientWidth - 1)
    const insideY = clamp(y, HEADER_HEIGHT, element.clientHeight - 1)
    const across = drag.wholeRow ? 0 : x - insideX
    if (across !== 0 || y !== insideY) viewport.scrollBy(across / 2, (y - insideY) / 2)
    const place = columnAt(columns.all.value, insideX, viewport.left.value)?.place ?? 0
    const row = clamp(viewport.rowAt(insideY), 0, grid.model.value.rowCount - 1)
    selecting.extend({ row, place: drag.wholeRow ? Infinity : place })
  }

  const frames = useRafFn(dragOn, { immediate: false })

  function endDrag(): void {
    drag = undefined
    frames.pause()
  }

  useEventListener(window, 'mouseup', endDrag)
  useEventListener(window, 'mousemove', (event) => {
    if (!drag || editing.place.value >= 0) return
    if (event.buttons === 0) return endDrag()
    // A hand trembles during a click, and the view may have scrolled under it.
    const hit = hitOf(event)
    const { row, place } = selecting.current.value
    if (!drag.at && hit?.row === row && hit.place === place) return
    drag.at = event
    dragOn()
    frames.resume()
  })

  function pick(hit: Hit, event: MouseEvent): void {
    const reach = hit.wholeRow ? { row: hit.row, place: Infinity } : hit
    grid.refusal.value = undefined
    if (event.button === 2 && selecting.contains(hit) && !hit.wholeRow) return
    if (event.button === 2 && selecting.contains(hit) && selecting.area.value.right > 0) return
    if (!event.shiftKey) selecting.select(hit, reach)
    else if (hit.wholeRow) selecting.select({ ...selecting.current.value, place: 0 }, reach)
    else selecting.extend(reach)
  }

  /** It takes its turn after the keys before it, and means the record that was under the pointer. */
  function down(event: MouseEvent): void {
    const hit = hitOf(event)
    if (!hit || event.button === 1) return
    event.preventDefault()
    if (event.button === 0) drag = { wholeRow: hit.wholeRow }
    // The first click of two can move the rows, by leaving one that was kept in view.
    if (event.detail === 2 && event.button === 0 && !event.shiftKey) return
    const find = table.bookmark(hit.row)
    async function pickFound(hit: Hit): Promise<void> {
      if (table.isReplacingRows) await table.whenReady()
      if (!(await table.finishTyping())) return
      grid.focus()
      pick({ ...hit, row: await find() }, event)
    }
    inTurn(() => void holdInput(pickFound(hit)))
  }

  return {
    down,
    click(event) {
      const { target, detail, shiftKey } = event
      const address = addressUnder(event)
      if (address && detail < 2 && !shiftKey) openLink(address)
      if (target instanceof Element && target.closest('.grid-jump'))
        inTurn(() => editing.place.value < 0 && follow())
    },
    doubleClick(event) {
      const hit = hitOf(event)
      if (hit && !hit.wholeRow && !addressUnder(event)) inTurn(() => editing.open())
    },
  }
}

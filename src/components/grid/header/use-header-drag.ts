import { useEventListener } from '@vueuse/core'
import { shallowRef, type Ref } from 'vue'
import { columnAt, type GridColumn } from '../layout/column-geometry'
import type { Grid } from '../use-grid'

interface Drop {
  readonly moved: GridColumn
  readonly over: GridColumn
}

interface HeaderDrag {
  /** While a heading is being dragged to another place. */
  readonly drop: Readonly<Ref<Drop | undefined>>
  grab(kind: 'move' | 'resize', column: GridColumn, event: PointerEvent): void
  /** Whether the click that is being handled is only the end of a drag. */
  endedDrag(): boolean
}

const DRAG_PIXELS = 5
const SCROLLING_EDGE = 40

export function useHeaderDrag({ model, columns, viewport, element }: Grid): HeaderDrag {
  const drop = shallowRef<Drop>()
  let held: { kind: 'move' | 'resize'; column: GridColumn; x: number } | undefined
  let dragged = false

  useEventListener(window, 'pointermove', ({ clientX }) => {
    if (!held) return
    const { kind, column, x } = held
    dragged ||= Math.abs(clientX - x) >= (kind === 'move' ? DRAG_PIXELS : 1)
    if (!dragged) return
    if (kind === 'resize') return columns.preview(column.column.index, column.width + clientX - x)
    const inView = clientX - (element.value?.getBoundingClientRect().left ?? 0)
    if (inView > viewport.width.value - SCROLLING_EDGE) viewport.scrollBy(SCROLLING_EDGE / 2, 0)
    if (inView < columns.covered.value) viewport.scrollBy(-SCROLLING_EDGE / 2, 0)
    const over = columnAt(columns.all.value, inView, viewport.left.value)
    drop.value = { moved: column, over: over ?? column }
  })

  useEventListener(window, ['pointerup', 'pointercancel'], ({ type }) => {
    const { index } = held?.column.column ?? {}
    const { moved, over } = drop.value ?? {}
    const resized = dragged && held?.kind === 'resize' && columns.all.value[held.column.place]
    held = drop.value = undefined
    if (index === undefined) return
    if (resized) columns.resize(index, resized.width)
    if (type !== 'pointerup' || !moved || !over || over.place === moved.place) return
    const before = over.place < moved.place ? over : columns.all.value[over.place + 1]
    model.value.layout.configure(index, { pinned: over.settings.pinned })
    model.value.layout.move(index, before?.column.index)
  })

  return {
    drop,
    grab(kind, column, event) {
      dragged = false
      if (event.button === 0) held = { kind, column, x: event.clientX }
    },
    endedDrag: () => dragged,
  }
}

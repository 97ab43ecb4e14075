import { useEventListener } from '@vueuse/core'
import { computed, shallowRef, watch, type Ref } from 'vue'
import type { Job } from '@/composables/use-job'
import type { TableStore } from '@/stores/table'
import type { Columns } from '../layout/use-columns'
import { ROW_HEIGHT } from '../layout/metrics'
import { destination, neighbour, type Bounds } from './movement'
import type { Selecting, Spot } from './use-selecting'
import type { Viewport } from '../layout/use-viewport'

export interface Cursor {
  /** The wait for a row that is not counted yet. Whatever else the user does also ends it. */
  readonly seeking: Readonly<Ref<Pick<Job, 'running' | 'progress' | 'cancel'>>>
  /** Scrolls to a cell; the current one unless given. */
  reveal(spot?: Spot): void
  /** A row that is not counted yet is gone to as soon as it is. */
  goTo(spot: Spot, extend?: boolean): void
  /** False for a key that moves nothing. */
  press(key: string, modifiers?: { far?: boolean; extend?: boolean }): boolean
  /** Moves in reading order. False at either end of the grid. */
  tab(step: 1 | -1): boolean
}

/** Moves the selection, and keeps the view on it. */
export function useCursor(
  table: TableStore,
  viewport: Viewport,
  columns: Columns,
  selecting: Selecting,
): Cursor {
  const { current, reach } = selecting
  const awaited = shallowRef<{ spot: Spot; extend: boolean }>()

  function bounds(): Bounds {
    const { rowCount: rows } = table.model
    return { rows, places: columns.all.value.length, pageRows: viewport.pageRows.value }
  }

  function reveal(spot = current.value): void {
    viewport.revealRow(spot.row)
    const column = columns.all.value[spot.place]
    if (column && !column.pinned) {
      viewport.revealSpan(column.left, column.width, columns.covered.value)
    }
  }

  function goTo(spot: Spot, extend = false): void {
    if (extend) selecting.extend(spot)
    else selecting.select(spot)
    reveal(reach.value)
    const { rowCount, extent } = table.model
    const early = spot.row >= rowCount && extent.state === 'counting'
    awaited.value = early ? { spot, extend } : undefined
  }

  function press(key: string, { far = false, extend = false } = {}): boolean {
    const from = extend ? reach.value : current.value
    const to = destination(key, far, from, bounds())
    if (!to) return false
    if (key.startsWith('Page')) viewport.scrollBy(0, (to.row - from.row) * ROW_HEIGHT)
    goTo(to, extend)
    return true
  }

  function tab(step: 1 | -1): boolean {
    const to = neighbour(current.value, step, bounds())
    if (to) goTo(to)
    return to !== undefined
  }

  // Following the end as it grows would fetch at every step, and starve the count.
  watch([() => table.model.rowCount, () => table.model.extent.state], ([count, state]) => {
    const { spot, extend } = awaited.value ?? {}
    if (spot && (state !== 'counting' || spot.row < count)) goTo(spot, extend)
  })
  useEventListener(
    window,
    ['pointerdown', 'wheel', 'keydown'],
    (event) => {
      const isModifier = event instanceof KeyboardEvent && event.getModifierState(event.key)
      if (!isModifier) awaited.value = undefined
    },
    { capture: true, passive: true },
  )

  // A new order or filter starts at the top, unless a cell is being edited.
  const order = computed(() => table.model.orderRevision)
  watch(
    [order, () => table.currentRecord, () => current.value.row],
    ([now, record, row], [before, was, wasAt]) => {
      const { first, last } = viewport.rows.value
      const isAnother = record !== was && was !== undefined && reach.value.row === row
      // A refresh, or the counting of the rows above a new one, does not take a record off the screen.
      const wasPushed = record === was && wasAt >= first && wasAt <= last
      const isRearranged = now !== before && table.openColumn === undefined
      if (isRearranged) viewport.scrollToTop()
      else if (row !== wasAt && (isAnother || wasPushed || table.openColumn !== undefined)) reveal()
    },
  )

  // A pane that opens beside the grid does not push the current cell out of view.
  watch(viewport.width, (now, before) => {
    const column = columns.all.value[current.value.place]
    if (!column || column.pinned || now >= before) return
    const start = column.left - viewport.left.value
    const { value: covered } = columns.covered
    if (start >= covered && start < before) viewport.revealSpan(column.left, column.width, covered)
  })

  const seeking = computed(() => ({
    running: awaited.value !== undefined,
    progress: { done: table.model.extent.count, unit: 'rows' as const },
    cancel: () => (awaited.value = undefined),
  }))
  return { seeking, reveal, goTo, press, tab }
}

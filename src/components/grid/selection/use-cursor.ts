import { useEventListener } from '@vueuse/core'
import { computed, shallowRef, watch, type Ref } from 'vue'
import type { Job } from '@/composables/use-job'
import type { Model } from '@/models/rows/model'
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
  model: Readonly<Ref<Model>>,
  viewport: Viewport,
  columns: Columns,
  selecting: Selecting,
): Cursor {
  const { current, reach } = selecting
  const awaited = shallowRef<{ spot: Spot; extend: boolean }>()

  function bounds(): Bounds {
    const { rowCount: rows } = model.value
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
    const { rowCount, extent } = model.value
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
  watch([() => model.value.rowCount, () => model.value.extent.state], ([count, state]) => {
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

  // A new order or filter starts at the top. The current row keeps its id as it moves, so the view
  // goes after it only when it is another row: a new one, a failed one, or one picked in a form.
  const order = computed(() => [model.value.query.sort ?? [], model.value.query.filter ?? {}])
  const orderText = computed(() =>
    JSON.stringify(order.value, (_, part: unknown) =>
      typeof part === 'bigint' ? `${part}` : part,
    ),
  )
  watch([orderText, () => model.value], viewport.scrollToTop)

  let seen = { id: model.value.row(current.value.row)?.id, row: current.value.row }
  watch([() => model.value.row(current.value.row)?.id, () => current.value.row], ([id, row]) => {
    if (id === undefined) return
    const { first, last } = viewport.rows.value
    // New rows are pushed down while the stored ones are counted.
    const pushed = model.value.row(row)?.state === 'new' && seen.row >= first && seen.row <= last
    if ((id !== seen.id || pushed) && row !== seen.row && reach.value.row === row) reveal()
    seen = { id, row }
  })

  const seeking = computed(() => ({
    running: awaited.value !== undefined,
    progress: { done: model.value.extent.count, unit: 'rows' as const },
    cancel: () => (awaited.value = undefined),
  }))
  return { seeking, reveal, goTo, press, tab }
}

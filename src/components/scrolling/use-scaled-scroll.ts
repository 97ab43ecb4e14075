import { clamp, useEventListener, useResizeObserver, useTimeoutFn } from '@vueuse/core'
import { computed, nextTick, onActivated, ref, watch, type Ref } from 'vue'
import type { RowRange } from '@/sql/row-query'
import { ScrollScale } from './scroll-scale'

const SPARE_ROWS = 3
/** A pixel of the scaled scrollbar's thumb is always more than this, and a finger's step less. */
const LONGEST_STEP = 1500
const REST_MS = 150

interface RowMetrics {
  readonly rowHeight: number
  /** The height of what stays above the rows, inside the scroller. */
  readonly headerHeight?: number
}

export interface ScaledScroll {
  readonly width: Readonly<Ref<number>>
  readonly left: Readonly<Ref<number>>
  /** How far the rows are scrolled, in their own pixels. */
  readonly offset: Readonly<Ref<number>>
  /** The height to give the element that holds the rows. */
  readonly bodyHeight: Readonly<Ref<number>>
  /** The rows to draw: those in view and a few on each side. */
  readonly rows: Readonly<Ref<RowRange>>
  readonly pageRows: Readonly<Ref<number>>
  /** Where a row is drawn in the body. */
  topOf(row: number): number
  /** The row at this distance from the top of the scroller. It may be out of range. */
  rowAt(y: number): number
  scrollTo(x: number, y: number): void
  scrollBy(x: number, y: number): void
  scrollToTop(): void
  revealRow(row: number): void
}

/** The part of the rows that a scroller shows. The offset is the truth; the scrollbar follows it. */
export function useScaledScroll(
  scroller: Readonly<Ref<HTMLElement | null>>,
  rowCount: () => number,
  { rowHeight, headerHeight = 0 }: RowMetrics,
): ScaledScroll {
  const width = ref(0)
  const height = ref(0)
  const left = ref(0)
  const top = ref(0)
  const wanted = ref(0)
  const count = computed(rowCount)
  const scale = computed(() => new ScrollScale(count.value * rowHeight, height.value))
  const offset = computed(() => Math.min(wanted.value, scale.value.maxOffset))
  const shift = computed(() => Math.round(top.value - offset.value))
  let wheeling = false
  /** The scrollbar has yet to follow a `scrollTo`, so where it stands is not the user's doing. */
  let lagging = false
  /** Until the user scrolls, this row stays in view when an alert or a pane takes some room. */
  let revealed: number | undefined

  function placeScrollbar(): void {
    const element = scroller.value
    if (!element?.clientHeight) return
    lagging = false
    const target = scale.value.toScroll(offset.value)
    if (Math.abs(element.scrollTop - target) >= 1) element.scrollTop = target
    if (Math.abs(element.scrollLeft - left.value) >= 1) element.scrollLeft = left.value
    top.value = element.scrollTop
    left.value = element.scrollLeft
  }

  // Moving the scrollbar would end a scroll that is under way, so that waits for a rest.
  const rest = useTimeoutFn(
    () => {
      wheeling = false
      if (!follow()) placeScrollbar()
    },
    REST_MS,
    { immediate: false },
  )

  /** Takes in a scroll made by the user or the browser, and says whether there was one. */
  function follow(): boolean {
    const element = scroller.value
    if (!element?.clientHeight || lagging) return false
    const to = element.scrollTop
    if (to === top.value && element.scrollLeft === left.value) return false
    const fine = wheeling || Math.abs(to - top.value) < LONGEST_STEP
    if (to !== top.value) {
      revealed = undefined
      wanted.value = fine ? scale.value.step(offset.value, top.value, to) : scale.value.toOffset(to)
    }
    top.value = to
    left.value = element.scrollLeft
    rest.start()
    return true
  }

  function scrollTo(x: number, y: number): void {
    if (y !== offset.value) revealed = undefined
    left.value = Math.max(0, x)
    wanted.value = clamp(y, 0, scale.value.maxOffset)
    top.value = scale.value.toScroll(wanted.value)
    lagging = true
    // The body may be about to grow, and the scrollbar cannot go there until it has.
    void nextTick(placeScrollbar)
  }

  function revealRow(row: number): void {
    const start = row * rowHeight
    const y = clamp(offset.value, start + rowHeight - height.value, start)
    if (y !== offset.value) scrollTo(left.value, y)
    revealed = row
  }

  function measure(): void {
    const element = scroller.value
    if (!element?.clientHeight) return
    width.value = element.clientWidth
    height.value = Math.max(rowHeight, element.clientHeight - headerHeight)
    if (revealed !== undefined) revealRow(revealed)
    void nextTick(placeScrollbar)
  }

  function onWheel(): void {
    wheeling = true
    rest.start()
  }

  useEventListener(scroller, 'scroll', follow, { passive: true })
  useEventListener(scroller, 'wheel', onWheel, { passive: true })
  useResizeObserver(scroller, measure)
  watch(scroller, measure, { flush: 'post' })
  onActivated(measure)
  watch(scale, () => rest.isPending.value || follow() || placeScrollbar(), { flush: 'post' })

  return {
    width,
    left,
    offset,
    bodyHeight: computed(() => scale.value.height),
    pageRows: computed(() => Math.max(1, Math.floor(height.value / rowHeight))),
    rows: computed((before) => {
      const first = Math.max(0, Math.floor(offset.value / rowHeight) - SPARE_ROWS)
      const end = Math.floor((offset.value + height.value) / rowHeight) + SPARE_ROWS
      const last = Math.min(count.value - 1, end)
      return before?.first === first && before.last === last ? before : { first, last }
    }),
    topOf: (row) => row * rowHeight + shift.value,
    rowAt: (y) => Math.floor((offset.value + y - headerHeight) / rowHeight),
    scrollTo,
    scrollBy: (x, y) => scrollTo(left.value + x, offset.value + y),
    scrollToTop() {
      revealed = undefined
      scrollTo(left.value, 0)
    },
    revealRow,
  }
}

import type { Ref } from 'vue'
import { useScaledScroll, type ScaledScroll } from '@/components/scrolling/use-scaled-scroll'
import { HEADER_HEIGHT, ROW_HEIGHT } from './metrics'

export interface Viewport extends ScaledScroll {
  /** Brings a span of the columns' width into view, clear of the `covered` left edge. */
  revealSpan(left: number, width: number, covered: number): void
}

/** The part of a grid's rows and columns that its scroller shows. */
export function useViewport(
  scroller: Readonly<Ref<HTMLElement | null>>,
  rowCount: () => number,
): Viewport {
  const metrics = { rowHeight: ROW_HEIGHT, headerHeight: HEADER_HEIGHT }
  const scroll = useScaledScroll(scroller, rowCount, metrics)
  const { left, width, offset } = scroll
  return {
    ...scroll,
    revealSpan(start, span, covered) {
      const x = Math.min(start - covered, Math.max(left.value, start + span - width.value))
      if (x !== left.value) scroll.scrollTo(x, offset.value)
    },
  }
}

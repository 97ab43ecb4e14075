import { clamp } from '@vueuse/core'

/** Below every browser's cap on an element's height, also when zoomed in. */
const MAX_HEIGHT = 6_000_000

/** Near both ends the scale is one to one, so that fine scrolling meets them with no jump. */
const EDGE = 30_000

function rescale(value: number, from: number, to: number): number {
  const inside = clamp(value, 0, from)
  if (from === to || inside <= EDGE) return inside
  if (inside >= from - EDGE) return to - (from - inside)
  return EDGE + ((inside - EDGE) * (to - 2 * EDGE)) / (from - 2 * EDGE)
}

/** Maps between the scrollbar's position and the offset into rows that may be far taller. */
export class ScrollScale {
  /** The height of the element that is scrolled. */
  readonly height: number
  readonly maxOffset: number
  private readonly maxScroll: number

  constructor(contentHeight: number, viewHeight: number) {
    this.height = Math.min(contentHeight, MAX_HEIGHT)
    this.maxOffset = Math.max(0, contentHeight - viewHeight)
    this.maxScroll = Math.max(0, this.height - viewHeight)
  }

  toScroll(offset: number): number {
    return rescale(offset, this.maxOffset, this.maxScroll)
  }

  toOffset(scrollTop: number): number {
    return rescale(scrollTop, this.maxScroll, this.maxOffset)
  }

  /** The offset after a scroll that moves the rows by its own length, as a wheel or a finger does. */
  step(offset: number, from: number, to: number): number {
    const atAnEnd = to <= 0 || to >= this.maxScroll - 1
    if (atAnEnd || this.maxOffset === this.maxScroll) return this.toOffset(to)
    return clamp(offset + to - from, 0, this.maxOffset)
  }
}

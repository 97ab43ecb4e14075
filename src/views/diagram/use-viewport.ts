import { shallowReactive } from 'vue'
import type { Box, Point } from '@/models/diagram/geometry'

const MIN_SCALE = 0.05
const MAX_SCALE = 3
const MAX_FITTED_SCALE = 1.5

/** Which part of a drawing is on screen. Its fields are reactive. */
export interface Viewport extends Point {
  readonly scale: number
  pan(dx: number, dy: number): void
  /** About a point of the window, or else about the middle of the drawing's frame. */
  zoom(factor: number, about?: Point): void
  fit(box: Box): void
  /** Brings a box to the middle, large enough to read. */
  centre(box: Box): void
  /** As `centre`, unless it is wholly in sight. */
  reveal(box: Box): void
}

export function useViewport(frame: () => Element | null | undefined): Viewport {
  const rectangle = (): DOMRect => frame()?.getBoundingClientRect() ?? new DOMRect()

  function place(box: Box, scale: number): void {
    const { width, height } = rectangle()
    const x = width / 2 - (box.x + box.width / 2) * scale
    Object.assign(view, { x, y: height / 2 - (box.y + box.height / 2) * scale, scale })
  }

  const view = shallowReactive({
    x: 0,
    y: 0,
    scale: 1,
    pan(dx: number, dy: number): void {
      view.x += dx
      view.y += dy
    },
    zoom(factor: number, about?: Point): void {
      const { left, top, width, height } = rectangle()
      const [x, y] = about ? [about.x - left, about.y - top] : [width / 2, height / 2]
      const scale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, view.scale * factor))
      const ratio = scale / view.scale
      Object.assign(view, { x: x - (x - view.x) * ratio, y: y - (y - view.y) * ratio, scale })
    },
    fit(box: Box): void {
      const { width, height } = rectangle()
      place(
        box,
        Math.max(MIN_SCALE, Math.min(MAX_FITTED_SCALE, width / box.width, height / box.height)),
      )
    },
    centre: (box: Box): void => place(box, Math.max(view.scale, 0.9)),
    reveal(box: Box): void {
      const { width, height } = rectangle()
      const [x, y] = [view.x + box.x * view.scale, view.y + box.y * view.scale]
      const [right, bottom] = [x + box.width * view.scale, y + box.height * view.scale]
      if (x < 0 || y < 0 || right > width || bottom > height) view.centre(box)
    },
  })
  return view
}

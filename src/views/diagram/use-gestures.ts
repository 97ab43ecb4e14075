import type { Point } from '@/models/diagram/geometry'
import type { Viewport } from './use-viewport'

/** A press that moves less than this is a click. */
const DRAG_DISTANCE = 4
const KEY_STEP = 40
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

interface CardIntents {
  move(id: string, dx: number, dy: number): void
  open(id: string): void
  focus(id: string): void
}

interface Gestures {
  pointerdown(event: PointerEvent): void
  pointermove(event: PointerEvent): void
  pointerup(event: PointerEvent): void
  pointercancel(event: PointerEvent): void
  wheel(event: WheelEvent): void
  keydown(event: KeyboardEvent): void
}

function cardOf({ target }: Event): string | undefined {
  return (target as Element).closest('[data-card]')?.getAttribute('data-card') ?? undefined
}

/** Listeners for the canvas. On a card they move or open it; elsewhere they pan and zoom. */
export function useGestures(view: Viewport, cards: CardIntents): Gestures {
  const pointers = new Map<number, Point>()
  let press: { card?: string; onFocusMark: boolean; dragged: boolean } | undefined

  function pinch(from: Point, to: Point, other: Point): void {
    const distance = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y))
    view.zoom(distance(to) / distance(from), other)
  }

  return {
    pointerdown(event) {
      if (event.button !== 0) return
      pointers.set(event.pointerId, { x: event.clientX, y: event.clientY })
      const onFocusMark = (event.target as Element).closest('[data-focus]') !== null
      press = { card: cardOf(event), onFocusMark, dragged: pointers.size > 1 }
      ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
    },
    pointermove(event) {
      const from = pointers.get(event.pointerId)
      if (!from || !press) return
      const to = { x: event.clientX, y: event.clientY }
      const [dx, dy] = [to.x - from.x, to.y - from.y]
      if (!press.dragged && Math.hypot(dx, dy) < DRAG_DISTANCE) return
      press.dragged = true
      pointers.set(event.pointerId, to)
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1]
      if (other) pinch(from, to, other)
      else if (press.card) cards.move(press.card, dx / view.scale, dy / view.scale)
      else view.pan(dx, dy)
    },
    pointerup(event) {
      if (!pointers.delete(event.pointerId) || !press?.card || press.dragged) return
      if (press.onFocusMark) cards.focus(press.card)
      else cards.open(press.card)
    },
    pointercancel: (event) => void pointers.delete(event.pointerId),
    wheel(event) {
      event.preventDefault()
      // A pinch on a touchpad arrives as a wheel with Ctrl held.
      if (!event.ctrlKey && !event.metaKey) return view.pan(-event.deltaX, -event.deltaY)
      const step = Math.max(-25, Math.min(25, event.deltaY))
      view.zoom(Math.exp(-step / 100), { x: event.clientX, y: event.clientY })
    },
    keydown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return
      const [card, arrow] = [cardOf(event), ARROWS[event.key]]
      if (arrow && card) cards.move(card, (arrow[0] * KEY_STEP) / 2, (arrow[1] * KEY_STEP) / 2)
      else if (arrow) view.pan(-arrow[0] * KEY_STEP, -arrow[1] * KEY_STEP)
      else if (card && (event.key === 'Enter' || event.key === ' ')) cards.open(card)
      else if (event.key === '+' || event.key === '=') view.zoom(1.25)
      else if (event.key === '-') view.zoom(0.8)
      else return
      event.preventDefault()
    },
  }
}

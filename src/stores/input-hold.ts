import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'

/** A key, a paste or a click that waits its turn. */
export interface HeldInput {
  /** What it would type, if anything. */
  readonly text?: string
  /** A click is let through, where keys before it have to be given up. */
  readonly isClick?: boolean
  play(): void
}

/** Keeps the user's input in order while an action decides where it is to go. */
export const useInputHoldStore = defineStore('input hold', () => {
  const waits = shallowRef(0)
  const queue = shallowRef<readonly HeldInput[]>([])
  let playing = false

  async function play(): Promise<void> {
    if (playing) return
    playing = true
    while (waits.value === 0 && queue.value.length > 0) {
      // Each gets a task of its own, as real input does. By then whatever was waited for has had
      // its effect, and an editor has opened or closed and taken or given back the focus.
      await new Promise((resolve) => setTimeout(resolve))
      const [next, ...rest] = queue.value
      if (waits.value > 0 || !next) continue
      queue.value = rest
      next.play()
    }
    playing = false
  }

  async function during<Result>(work: Promise<Result>): Promise<Result> {
    waits.value++
    try {
      return await work
    } finally {
      waits.value--
      void play()
    }
  }

  function hold(input: HeldInput): void {
    queue.value = [...queue.value, input]
    void play()
  }

  /** Lets the waiting clicks through. Gives the text of the keys that are dropped for that. */
  function giveUp(): string {
    const dropped = queue.value
    queue.value = []
    for (const input of dropped) if (input.isClick) input.play()
    return dropped.map(({ text }) => text ?? '').join('')
  }

  return {
    isActing: computed(() => waits.value > 0),
    queue: computed(() => queue.value),
    during,
    hold,
    giveUp,
  }
})

/** For work that decides where the next key goes. Keys typed meanwhile wait, and none is lost. */
export function holdInput<Result>(work: Promise<Result>): Promise<Result> {
  return useInputHoldStore().during(work)
}

/** Runs `action` after the input before it, so that a click cannot redirect keys. */
export function inTurn(action: () => void): void {
  const input = useInputHoldStore()
  if (input.isActing || input.queue.length > 0) input.hold({ play: action, isClick: true })
  else action()
}

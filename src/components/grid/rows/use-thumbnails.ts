import { useTimeoutFn } from '@vueuse/core'
import { shallowReactive, watch } from 'vue'
import type { Grid } from '../use-grid'
import { drawThumbnail } from './draw-thumbnail'
import { imageIn, typeOf, type Picture } from './picture'

const MAX_KEPT = 500
/** Nothing is fetched for the rows that a scroll passes over. */
const REST_MS = 80

/** A cell on screen that holds an image. */
export interface Wanted {
  readonly picture: Picture
  readonly row: number
  readonly column: number
}

export interface Thumbnails {
  /** Null for an image that cannot be shown, and undefined until that is known. */
  of(picture: Picture): string | null | undefined
  /** Gives the function that takes the wish back. */
  want(cell: Wanted): () => void
}

/**
 * Makes thumbnails one at a time, so that a page of rows waits behind one image at most. A thumbnail
 * belongs to the very object that a fetch or an edit gave, so it can never show a value that is gone.
 */
export function useThumbnails({ table, model }: Grid): Thumbnails {
  const made = shallowReactive(new Map<number, string | null>())
  const ids = new WeakMap<Picture, number>()
  const onScreen = new Set<Wanted>()
  const wanted = new Set<Wanted>()
  const rest = useTimeoutFn(makeAll, REST_MS, { immediate: false })
  let lastId = 0
  let making = false

  function idOf(picture: Picture): number {
    const id = ids.get(picture) ?? ++lastId
    ids.set(picture, id)
    return id
  }

  async function make(cell: Wanted): Promise<void> {
    const { picture, row, column } = cell
    const isThere = (): boolean =>
      wanted.has(cell) && table.record(row)?.cells[column]?.value === picture
    let url: string | undefined
    try {
      const bytes = isThere() && (await table.model.value(row, column))
      if (!isThere()) return
      if (bytes instanceof Uint8Array)
        url = await drawThumbnail(imageIn(bytes), typeOf(picture) ?? '')
    } catch {
      // The cell keeps its text, and the inspector says why the value cannot be read or shown.
      if (!isThere()) return
    }
    made.set(idOf(picture), url ?? null)
    if (made.size <= MAX_KEPT) return
    const shown = new Set([...onScreen].map((each) => idOf(each.picture)))
    for (const id of made.keys()) if (made.size > MAX_KEPT && !shown.has(id)) made.delete(id)
  }

  async function makeAll(): Promise<void> {
    if (making) return
    making = true
    for (const cell of wanted) {
      if (rest.isPending.value || table.model.busy) break
      await make(cell)
      wanted.delete(cell)
    }
    making = false
  }

  watch(
    () => model.value.busy,
    (busy) => busy || wanted.size === 0 || rest.start(),
  )

  return {
    of: (picture) => made.get(idOf(picture)),
    want(cell) {
      onScreen.add(cell)
      if (!made.has(idOf(cell.picture))) {
        wanted.add(cell)
        rest.start()
      }
      return () => {
        onScreen.delete(cell)
        wanted.delete(cell)
      }
    },
  }
}

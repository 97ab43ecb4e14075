import { computed, shallowRef, watch, type Ref } from 'vue'
import { useJob, type Job } from '@/composables/use-job'
import type { Model } from '@/models/rows/model'
import { isCancelled, toError } from '@/sql/error'
import type { GridColumn } from './layout/column-geometry'
import { useColumns, type Columns } from './layout/use-columns'
import { useCursor, type Cursor } from './selection/use-cursor'
import { failedCell } from './failed-cell'
import { useSelecting, type Selecting } from './selection/use-selecting'
import { TypeAhead } from '../type-ahead/type-ahead'
import { useViewport, type Viewport } from './layout/use-viewport'

/** What the parts of one grid share. */
export interface Grid {
  readonly model: Readonly<Ref<Model>>
  readonly element: Readonly<Ref<HTMLElement | null>>
  readonly viewport: Viewport
  readonly columns: Columns
  readonly selecting: Selecting
  readonly cursor: Cursor
  readonly currentColumn: Readonly<Ref<GridColumn | undefined>>
  readonly typeAhead: TypeAhead
  /** A long copy or paste. */
  readonly job: Job
  /** Why the last edit was refused. It is shown at the current cell until the user goes on. */
  readonly refusal: Ref<string | undefined>
  refuse(reason: unknown): void
  /** Runs an edit with later keys held back, and shows any refusal at the cell. */
  change(work: () => Promise<unknown>): Promise<void>
  focus(): void
}

export function useGrid(
  model: Readonly<Ref<Model>>,
  element: Readonly<Ref<HTMLElement | null>>,
  hiddenColumns: () => readonly number[],
): Grid {
  const viewport = useViewport(element, () => model.value.rowCount)
  const columns = useColumns(model, hiddenColumns, viewport)
  const selecting = useSelecting(model, columns.all)
  const cursor = useCursor(model, viewport, columns, selecting)
  const typeAhead = new TypeAhead()
  const refusal = shallowRef<string>()

  watch([viewport.rows, () => model.value.query], ([rows]) => model.value.show(rows), {
    immediate: true,
  })
  watch(selecting.current, () => (refusal.value = undefined), { flush: 'sync' })

  watch(
    () => model.value.editing?.failure,
    async (failure) => {
      // After an automatic submit the user has moved on, and what they type must not go back.
      const select = model.value.editing?.strategy === 'submit'
      const cell = failure && (await failedCell(model.value, failure))
      if (!cell) return
      const place = columns.all.value.findIndex(({ column }) => column.index === cell.column)
      const spot = { row: cell.row, place: place < 0 ? selecting.current.value.place : place }
      if (select) cursor.goTo(spot)
      else cursor.reveal(spot)
    },
  )

  function refuse(reason: unknown): void {
    if (isCancelled(reason)) return
    cursor.reveal()
    refusal.value = toError(reason).message
  }

  return {
    model,
    element,
    viewport,
    columns,
    selecting,
    cursor,
    currentColumn: computed(() => columns.all.value[selecting.current.value.place]),
    typeAhead,
    job: useJob(),
    refusal,
    refuse,
    async change(work) {
      refusal.value = undefined
      await typeAhead.during(work()).catch(refuse)
    },
    focus: () => element.value?.focus({ preventScroll: true }),
  }
}

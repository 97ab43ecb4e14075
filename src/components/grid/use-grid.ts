import { computed, shallowRef, watch, type Ref } from 'vue'
import { useJob, type Job } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'
import { isCancelled, toError } from '@/sql/error'
import { holdInput } from '@/stores/input-hold'
import type { TableStore } from '@/stores/table'
import type { GridColumn } from './layout/column-geometry'
import { useColumns, type Columns } from './layout/use-columns'
import { useCursor, type Cursor } from './selection/use-cursor'
import { useSelecting, type Selecting } from './selection/use-selecting'
import { useViewport, type Viewport } from './layout/use-viewport'

/** What the parts of one grid share. */
export interface Grid {
  readonly table: TableStore
  readonly model: Readonly<Ref<Model>>
  readonly element: Readonly<Ref<HTMLElement | null>>
  readonly viewport: Viewport
  readonly columns: Columns
  readonly selecting: Selecting
  readonly cursor: Cursor
  readonly currentColumn: Readonly<Ref<GridColumn | undefined>>
  /** A long copy or paste. */
  readonly job: Job
  /** Why the last edit was refused. It is shown at the current cell until the user goes on. */
  readonly refusal: Ref<string | undefined>
  refuse(reason: unknown): void
  /** Runs an edit with later keys held back, and shows any refusal at the cell. */
  change(work: () => Promise<unknown>): Promise<void>
  focus(): void
}

export function useGrid(table: TableStore, element: Readonly<Ref<HTMLElement | null>>): Grid {
  const model = useObserved(table.model)
  const viewport = useViewport(element, () => model.value.rowCount)
  const columns = useColumns(table, viewport)
  const selecting = useSelecting(table, columns.all)
  const cursor = useCursor(table, viewport, columns, selecting)
  const refusal = shallowRef<string>()

  watch([viewport.rows, () => model.value.query], ([rows]) => model.value.show(rows), {
    immediate: true,
  })
  watch(selecting.current, () => (refusal.value = undefined), { flush: 'sync' })

  function refuse(reason: unknown): void {
    if (isCancelled(reason)) return
    cursor.reveal()
    refusal.value = toError(reason).message
  }

  return {
    table,
    model,
    element,
    viewport,
    columns,
    selecting,
    cursor,
    currentColumn: computed(() => columns.all.value[selecting.current.value.place]),
    job: useJob(),
    refusal,
    refuse,
    async change(work) {
      refusal.value = undefined
      await holdInput(work()).catch(refuse)
    },
    focus: () => element.value?.focus({ preventScroll: true }),
  }
}

import { computed, shallowRef, watch, type Ref } from 'vue'
import type { RowRange } from '@/sql/row-query'
import type { TableStore } from '@/stores/table'
import type { GridColumn } from '../layout/column-geometry'
import { clamp } from '../layout/metrics'

/** A cell on screen: `place` counts the columns as they are shown. */
export interface Spot {
  readonly row: number
  readonly place: number
}

export interface GridSelection {
  readonly rows: RowRange
  /** Positions in the source, in the order shown. */
  readonly columns: readonly number[]
}

export interface Area extends RowRange {
  readonly left: number
  readonly right: number
}

export interface Selecting {
  /** The store's current cell, which is one corner of the selection. */
  readonly current: Readonly<Ref<Spot>>
  /** The opposite corner. */
  readonly reach: Readonly<Ref<Spot>>
  readonly area: Readonly<Ref<Area>>
  /** Undefined where there are no cells. */
  readonly selection: Readonly<Ref<GridSelection | undefined>>
  /** Rows are selected, and not just their cells. */
  readonly wholeRows: Readonly<Ref<boolean>>
  select(current: Spot, reach?: Spot): void
  extend(reach: Spot): void
  /** Selects the current cell alone. */
  collapse(): void
  contains(spot: Spot): boolean
}

const ONE_CELL = { rows: 0, places: 0 }

export function useSelecting(
  table: TableStore,
  columns: Readonly<Ref<readonly GridColumn[]>>,
): Selecting {
  // Relative, so that the selection stays with its current row through a sort or a refresh.
  const span = shallowRef(ONE_CELL)
  const rowCount = computed(() => table.model.rowCount)
  const row = computed(() => table.current.row)
  const column = computed(() => table.current.column)
  const place = computed(() => columns.value.findIndex((c) => c.column.index === column.value))

  function inside(spot: Spot): Spot {
    return {
      row: clamp(spot.row, 0, rowCount.value - 1),
      place: clamp(spot.place, 0, columns.value.length - 1),
    }
  }

  const current = computed<Spot>((before) => {
    const now = inside({ row: row.value, place: place.value })
    return before?.row === now.row && before.place === now.place ? before : now
  })
  const reach = computed(() =>
    inside({
      row: current.value.row + span.value.rows,
      place: current.value.place + span.value.places,
    }),
  )
  const area = computed(() => ({
    first: Math.min(current.value.row, reach.value.row),
    last: Math.max(current.value.row, reach.value.row),
    left: Math.min(current.value.place, reach.value.place),
    right: Math.max(current.value.place, reach.value.place),
  }))
  const selection = computed<GridSelection | undefined>((before) => {
    if (rowCount.value === 0 || columns.value.length === 0) return undefined
    const { first, last, left, right } = area.value
    const chosen = columns.value.slice(left, right + 1).map((c) => c.column.index)
    const sameRows = before?.rows.first === first && before.rows.last === last
    const same = sameRows && before.columns.join() === chosen.join()
    return same ? before : { rows: { first, last }, columns: chosen }
  })

  function extend(to: Spot): void {
    // An infinite reach means "to the end", which moves while the rows are still being counted.
    span.value = { rows: to.row - current.value.row, places: to.place - current.value.place }
  }

  let selects = 0
  async function moveTo(spot: Spot, column: number): Promise<void> {
    selects++
    if (!(await table.setCurrent(spot.row, column))) collapse()
    selects--
  }

  function select(to: Spot, reachTo?: Spot): void {
    const chosen = inside(to)
    const target = columns.value[chosen.place]
    if (!target || rowCount.value === 0) return
    // From the positions as they are now: leaving a row that was kept in view moves the others.
    span.value = reachTo
      ? { rows: reachTo.row - chosen.row, places: reachTo.place - chosen.place }
      : ONE_CELL
    void moveTo(chosen, target.column.index)
  }

  function collapse(): void {
    span.value = ONE_CELL
  }

  // When something else picks another row, such as Add row or a form, the range does not go along.
  watch(
    [() => table.currentRecord, row],
    ([record, now], [recordBefore, before]) => {
      // Rows that have no key get another record at each refresh, under the same id.
      const isAnother =
        record !== recordBefore && (now !== before || record?.id !== recordBefore?.id)
      if (selects === 0 && recordBefore && isAnother) collapse()
    },
    { flush: 'sync' },
  )

  function contains(spot: Spot): boolean {
    const { first, last, left, right } = area.value
    return spot.row >= first && spot.row <= last && spot.place >= left && spot.place <= right
  }

  const wholeRows = computed(() => {
    const { left, right } = area.value
    // One cell of a grid that has one column is still a cell, unless its row was picked.
    return (
      left === 0 &&
      right === columns.value.length - 1 &&
      (right > 0 || span.value.places === Infinity)
    )
  })
  return { current, reach, area, selection, wholeRows, select, extend, collapse, contains }
}

import { computed, shallowRef, type Ref } from 'vue'
import type { ModelColumn, ModelRow } from '@/models/rows/model'
import type { RowRange } from '@/sql/row-query'
import type { TableStore } from '@/stores/table'
import { placeColumns, rightEdge, type GridColumn, type SizedColumn } from './column-geometry'
import { fitColumn, type Fit } from './fit-width'
import { gutterWidth, MIN_COLUMN_WIDTH } from './metrics'
import type { Viewport } from './use-viewport'

const WIDEST_AT_FIRST = 340
const WIDEST_FIT = 900
/** The wider the table, the fewer rows are looked at, so that fitting stays quick. */
const FITTED_CELLS = 5000
const FITTED_ROWS = 100

export interface Columns {
  readonly all: Readonly<Ref<readonly GridColumn[]>>
  readonly gutter: Readonly<Ref<number>>
  readonly totalWidth: Readonly<Ref<number>>
  /** The width of the row numbers and pinned columns, which cover what scrolls under them. */
  readonly covered: Readonly<Ref<number>>
  /** Shows a width while it is being dragged; `resize` keeps it. */
  preview(column: number, width: number): void
  resize(column: number, width: number): void
  /** Fits a column to the rows in view. */
  fit(column: ModelColumn): void
}

function fetchedRows(table: TableStore, { first, last }: RowRange): ModelRow[] {
  return Array.from({ length: last - first + 1 }, (_, n) => table.record(first + n) ?? []).flat()
}

function sameColumn(a: SizedColumn, b: SizedColumn | undefined): boolean {
  return (
    a.column === b?.column &&
    a.width === b.width &&
    a.numeric === b.numeric &&
    a.settings.pinned === b.settings.pinned
  )
}

export function useColumns(table: TableStore, viewport: Viewport): Columns {
  const dragged = shallowRef<{ column: number; width: number }>()
  const gutter = computed(() => gutterWidth(table.model.rowCount))
  const fits = new Map<string, Fit & { final: boolean }>()

  /** A column is fitted once, to its first rows, so that nothing shifts on a sort or a scroll. */
  function fitOf(column: ModelColumn, sample: () => ModelRow[]): Fit {
    const lookup = table.model.query.lookups?.find((each) => each.column === column.index)
    const key = [
      column.index,
      column.label,
      column.format.label,
      column.format.spec.storedValues,
      lookup?.labelColumns,
      !column.relation,
    ].join()
    const known = fits.get(key)
    if (known && (known.final || sample().length === 0)) return known
    const fit = fitColumn(column, sample(), WIDEST_AT_FIRST)
    const stored = sample().some((row) => row.state !== 'new')
    const made = { ...fit, width: stored || !known ? fit.width : known.width, final: stored }
    fits.set(key, made)
    return made
  }

  // The model notifies of everything. Handing back the same array spares every row a redraw.
  const sized = computed<readonly SizedColumn[]>((before) => {
    const { layout, columns, hiddenColumns } = table.model
    const { first } = table.record(0) ? { first: 0 } : viewport.rows.value
    const last = first + Math.min(FITTED_ROWS, Math.ceil(FITTED_CELLS / (columns.length || 1))) - 1
    let rows: ModelRow[] | undefined
    const sample = (): ModelRow[] => (rows ??= fetchedRows(table, { first, last }))
    const now = layout.visible.flatMap((index) => {
      const column = columns[index]
      if (!column || hiddenColumns.includes(index)) return []
      const settings = layout.settings(index)
      const fit = fitOf(column, sample)
      const width = dragged.value?.column === index ? dragged.value.width : settings.width
      return { column, settings, width: width ?? fit.width, numeric: fit.numeric }
    })
    const same = before?.length === now.length && now.every((c, n) => sameColumn(c, before[n]))
    return same ? before : now
  })
  const all = computed(() => placeColumns(sized.value, gutter.value, viewport.width.value))

  function resize(column: number, width: number): void {
    dragged.value = undefined
    table.model.layout.configure(column, { width: Math.round(Math.max(MIN_COLUMN_WIDTH, width)) })
  }

  return {
    all,
    gutter,
    totalWidth: computed(() => rightEdge(all.value.at(-1), gutter.value)),
    covered: computed(() =>
      rightEdge(
        all.value.findLast((c) => c.pinned),
        gutter.value,
      ),
    ),
    preview(column, width) {
      dragged.value = { column, width: Math.max(MIN_COLUMN_WIDTH, width) }
    },
    resize,
    fit(column) {
      const rows = fetchedRows(table, viewport.rows.value)
      resize(column.index, fitColumn(column, rows, WIDEST_FIT).width)
    },
  }
}

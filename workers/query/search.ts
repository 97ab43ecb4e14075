import { findInAnyCase } from '@/sql/case-fold'
import { asShown } from '@/sql/column-formats/as-shown'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import type { SearchHit, SearchRequest, SearchSlice } from '@/sql/protocol/query'
import {
  rowidName,
  rowsHolding,
  shownTests,
  sliceEnd,
  type RowidSlice,
} from '@/sql/query/value-search'
import type { TableInfo } from '@/sql/schema'
import { MAX_INTEGER, MIN_INTEGER, valueText, type Value } from '@/sql/value'
import type { Connection } from '../connections/connection'

/** A slice reads about this many cells, so that other requests get their turn between slices. */
const SLICE_CELLS = 300_000
const CONTEXT = 40

/** The columns by which a hit's row is found again. */
function keyNames(info: TableInfo): string[] {
  const rowid = rowidName(info)
  const primary = info.primaryKey.map(({ name }) => name)
  const neverNull = primary.every((key) => info.columns.some((c) => c.name === key && c.notNull))
  if (primary.length > 0 && (neverNull || rowid === undefined)) return primary
  return rowid === undefined ? info.columns.map(({ name }) => name) : [rowid]
}

function excerpts(
  info: TableInfo,
  row: readonly Value[],
  request: SearchRequest,
  formats: ReadonlyMap<string, ColumnFormat>,
  isNamed: (column: string) => boolean,
): SearchHit['cells'] {
  return info.columns.flatMap(({ name }, index) => {
    const value = row[index] ?? null
    const text = value instanceof Uint8Array ? '' : valueText(value)
    const found = findInAnyCase(text, request.text)
    if (!found || (request.wholeValue && found.end - found.start < text.length))
      return isNamed(name) ? [{ column: name, before: text, found: '', after: '', value }] : []
    const isPlain = asShown(value, formats.get(name)) === value
    const { start, end } = found
    const before = (start > CONTEXT ? '…' : '') + text.slice(Math.max(0, start - CONTEXT), start)
    const after = text.slice(end, end + CONTEXT) + (end + CONTEXT < text.length ? '…' : '')
    return [
      {
        column: name,
        before,
        found: text.slice(start, end),
        after,
        value: isPlain ? undefined : value,
      },
    ]
  })
}

/** Searches one slice of a table, or all of one that has no rowid to slice it by. */
export function searchTable(connection: Connection, request: SearchRequest): SearchSlice {
  const info = connection.catalog.table(request.table)
  const rowid = info.kind === 'table' ? rowidName(info) : undefined
  let slice: RowidSlice | undefined
  let next: SearchSlice['next']
  if (rowid !== undefined) {
    const first = request.from ?? MIN_INTEGER
    const rows = Math.ceil(SLICE_CELLS / info.columns.length)
    const end = connection.first(sliceEnd(info, rowid, first, rows))?.[0]
    next = typeof end === 'bigint' ? { from: end, passed: rows } : undefined
    slice = { rowid, first, last: next ? next.from - 1n : MAX_INTEGER }
  }
  const keys = keyNames(info)
  const hits: SearchHit[] = []
  const formats = new Map(
    [...(request.formats ?? [])].map(([name, spec]) => [name, formatOf(spec)]),
  )
  const shown = shownTests(formats, request)
  for (const row of connection.rows(rowsHolding(info, keys, request, [...shown.values()], slice))) {
    const outcomes = row.slice(keys.length + info.columns.length)
    const isNamed = (column: string): boolean => outcomes[[...shown.keys()].indexOf(column)] === 1n
    hits.push({
      match: keys.map((column, index) => ({ column, value: row[index] ?? null })),
      cells: excerpts(info, row.slice(keys.length), request, formats, isNamed),
    })
  }
  return { hits, next }
}

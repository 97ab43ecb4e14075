import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Profile } from '@/sql/protocol/query'
import { placeOn } from '@/sql/query/scale'
import { columnTotals, lengths, topValues } from '@/sql/query/summaries'
import type { Sql } from '@/sql/statement'
import type { Cell } from '@/sql/value'
import { histogram } from './histogram'
import type { RowStream } from './row-stream'

const TOP_VALUES = 10
const BINS = 30
const VALUE_BYTES = 4096

function clippedRows(stream: RowStream, select: Sql): Cell[][] {
  using statement = stream.runner.prepare(select)
  const rows: Cell[][] = []
  while (statement.step()) rows.push(statement.cells(VALUE_BYTES))
  return rows
}

function spread(
  stream: RowStream,
  column: number,
  of: Profile['histogram']['of'],
  format: ColumnFormat | undefined,
): Profile['histogram'] {
  const scale = of === 'time' ? 'time' : 'number'
  function* places(): Generator<number | undefined> {
    const rows =
      of === 'length' ? stream.read(lengths(stream.select, column)) : stream.columns([column])
    for (const [value = null] of rows) yield placeOn(scale, value, format)
  }
  return { of, bins: histogram(places, scale, BINS).bins }
}

/** The earliest and the latest time. A mark such as 0 for "none" is neither. */
function timeSpan(
  stream: RowStream,
  column: number,
  format: ColumnFormat,
): Pick<Profile, 'min' | 'max' | 'mean'> {
  const span = { min: null as Cell, max: null as Cell, mean: null }
  let [earliest, latest] = [Infinity, -Infinity]
  for (const [value = null] of stream.columns([column])) {
    const time = placeOn('time', value, format) ?? NaN
    if (time < earliest) [earliest, span.min] = [time, value]
    if (time > latest) [latest, span.max] = [time, value]
  }
  return span
}

export function profileColumn(stream: RowStream, column: number, format?: ColumnFormat): Profile {
  const [totals = []] = clippedRows(stream, columnTotals(stream.select, column))
  const [rows = 0, integer = 0, real = 0, text = 0, blob = 0, dates = 0] = totals
    .slice(0, 6)
    .map(Number)
  const [min = null, max = null, mean] = totals.slice(6)
  const present = integer + real + text + blob
  const top = clippedRows(stream, topValues(stream.select, column, TOP_VALUES))
  const mostly = (count: number): boolean => count * 2 > present
  return {
    rows,
    partial: stream.partial,
    classes: { null: rows - present, integer, real, text, blob },
    distinct: Number(top[0]?.[2] ?? 0),
    min,
    max,
    mean: typeof mean === 'number' ? mean : null,
    ...(format?.timeOf && timeSpan(stream, column, format)),
    histogram: spread(
      stream,
      column,
      format?.timeOf || mostly(dates) ? 'time' : mostly(integer + real) ? 'number' : 'length',
      format,
    ),
    top: top.map(([value = null, count]) => ({ value, count: Number(count) })),
  }
}

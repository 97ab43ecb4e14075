import { formatOf } from '@/sql/column-formats/column-formats'
import {
  MAX_SERIES,
  type ChartData,
  type ChartPoint,
  type ChartRequest,
  type Scale,
} from '@/sql/protocol/query'
import { numberOf, placeOn } from '@/sql/query/scale'
import type { Value } from '@/sql/value'
import { AccumulatorGrid, Groups } from './grouping'
import { histogram, spreadOf, type Places } from './histogram'
import type { RowStream } from './row-stream'

const MAX_BARS = 60
const MAX_LINE_POINTS = 2000
const MERGED_POINTS = 500
const MAX_DOTS = 4000
const BINS = 40

type Summary = Partial<ChartData> & Pick<ChartData, 'rows'>

type Placer = (value: Value) => number | undefined

function placerOf({ times }: ChartRequest, column: number, scale: Scale): Placer {
  const spec = times?.[column]
  const format = spec && formatOf(spec)
  return (value) => placeOn(format || scale === 'time' ? 'time' : 'number', value, format)
}

function placesOf(stream: RowStream, request: ChartRequest): Places {
  const place = placerOf(request, request.x, request.scale)
  return function* () {
    for (const [value = null] of stream.columns([request.x])) yield place(value)
  }
}

/** Each row as its x and its values. `seriesOf` numbers the first value's series, within the limit. */
function* readings(
  stream: RowStream,
  { x, y, series }: ChartRequest,
  seriesGroups: Groups,
): Generator<{ x: Value; seriesOf: () => number | undefined; values: Value[] }> {
  const plotted = y.slice(0, series === undefined ? MAX_SERIES : 1)
  for (const row of stream.columns([x, series ?? x, ...plotted])) {
    yield {
      x: row[0] ?? null,
      seriesOf: () => (series === undefined ? 0 : seriesGroups.positionOf([row[1] ?? null])),
      values: plotted.length > 0 ? row.slice(2) : [1n],
    }
  }
}

/** Combines rows by the key that `groupOf` gives their x. */
function grouped(
  stream: RowStream,
  request: ChartRequest,
  groupOf: (x: Value) => Value | undefined,
  limit: number,
): { summary: Summary & { points: ChartPoint[] }; keys: Value[]; overflowed: boolean } {
  const groups = new Groups(limit)
  const series = new Groups(MAX_SERIES)
  const grid = new AccumulatorGrid()
  const counts = { rows: 0, omitted: 0, unplaced: 0 }
  let overflowed = false
  const aggregate = request.y.length > 0 ? request.aggregate : 'count'
  for (const { x, seriesOf, values } of readings(stream, request, series)) {
    counts.rows++
    // As in SQL, NULL adds nothing, so a row of subtotals in another column gets no bar.
    if (aggregate !== 'count' && values.every((value) => value === null)) continue
    const usable = aggregate === 'count' || values.some((value) => numberOf(value) !== undefined)
    const key = usable ? groupOf(x) : undefined
    const firstSeries = key === undefined ? undefined : seriesOf()
    const line = key === undefined ? undefined : groups.positionOf([key])
    if (key === undefined) counts.unplaced++
    else if (line === undefined || firstSeries === undefined) counts.omitted++
    else values.forEach((value, index) => grid.at(line, firstSeries + index).add(value))
    overflowed ||= key !== undefined && line === undefined
  }
  const points = grid.lines.flatMap((line, x) =>
    line.flatMap((cell, index) => {
      const y = cell?.result(aggregate) ?? null
      return y === null ? [] : [{ x, y: Number(y), series: index }]
    }),
  )
  const summary = { ...counts, points, seriesValues: series.values }
  return { summary, keys: groups.values, overflowed }
}

function byCategory(stream: RowStream, request: ChartRequest): Summary {
  const limit = request.kind === 'bar' ? MAX_BARS : MERGED_POINTS
  const { summary, keys } = grouped(stream, request, (x) => x, limit)
  return { ...summary, categories: keys }
}

function alongAxis(stream: RowStream, request: ChartRequest): Summary {
  const placeOf = placerOf(request, request.x, request.scale)
  let found = grouped(stream, request, placeOf, MAX_LINE_POINTS)
  const mergedInto = found.overflowed ? MERGED_POINTS : undefined
  if (mergedInto) {
    const { min, max } = spreadOf(placesOf(stream, request))
    const width = max / mergedInto - min / mergedInto
    const middleOf = (x: Value): number | undefined => {
      const place = placeOf(x)
      if (place === undefined) return undefined
      return min + (Math.min(Math.floor((place - min) / width), mergedInto - 1) + 0.5) * width
    }
    found = grouped(stream, request, middleOf, mergedInto)
  }
  const { summary, keys } = found
  const points = summary.points.map((point) => ({ ...point, x: Number(keys[point.x]) }))
  return { ...summary, points: points.sort((a, b) => a.x - b.x), mergedInto }
}

/** Keeps every row while they are few, then every second, every fourth, and so on. */
function sampled(stream: RowStream, request: ChartRequest): Summary {
  const { scale } = request
  const placeX = placerOf(request, request.x, scale)
  const placeY = request.y.map((column) => placerOf(request, column, 'number'))
  const categories = new Groups(MAX_BARS)
  const series = new Groups(MAX_SERIES)
  let kept: ChartPoint[][] = []
  let [rows, unplaced, candidates, stride] = [0, 0, 0, 1]
  for (const reading of readings(stream, request, series)) {
    rows++
    const { values } = reading
    const firstSeries = reading.seriesOf()
    const x = scale === 'category' ? categories.positionOf([reading.x]) : placeX(reading.x)
    if (firstSeries === undefined || (x === undefined && scale === 'category')) continue
    const dots = values.flatMap((value, index) => {
      const y = placeY[index] ? placeY[index](value) : placeOn('number', value)
      return x === undefined || y === undefined ? [] : [{ x, y, series: firstSeries + index }]
    })
    if (dots.length === 0) unplaced++
    else if (candidates++ % stride === 0) kept.push(dots)
    if (kept.length * values.length > MAX_DOTS) {
      kept = kept.filter((_, index) => index % 2 === 0)
      stride *= 2
    }
  }
  const omitted = rows - unplaced - kept.length
  const labels = { categories: categories.values, seriesValues: series.values }
  return { rows, omitted, unplaced, points: kept.flat(), ...labels }
}

function summarize(stream: RowStream, request: ChartRequest): Summary {
  const { kind, scale } = request
  if (kind === 'histogram') {
    const axis = scale === 'time' ? 'time' : 'number'
    const { bins, placed, unplaced } = histogram(placesOf(stream, request), axis, BINS)
    return { rows: placed + unplaced, unplaced, bins }
  }
  if (kind === 'scatter') return sampled(stream, request)
  if (kind === 'bar' || scale === 'category') return byCategory(stream, request)
  return alongAxis(stream, request)
}

/** Reduces any number of rows to a bounded number of marks. */
export function chartData(stream: RowStream, request: ChartRequest): ChartData {
  const none = { points: [], bins: [], categories: [], seriesValues: [], omitted: 0, unplaced: 0 }
  return { ...none, partial: stream.partial, ...summarize(stream, request) }
}

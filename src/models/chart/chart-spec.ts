import { MAX_SERIES, type ChartKind, type ChartRequest } from '@/sql/protocol/query'
import type { RowQuery } from '@/sql/row-query'
import type { ChartSpec } from '../query/settings'
import { columnNamed, hasColumns, type ResultColumn } from './result-columns'

const PERIOD_NAME = /year|month|week|day|date|quarter|period|hour/i

function namesOf(columns: readonly ResultColumn[]): string[] {
  return columns.map(({ name }) => name)
}

/** Amounts over time are a line, by name bars, against each other a scatter, alone a histogram. */
function guessChart(columns: readonly ResultColumn[]): ChartSpec {
  const measures = columns.filter(({ measure }) => measure)
  const labels = columns.filter(({ scale, distinct }) => scale === 'category' && distinct > 0)
  const period = columns.find(
    ({ scale, name, measure }) => scale === 'time' || (!measure && PERIOD_NAME.test(name)),
  )
  const x = period ?? labels[0]
  if (x) {
    const series = x.unique
      ? undefined
      : labels.find((c) => c !== x && c.distinct > 1 && c.distinct <= MAX_SERIES)
    const kind = x === period && x.distinct > 2 ? 'line' : 'bar'
    // Where each x has one row, merging points must keep their level and not add them up.
    const aggregate = kind === 'line' && x.unique ? 'average' : 'sum'
    return { kind, x: x.name, y: namesOf(measures.slice(-1)), series: series?.name, aggregate }
  }
  const [first, second] = measures
  if (first && second) return { kind: 'scatter', x: first.name, y: [second.name], aggregate: 'sum' }
  const key = columns.find(({ measure, distinct }) => !measure && distinct > 0)
  if (first && (!key || first.distinct > 60)) {
    return { kind: 'histogram', x: first.name, y: [], aggregate: 'sum' }
  }
  return { kind: 'bar', x: (key ?? columns[0])?.name ?? '', y: namesOf(measures), aggregate: 'sum' }
}

/** The remembered chart while its columns exist, and else a guess. */
export function chartFor(columns: readonly ResultColumn[], kept: ChartSpec | undefined): ChartSpec {
  if (!kept || !hasColumns(columns, [kept.x, ...kept.y, kept.series])) return guessChart(columns)
  return onlyCounts(kept, columns) ? { ...kept, aggregate: 'count' } : kept
}

/** Times do not add up to a bar or a line. */
export function onlyCounts({ kind, y }: ChartSpec, columns: readonly ResultColumn[]): boolean {
  return kind !== 'scatter' && y.some((name) => columnNamed(columns, name)?.scale === 'time')
}

/** Changes the kind, and with it any column that the new kind cannot draw. */
export function withKind(
  spec: ChartSpec,
  kind: ChartKind,
  columns: readonly ResultColumn[],
): ChartSpec {
  const numbers = columns.filter(({ scale }) => scale === 'number')
  const amounts = [...spec.y, ...namesOf(numbers.filter((c) => c.measure)), ...namesOf(numbers)]
  if (kind === 'histogram' && columnNamed(columns, spec.x)?.scale === 'category') {
    return { ...spec, kind, x: amounts[0] ?? spec.x }
  }
  if (kind === 'scatter' && spec.y.length === 0) {
    return { ...spec, kind, y: [amounts.find((name) => name !== spec.x) ?? spec.x] }
  }
  return { ...spec, kind }
}

export function chartRequest(
  spec: ChartSpec,
  columns: readonly ResultColumn[],
  query: RowQuery,
): ChartRequest {
  const x = columnNamed(columns, spec.x)
  const series = columnNamed(columns, spec.series)?.index
  const y = spec.y.flatMap((name) => columnNamed(columns, name)?.index ?? [])
  const { kind, aggregate } = spec
  const times = Object.fromEntries(
    columns.flatMap(({ index, scale, format }) =>
      scale === 'time' && format ? [[index, format.spec]] : [],
    ),
  )
  const scale = x?.scale ?? 'category'
  return { query, kind, aggregate, x: x?.index ?? 0, scale, y, series, times }
}

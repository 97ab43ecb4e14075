import * as Plot from '@observablehq/plot'
import {
  categoryNames,
  seriesNames,
  xAxis,
  xTitle,
  yAxis,
  type Axis,
  type Chart,
} from '@/models/chart/chart-labels'
import { amountLabel, binLabel, measureLabel, shortText } from '@/models/chart/labels'
import type { Bin, ChartPoint } from '@/sql/protocol/query'

export const CHARACTER_WIDTH = 6.4
const TICK_CHARACTERS = 19
const WIDEST_CATEGORY = 140
const MARGIN_LEFT = 64
const MARGIN_RIGHT = 24
const TIP = { fill: 'var(--bg-raised)', stroke: 'var(--border-strong)' }

export function seriesColour(series: number): string {
  return `var(--chart-${series + 1})`
}

/** Labels lie flat while they fit, and then slant; past that, only every few are drawn. */
function categoryAxis(labels: readonly string[], whole: number): [Plot.ScaleOptions, number] {
  const room = Math.min(whole / labels.length, WIDEST_CATEGORY)
  const shown = labels.map((label) => shortText(label, TICK_CHARACTERS))
  const longest = Math.max(...shown.map((label) => label.length)) * CHARACTER_WIDTH
  const slanted = longest > room - 4
  const domain = labels.map((_, position) => position)
  const axis = {
    domain,
    inset: (whole - room * labels.length) / 2,
    ticks: domain.filter((position) => position % Math.ceil(18 / room) === 0),
    tickFormat: (position: number) => shown[position] ?? '',
    tickRotate: slanted ? -45 : 0,
  }
  return [axis, slanted ? longest * 0.66 + 36 : 44]
}

function histogramMarks({ data }: Chart, xLabel: (x: number) => string): Plot.Markish[] {
  const title = (bin: Bin): string => `${binLabel(bin, xLabel)}\nRows: ${amountLabel(bin.count)}`
  const bars = { x1: 'from', x2: 'to', y: 'count', insetLeft: 1, fill: seriesColour(0) }
  return [Plot.rectY([...data.bins], { ...bars, title, tip: TIP }), Plot.ruleY([0])]
}

/** Only parts of a whole may be stacked. */
function stacks({ spec }: Chart): boolean {
  const adds = spec.y.length === 0 || spec.aggregate === 'sum' || spec.aggregate === 'count'
  return spec.series !== undefined && adds
}

function sideBySide(chart: Chart): boolean {
  return chart.spec.kind === 'bar' && seriesNames(chart).length > 1 && !stacks(chart)
}

/** A stacked area needs every series at every x. */
function filled({ data }: Chart): ChartPoint[] {
  const byPlace = new Map(data.points.map((point) => [`${point.x} ${point.series}`, point]))
  return [...new Set(data.points.map(({ x }) => x))].flatMap((x) =>
    data.seriesValues.map((_, series) => byPlace.get(`${x} ${series}`) ?? { x, y: 0, series }),
  )
}

function pointMarks(chart: Chart, xLabel: (x: number) => string): Plot.Markish[] {
  const points = [...chart.data.points]
  const names = seriesNames(chart)
  const { label } = yAxis(chart)
  const colour = ({ series }: ChartPoint): string => seriesColour(series)
  const title = ({ x, y, series }: ChartPoint): string =>
    `${xLabel(x)}\n${names[series] ?? 'Rows'}: ${label(y)}`
  const place = { x: 'x', y: 'y', z: 'series' }
  const tipped = { ...place, title, tip: TIP }
  const line = Plot.line(points, { ...tipped, stroke: colour, strokeWidth: 1.75 })
  const dots = points.length <= 60 ? Plot.dot(points, { ...place, fill: colour, r: 2.5 }) : null
  switch (chart.spec.kind) {
    case 'scatter':
      return [Plot.dot(points, { ...tipped, fill: colour, fillOpacity: 0.65, r: 3 })]
    case 'line':
      return [line, dots]
    case 'area': {
      if (stacks(chart))
        return [Plot.areaY(filled(chart), { ...tipped, fill: colour, fillOpacity: 0.85 })]
      const under = { x: 'x', y1: 0, y2: 'y', z: 'series', fill: colour, fillOpacity: 0.2 }
      return [Plot.areaY(points, under), line, dots]
    }
    default: {
      const grouping = sideBySide(chart) ? { fx: 'x', x: 'series' } : { order: 'series' }
      return [Plot.barY(points, { ...tipped, ...grouping, fill: colour }), Plot.ruleY([0])]
    }
  }
}

function yTitle({ spec, data }: Chart): string {
  if (spec.kind === 'histogram') return 'Rows'
  const names = spec.series === undefined ? spec.y : spec.y.slice(0, 1)
  const combined =
    spec.kind !== 'scatter' && data.points.length < data.rows - data.omitted - data.unplaced
  return combined || names.length === 0 || spec.aggregate === 'count'
    ? measureLabel(spec.aggregate, names)
    : names.join(', ')
}

export function plotOptions(chart: Chart, width: number): Plot.PlotOptions {
  const { spec, data } = chart
  const labels = categoryNames(chart)
  const [across, up] = [xAxis(chart), yAxis(chart)]
  const along = ({ isTime, tick }: Axis): Plot.ScaleOptions =>
    isTime ? { type: 'utc' } : { type: 'linear', tickFormat: tick }
  // The minus stands in for the digit that a tick, or a stack, may have beyond any one value.
  const tallest = data.points.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0)
  const tickLength = up.isTime ? 0 : up.tick(-Number(tallest.toPrecision(2))).length
  const marginLeft = Math.max(MARGIN_LEFT, tickLength * CHARACTER_WIDTH + 28)
  const [axis, marginBottom]: [Plot.ScaleOptions, number] =
    labels.length > 0
      ? categoryAxis(labels, width - marginLeft - MARGIN_RIGHT)
      : [along(across), 52]
  const xLabel = (x: number): string => (labels.length > 0 ? (labels[x] ?? '') : across.label(x))
  const x: Plot.ScaleOptions = {
    ...(labels.length > 0 && { type: spec.kind === 'bar' ? 'band' : 'point' }),
    ...axis,
    label: xTitle(chart),
    labelAnchor: 'center',
    labelArrow: 'none',
  }
  return {
    marginLeft,
    marginRight: MARGIN_RIGHT,
    marginBottom,
    color: { type: 'identity' },
    ...(sideBySide(chart)
      ? { fx: { ...x, axis: 'bottom' }, x: { axis: null, padding: 0.05 } }
      : { x }),
    y: {
      label: shortText(yTitle(chart), 60),
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      nice: true,
      ...along(up),
    },
    marks: spec.kind === 'histogram' ? histogramMarks(chart, xLabel) : pointMarks(chart, xLabel),
  }
}

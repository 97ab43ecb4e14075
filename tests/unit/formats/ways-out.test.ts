import { describe, expect, it, vi } from 'vitest'
import { effectScope } from 'vue'
import { readCopy } from '@/components/grid/clipboard/copy'
import { Totals } from '@/components/grid/selection/totals'
import { categoryNames, xAxis, yAxis } from '@/models/chart/chart-labels'
import { chartFor, chartRequest } from '@/models/chart/chart-spec'
import { timeLabel } from '@/models/chart/labels'
import { pivotFor, pivotRequest } from '@/models/chart/pivot-spec'
import { sampleColumns } from '@/models/chart/result-columns'
import { matchLabel } from '@/models/columns/match-label'
import {
  defaultText,
  describeDefault,
  formatOfNew,
  readDefault,
} from '@/models/designer/default-input'
import { searchDatabase } from '@/models/query/value-search'
import { useDatabaseStore } from '@/stores/database'
import { useSettingsStore } from '@/stores/settings'
import { useTableFormats } from '@/stores/use-table-formats'
import { at, openDesk, values } from '../models/desk'
import { alter, column, rows } from '../structure/design-steps'
import { exported, main, read } from '../transfer/transfers'
import { inZone } from './columns'

const LONG = 'x'.repeat(5000)
const SALES = `CREATE TABLE sale (id INTEGER PRIMARY KEY, created_at INTEGER, price REAL, note);
  INSERT INTO sale VALUES (1, 1600000000, 1200.5, '=1+1'), (2, 1710000000, -4.5, '${LONG}'),
    (3, 1720000000, 4, x'00ff'), (4, 0, 100, NULL)`
const DATES = ['2020-09-13 12:26:40', '2024-03-09 16:00:00', '2024-07-03 09:46:40']

async function sales() {
  const desk = await openDesk(SALES)
  const table = await desk.table('sale')
  table.model.layout.configure(2, { format: { name: 'currency', currency: 'EUR' } })
  const formatOf = (name: string) => table.model.columns[at(table, name)].format
  return { desk, table, formatOf }
}

async function chartOf({ model }, kept?) {
  const columns = await sampleColumns(model)
  const spec = chartFor(columns, kept)
  const data = await model.connection.request(
    'query.chart',
    chartRequest(spec, columns, model.query),
  )
  return { spec, columns, data }
}

const placesOf = (chart) => chart.data.points.map(({ x }) => xAxis(chart).label(x))

describe('a chart of a result', () => {
  it('has a time axis for times that are stored as numbers, and money in its format', async () => {
    const { desk } = await sales()
    const chart = await chartOf(await desk.result('SELECT created_at, price FROM sale'))
    expect(chart.spec).toMatchObject({ kind: 'line', x: 'created_at', y: ['price'] })
    expect([placesOf(chart), chart.data.unplaced]).toEqual([DATES, 1])
    expect(yAxis(chart).tick(1000)).toBe('€1,000.00')
    expect(yAxis({ ...chart, spec: { ...chart.spec, aggregate: 'count' } }).tick(2)).toBe('2')
  })

  it('follows both switches, also for a computed column and for zoned text', async () => {
    inZone('Asia/Tokyo')
    const { desk } = await sales()
    const result = await desk.result(`SELECT created_at * 1000 AS seen_at,
      strftime('%FT%TZ', created_at, 'unixepoch') AS iso FROM sale WHERE id = 1`)
    const line = (x: string) => chartOf(result, { kind: 'line', x, y: [], aggregate: 'sum' })
    useSettingsStore().localTime = true
    for (const x of ['seen_at', 'iso'])
      expect(placesOf(await line(x))).toEqual(['2020-09-13 21:26:40'])
    useSettingsStore().storedValues = true
    expect(placesOf(await line('seen_at'))).toEqual(['1,600,000,000,000'])
  })

  it('names bars by their dates, and never adds times up', async () => {
    const { table } = await sales()
    const bars = { kind: 'bar', x: 'created_at', y: ['created_at'], aggregate: 'sum' }
    const chart = await chartOf(table, bars)
    expect([categoryNames(chart), chart.spec.aggregate]).toEqual([[...DATES, 'none'], 'count'])
  })
})

it('takes the latest of a pivot’s times, where it would have summed them', async () => {
  const { model } = (await sales()).table
  const columns = await sampleColumns(model)
  const spec = pivotFor(columns, { rows: ['id'], value: 'created_at', aggregate: 'sum' })
  const { total } = await model.connection.request(
    'query.pivot',
    pivotRequest(spec, columns, model.query),
  )
  expect([spec.aggregate, timeLabel(total)]).toEqual(['max', DATES[2]])
})

it('profiles times without the 0 that stands for none', async () => {
  const { desk, table, formatOf } = await sales()
  const request = { query: table.model.query, column: 1, format: formatOf('created_at').spec }
  const { min, max, mean, histogram } = await desk.connection.request('query.profile', request)
  expect([min, max, mean, histogram.of]).toEqual([1600000000n, 1720000000n, null, 'time'])
  expect(timeLabel(histogram.bins[0].from)).toBe('2020-07-01')
})

it('adds up money in its format, and only counts times', async () => {
  const { table } = await sales()
  const all = await values(table)
  const totalsOf = (...columns: number[]) => {
    const totals = new Totals(columns.map((each) => table.model.columns[each].format))
    totals.addRows(all.map((row) => columns.map((each) => row[each])))
    return [totals.count, totals.sum, totals.average]
  }
  expect(totalsOf(1)).toEqual([4, undefined, undefined])
  expect(totalsOf(1, 2)).toEqual([8, '€1,300.00', '€325.00'])
  expect(totalsOf(0, 2)).toEqual([8, '1310.0', '163.75'])
})

it('gives a table that is not on show its formats, and keeps them up to date', async () => {
  const desk = await openDesk(SALES)
  const scope = effectScope()
  const formatOf = scope.run(() => useTableFormats(desk.connection, () => main('sale')))
  const shown = () => formatOf('created_at')?.show?.(1600000000n)?.text
  await vi.waitFor(() => expect(shown()).toBe(DATES[0]))
  useSettingsStore().storedValues = true
  await vi.waitFor(() => expect(shown()).toBeUndefined())
  scope.stop()
  expect(await useDatabaseStore(desk.connection).specsOf(main('dropped'))).toEqual(new Map())
})

it('names a filter by exact values in their formats', async () => {
  const { table } = await sales()
  const match = [{ column: 'created_at', value: 1600000000n }]
  expect(matchLabel(match, table.model.columns)).toBe(`created_at = ${DATES[0]}`)
})

it('finds a time in any table by its date', async () => {
  const { connection } = await openDesk(SALES)
  const { specsOf } = useDatabaseStore(connection)
  const found = async (text: string, wholeValue = false) => {
    const cells = []
    for await (const { hits } of searchDatabase(connection, { text, wholeValue, specsOf }))
      cells.push(...hits.flatMap((hit) => hit.cells.map((cell) => [cell.found, cell.value])))
    return cells
  }
  expect(await found('2024-03')).toEqual([['', 1710000000n]])
  expect(await found('2024-03', true)).toEqual([])
  expect(await found(DATES[0], true)).toEqual([['', 1600000000n]])
  expect(await found('172000')).toEqual([['172000', 1720000000n]])
})

describe('values as shown', () => {
  const SHOWN = [
    [DATES[0], '€1,200.50', "'=1+1"],
    [DATES[1], "'-€4.50", LONG],
    [DATES[2], '€4.00', "x'00ff'"],
    ['none', '€100.00', ''],
  ]

  it('are copied whole and with no formula, and only on request', async () => {
    const { model } = (await sales()).table
    const selection = { rows: { first: 0, last: 3 }, columns: [1, 2, 3] }
    expect(await readCopy(model, selection, 'shown', {})).toEqual({
      text: SHOWN.map((row) => row.join('\t')).join('\n'),
    })
    expect((await readCopy(model, selection, undefined, {})).text).toMatch(/^1600000000\t1200.5\t/)
  })

  it('are exported likewise', async () => {
    const { desk } = await sales()
    const shown = [...(await useDatabaseStore(desk.connection).specsOf(main('sale'))).values()]
    const request = { shown, columns: [1, 2, 3], form: 'spreadsheet' }
    const { file } = await exported(desk.database, 'sale', request)
    const lines = SHOWN.map((row) => row.map((text) => (text.includes(',') ? `"${text}"` : text)))
    expect((await file.text()).split('\r\n').slice(1, -1)).toEqual(lines.map((row) => row.join()))
    for (const format of ['json', 'xlsx', 'parquet']) {
      const made = await exported(desk.database, 'sale', { shown, format })
      expect((await read(made.file)).rows[1]).toEqual([2n, DATES[1], '-€4.50', LONG])
    }
  })
})

describe('a default in the designer', () => {
  it('is read as a cell of its column would be', async () => {
    const { desk, formatOf } = await sales()
    const time = { affinity: 'integer', format: formatOf('created_at') }
    const price = { affinity: 'real', format: formatOf('price') }
    const [date, amount] = [readDefault('2024-03-09 16:00', time), readDefault('12,5', price)]
    const steps = [
      column('created_at', { defaultSql: date.sql }),
      column('price', { defaultSql: amount.sql }),
    ]
    await alter(desk.database, 'sale', ...steps)
    expect(
      rows(desk.database, 'INSERT INTO sale DEFAULT VALUES RETURNING created_at, price'),
    ).toEqual([[1710000000n, 12.5]])
    expect(defaultText(date.sql, time)).toBe(DATES[1])
    expect(describeDefault(1710000000n, time.format)).toBe(`${DATES[1]}, stored as 1710000000`)
    expect(readDefault('(unixepoch())', time)).toEqual({ sql: '(unixepoch())' })
    // Without its quotes, this saved text would be read as a date.
    expect(defaultText("'2024-03-09'", time)).toBe("'2024-03-09'")
  })

  it('is a question where a new column could store a date in two ways', () => {
    const known = {
      name: 'seen_at',
      declaredType: 'INTEGER',
      affinity: 'integer',
      tables: new Set(),
    }
    const format = formatOfNew(known, { localTime: false, storedValues: false })
    const { doubt } = readDefault('2024-03-09 16:00', { affinity: 'integer', format })
    expect(doubt.readings.map(({ value }) => value)).toEqual([
      1710000000n,
      1710000000000n,
      '2024-03-09 16:00',
    ])
  })
})

import { afterAll, describe, expect, it } from 'vitest'
import { chartCaveats } from '@/models/chart/caveats'
import { chartFor } from '@/models/chart/chart-spec'
import { describeColumns } from '@/models/chart/result-columns'
import { searchDatabase } from '@/models/query/value-search'
import type { ChartRequest } from '@/sql/protocol/query'
import type { RowQuery } from '@/sql/row-query'
import type { Value } from '@/sql/value'
import { openTest } from '../../support/engine'

const db = await openTest({
  sql: `CREATE TABLE sale AS
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
      SELECT i, 'kind ' || (i % 3) AS kind, date('2020-01-01', (i % 1000) || ' days') AS day,
        iif(i % 10, 0.1, NULL) AS price FROM n;
    CREATE TABLE big (g, v); INSERT INTO big VALUES (1, 9223372036854775807), (1.0, 2), ('1', 'x');
    CREATE TABLE word (k TEXT PRIMARY KEY, v) WITHOUT ROWID;
    INSERT INTO word VALUES ('a', 'Größe 50%'), ('b', CAST('größe' AS BLOB)), ('c', '500');
    CREATE TABLE wide (${Array.from({ length: 1200 }, (_, n) => `c${n}`).join()});
    INSERT INTO wide (c0) SELECT 'filler' FROM sale LIMIT 600; INSERT INTO wide (c1199) VALUES ('needle')`,
})
afterAll(() => db[Symbol.asyncDispose]())

const rowsOf = (name: string): RowQuery => ({
  source: { kind: 'table', table: { schema: 'main', name } },
})
const query = rowsOf('sale')
const chart = (request: Partial<ChartRequest>) =>
  db.client.request('query.chart', {
    query,
    kind: 'bar',
    x: 0,
    scale: 'number',
    y: [],
    aggregate: 'sum',
    ...request,
  })

describe('the first guess at a chart', () => {
  const guess = (names: string[], rows: Value[][]) =>
    chartFor(describeColumns(names, rows), undefined)

  it('suits the columns', () => {
    const days = ['2024-01-01', '2024-01-02', '2024-01-03']
    expect(guess(['id', 'name', 'total'], [[1n, 'a', 2.5]])).toMatchObject({
      kind: 'bar',
      x: 'name',
      y: ['total'],
    })
    expect(
      guess(
        ['n', 'at'],
        days.map((day) => [1n, day]),
      ),
    ).toMatchObject({ kind: 'line', x: 'at', y: ['n'] })
    expect(guess(['a', 'a'], [[1n, 2n]])).toMatchObject({ kind: 'scatter', x: 'a', y: ['a (2)'] })
    expect(guess(['size'], [[1n]]).kind).toBe('histogram')
    expect(guess(['name'], [['a']])).toMatchObject({ kind: 'bar', y: [] })
  })
})

describe('a chart', () => {
  it('adds up every row, without rounding noise', async () => {
    const data = await chart({ x: 1, y: [3] })
    expect(data.categories).toEqual(['kind 1', 'kind 2', 'kind 0'])
    expect(data.points.map(({ y }) => y)).toEqual([300, 300, 300])
  })

  it('gives no bar to NULL, and says when rows hold no number', async () => {
    const filter = { columns: { 0: '9..11' } }
    expect((await chart({ query: { ...query, filter }, y: [3] })).categories).toEqual([9n, 11n])
    expect(await chart({ y: [1] })).toMatchObject({ points: [], unplaced: 10_000 })
  })

  it('bounds its bars and says what it leaves out', async () => {
    const data = await chart({})
    expect(chartCaveats({ kind: 'bar', x: 'i', y: [], aggregate: 'sum' }, data)).toEqual([
      'Shows only 60 of 10,000 rows: the first 60 values of i.',
    ])
  })

  it('merges the points of a long line, and loses no row', async () => {
    const { points, mergedInto } = await chart({ kind: 'line' })
    expect(points).toHaveLength(mergedInto ?? 0)
    expect(points.reduce((sum, { y }) => sum + y, 0)).toBe(10_000)
  })

  it('samples a scatter from first row to last', async () => {
    const { points, omitted, unplaced } = await chart({ kind: 'scatter', y: [3] })
    expect([points.length + omitted, unplaced]).toEqual([9000, 1000])
    expect(points.length).toBeLessThanOrEqual(4000)
    expect(points.at(-1)?.x).toBeGreaterThan(9990)
  })

  it('bins dates by the calendar', async () => {
    const { bins } = await chart({ kind: 'histogram', x: 2, scale: 'time' })
    expect(bins[1]).toEqual({ from: Date.UTC(2020, 1), to: Date.UTC(2020, 2), count: 290 })
    expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(10_000)
  })
})

describe('a pivot table', () => {
  it('groups as SQLite does, and sums integers exactly', async () => {
    const data = await db.client.request('query.pivot', {
      query: rowsOf('big'),
      rows: [0],
      value: 1,
      aggregate: 'sum',
    })
    expect(data.lines.map(({ keys, total }) => [keys[0], total])).toEqual([
      [1n, 9223372036854775809n],
      ['1', null],
    ])
  })

  it('makes no line of rows whose value is NULL', async () => {
    const filtered = { ...query, filter: { columns: { 0: '<=100' } } }
    const request = { query: filtered, rows: [0], value: 3 }
    const sums = await db.client.request('query.pivot', { ...request, aggregate: 'sum' })
    const counts = await db.client.request('query.pivot', { ...request, aggregate: 'count' })
    expect([sums.lines.length, counts.lines.length]).toEqual([90, 100])
  })

  it('bounds its cells, while its totals count every row', async () => {
    const data = await db.client.request('query.pivot', {
      query,
      rows: [0],
      column: 1,
      aggregate: 'sum',
    })
    expect(data).toMatchObject({
      omitted: 9500,
      total: 10_000n,
      columnTotals: [3333n, 3334n, 3333n],
    })
    expect(data.lines[0]).toEqual({ keys: [1n], cells: [null, 1n, null], total: 1n })
  })
})

describe('a column profile', () => {
  it('describes the rows that meet the filter', async () => {
    const filtered = { ...query, filter: { columns: { 0: '<=100' } } }
    expect(await db.client.request('query.profile', { query: filtered, column: 3 })).toMatchObject({
      rows: 100,
      classes: { null: 10, real: 90 },
      distinct: 1,
      min: 0.1,
      max: 0.1,
      top: [{ value: 0.1, count: 90 }],
    })
  })

  it('has a histogram of numbers, of dates, or else of lengths', async () => {
    const profiles = [0, 2, 1].map((column) =>
      db.client.request('query.profile', { query, column }),
    )
    const kinds = (await Promise.all(profiles)).map(({ histogram }) => histogram.of)
    expect(kinds).toEqual(['number', 'time', 'length'])
  })
})

describe('the search for a value', () => {
  async function search(text: string, wholeValue = false) {
    const found = []
    for await (const table of searchDatabase(db.client, { text, wholeValue })) found.push(table)
    return found
  }

  it('ignores case in any script, takes % literally, and skips blobs', async () => {
    const hit = { match: [{ column: 'k', value: 'a' }], cells: [{ column: 'v' }] }
    expect(await search('grÖß')).toMatchObject([{ table: { name: 'word' }, hits: [hit] }])
    expect(await search('50%')).toMatchObject([{ hits: [hit] }])
  })

  it('finds numbers, as whole values if asked', async () => {
    const tables = await search('500', true)
    expect(tables.map(({ table, hits }) => [table.name, hits.length])).toEqual([
      ['sale', 1],
      ['word', 1],
    ])
  })

  it('reaches the last column of the last slice, and bounds the hits of a table', async () => {
    expect(await search('needle')).toMatchObject([
      { hits: [{ match: [{ column: 'rowid', value: 601n }] }] },
    ])
    expect(await search('filler')).toMatchObject([{ hits: { length: 50 }, more: true }])
  })
})

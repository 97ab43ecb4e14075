import { describe, expect, it } from 'vitest'
import { useSettingsStore } from '@/stores/settings'
import { caseSql } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { openDraft, openRows, typeOver } from '../editors/typing'
import { at, openDesk } from '../models/desk'
import { filtered, heading, inZone, paste, shown, stored } from './columns'

const TIMES = ['created_at', 'visit_date', 'last_visit_time', 'mtime']
const moments = () => openRows(caseSql('meanings.sql'), 'moment')
const refusal = (pattern: RegExp) => ({ refusal: expect.stringMatching(pattern) })

describe('times that are stored as numbers', () => {
  it('are shown as dates with no set-up, and a duration is not', async () => {
    const { table } = await moments()
    for (const name of TIMES) {
      expect(shown(table, name)).toEqual(['2020-09-13 12:26:40', '2024-03-09 16:00:00'])
    }
    expect(TIMES.map((name) => heading(table, name))).toEqual([
      'integer · Unix seconds, UTC',
      'integer · Unix µs, UTC',
      'integer · Chromium µs, UTC',
      'real · Julian days, UTC',
    ])
    expect(shown(table, 'lead_time')).toEqual(['86400000000', '1728000000000'])
  })

  it.each([
    ['<2023-01-01', [1]],
    ['2024', [2]],
    ['2024-03', [2]],
    ['2024-0', [2]],
    ['=2024-03-09', [2]],
    ['!=2024', [1]],
    ['>2020', [2]],
    ['<=2020', [1]],
    ['2020-09-13..2024-03-09', [1, 2]],
    ['2020-09-13 12:26:40', [1]],
    ['>2020-09-13 12:26:40', [2]],
    ['>=2024-03-09T17:00+01:00', [2]],
    ['9 March 2024', [2]],
    ['>0', [1, 2]],
    ['2023', []],
  ])('are filtered as dates by %s', async (text, ids) => {
    const { table } = await moments()
    for (const name of TIMES) expect(await filtered(table, name, text), name).toEqual(ids)
  })

  it('refuse a filter that is no date, or could be two', async () => {
    const { table } = await moments()
    expect(await filtered(table, 'mtime', '<soon')).toMatch(/mtime.*not a date/)
    expect(await filtered(table, 'mtime', '2023-02-29')).toMatch(/not a date/)
    expect(await filtered(table, 'mtime', '3/4/2024')).toMatch(/2024-04-03 or 2024-03-04/)
    expect(await filtered(table, 'lead_time', '<2023-01-01')).toMatch(/holds numbers/)
  })

  it('are found by their date in a search of all columns', async () => {
    const { table } = await moments()
    await table.setFilter({ search: '2020-09-13' })
    await table.settled()
    expect(stored(table, 'id')).toEqual([1n])
  })

  it('take a typed date in their own unit, as another SQLite reads it', async () => {
    const { table, desk } = await moments()
    for (const name of TIMES) await typeOver(table, 0, name, '2025-01-02 10:00')
    expect(await table.submitAll()).toBe(true)
    const read = `SELECT datetime(created_at, 'unixepoch'), datetime(visit_date / 1e6, 'unixepoch'),
      datetime(last_visit_time / 1e6 - 11644473600, 'unixepoch'), datetime(mtime),
      typeof(created_at) || typeof(visit_date) || typeof(last_visit_time) FROM moment WHERE id = 1`
    expect(queryFile(desk.database.bytes(), read)).toEqual([
      [...Array(4).fill('2025-01-02 10:00:00'), 'integer'.repeat(3)],
    ])
  })

  it('take text only if the user insists, and ask where a date reads two ways', async () => {
    const { table } = await moments()
    const type = (text: string, way?: string) => typeOver(table, 0, 'created_at', text, way)
    expect(await type('soon')).toEqual(refusal(/not a date/))
    expect(await type('15')).toEqual(refusal(/not a date/))
    expect(await type('3/4/2024')).toEqual(refusal(/two ways/))
    expect(await type('3/4/2024', 'Month first')).toBe(1709510400n)
    expect(await type('13.4.2024')).toBe(1712966400n)
    expect(await type('2024')).toBe(1704067200n)
    expect(await type('1700000000')).toBe(1700000000n)
    expect(await type('none')).toBe(0n)
    expect(await type('soon', 'Keep as text')).toBe('soon')
  })

  it('show 0 as none and a misfit as it is, and find neither among the early dates', async () => {
    const { table } = await openRows(
      `CREATE TABLE t (id INTEGER PRIMARY KEY, seen_at INTEGER);
      INSERT INTO t (seen_at) VALUES (0), (-1), ('n/a'), (1600000000), (1600000001), (1600000002), (NULL)`,
      't',
    )
    expect(shown(table, 'seen_at').slice(0, 4)).toEqual([
      'none',
      '-1',
      'n/a',
      '2020-09-13 12:26:40',
    ])
    expect(await filtered(table, 'seen_at', '<2023')).toEqual([4, 5, 6])
    expect(await filtered(table, 'seen_at', '>2019')).toEqual([4, 5, 6])
    expect(await filtered(table, 'seen_at', 'none')).toEqual([1])
  })

  it('are filtered through their index', async () => {
    const desk = await openDesk(
      `${caseSql('meanings.sql')}; CREATE INDEX by_time ON moment (last_visit_time); CREATE INDEX by_due ON moment (due)`,
    )
    const table = await desk.table('moment')
    const { explain, selectKeys, selectionOf } = await import('@/sql/rows/select')
    const { shapeOf } = await import('@/sql/rows/shape')
    for (const [name, index] of [
      ['last_visit_time', 'by_time'],
      ['due', 'by_due'],
    ]) {
      await filtered(table, name, '2024-03-09 16:00')
      const selection = { ...selectionOf(shapeOf(table.model.table), table.model.query), order: [] }
      const plan = [...desk.database.worker.rows(explain(selectKeys(selection)))]
      expect(plan.join()).toMatch(new RegExp(`SEARCH.*${index}`))
    }
  })
})

describe('dates that are stored as text', () => {
  it.each([
    ['2024-03-01..2024-03-31', [1, 2]],
    ['2024', [1, 2]],
    ['<=2024-03-01', [1]],
    ['>2024-03-01', [2]],
    ['2024-03-31 09:00', [2]],
    ['<2024-03-01T10:00:00', []],
    ['09:00', [2]],
  ])('are filtered by %s', async (text, ids) => {
    expect(await filtered((await moments()).table, 'due', text)).toEqual(ids)
  })
})

describe('a paste', () => {
  it('gives what typing gives', async () => {
    const { table, desk } = await moments()
    await paste(table, 'created_at', '2024-03-01')
    await paste(table, 'paid', 'TRUE', 'no')
    expect([stored(table, 'created_at')[0], ...stored(table, 'paid')]).toEqual([
      1709251200n,
      1n,
      0n,
    ])
    const labelled = await desk.table('labelled')
    labelled.model.layout.configure(0, { labelColumn: 'fieldName' })
    await labelled.settled()
    await paste(labelled, 'field', 'pages')
    expect(stored(labelled, 'field')).toEqual([2n])
    await expect(paste(labelled, 'field', 'nothing')).rejects.toThrow('No row of field')
  })

  it('asks once for a column, and changes nothing if the user backs out or a text is refused', async () => {
    const { table, desk } = await moments()
    desk.backsOut = true
    expect(await paste(table, 'price', '1,234', '5,678')).toBe(false)
    expect(await paste(table, 'price', '7', 'n/a')).toBe(false)
    await expect(paste(table, 'due', '2024-01-01', '2023-02-29')).rejects.toThrow('no such date')
    expect([desk.asked.length, table.changeCount]).toEqual([2, 0])
    desk.backsOut = false
    await paste(table, 'price', '1,234', '5,678')
    expect(stored(table, 'price')).toEqual([1234, 5678])
  })

  it('doubts a point that comes along with decimal commas', async () => {
    const { table, desk } = await moments()
    await paste(table, 'price', '1.234', '2.75')
    expect(desk.asked).toEqual([])
    await paste(table, 'price', '4.321', '12,5')
    expect(desk.asked).toEqual([expect.stringContaining('“4.321” can be read in two ways')])
  })
})

describe('a column of numbers', () => {
  it.each([
    ['12,5', 12.5],
    ['1.234,50', 1234.5],
    ['1,234.50', 1234.5],
    ['1 234,5', 1234.5],
    ['$4.00', 4],
    ['-$4.50', -4.5],
    ['4,00 €', 4],
    ['(5)', -5],
    ['1.234', 1.234],
    ['1e3', 1000],
  ])('reads %s, typed or pasted', async (text, value) => {
    const { table } = await moments()
    await paste(table, 'price', text)
    expect([stored(table, 'price')[0], await typeOver(table, 1, 'price', text)]).toEqual([
      value,
      value,
    ])
  })

  it('asks where a number reads two ways, and takes text only if the user insists', async () => {
    const { table } = await moments()
    expect(await typeOver(table, 0, 'price', '1,234')).toEqual(refusal(/two ways/))
    expect(await typeOver(table, 0, 'price', '1,234', 'As in 1.000,5')).toBe(1.234)
    expect(await typeOver(table, 0, 'price', '4 apples')).toEqual(refusal(/not a number/))
    expect(await typeOver(table, 0, 'price', 'n/a', 'Keep as text')).toBe('n/a')
  })

  it('takes any text where it is declared with no type', async () => {
    const { table } = await openRows('CREATE TABLE t (v); INSERT INTO t VALUES (1), (2)', 't')
    expect([await typeOver(table, 0, 'v', '1,5'), await typeOver(table, 1, 'v', 'n/a')]).toEqual([
      1.5,
      'n/a',
    ])
  })

  it('is filtered by a number with a decimal comma', async () => {
    const { table } = await moments()
    expect(await filtered(table, 'price', '>2,4')).toEqual([2])
    expect(await filtered(table, 'price', '>=2,5')).toEqual([2])
    expect(await filtered(table, 'price', '1,5')).toEqual([1])
    expect(await filtered(table, 'price', '>1,234')).toMatch(/1234 or 1.234/)
    expect(await filtered(table, 'paid', 'true')).toEqual([2])
  })
})

describe('the user', () => {
  it('can have times in their own zone, for showing, typing and filtering', async () => {
    inZone('Pacific/Auckland')
    const { table } = await moments()
    useSettingsStore().localTime = true
    expect(heading(table, 'created_at')).toBe('integer · Unix seconds, local time')
    expect(shown(table, 'created_at')).toEqual(['2020-09-14 00:26:40', '2024-03-10 05:00:00'])
    expect(shown(table, 'due')[0]).toBe('2024-03-01 10:00:00')
    const type = (text: string, way?: string) => typeOver(table, 0, 'created_at', text, way)
    expect(await type('2024-01-01 13:00')).toBe(1704067200n)
    expect(await type('2024-09-29 02:30')).toEqual(refusal(/skipped/))
    expect(await type('2024-04-07 02:30')).toEqual(refusal(/twice/))
    expect(await type('2024-04-07 02:30', 'The second time')).toBe(1712413800n)
    await table.revertAll()
    expect(await filtered(table, 'visit_date', '2024-03-10')).toEqual([2])
    await table.setFilter({})
  })

  it('can see stored values, and filter by them', async () => {
    const { table, desk } = await moments()
    const labelled = await desk.table('labelled')
    useSettingsStore().storedValues = true
    expect([shown(table, 'created_at')[0], shown(labelled, 'field')[0]]).toEqual([
      '1600000000',
      '1',
    ])
    expect((await openDraft(table, 0, 'created_at')).text).toBe('1600000000')
    expect(await filtered(table, 'created_at', '>2024')).toEqual([1, 2])
    useSettingsStore().storedValues = false
    await table.settled()
    expect(table.model.extent.count).toBe(0)
  })

  it('can set a format, which results then have too', async () => {
    const { table, desk } = await moments()
    table.model.layout.configure(at(table, 'lead_time'), {
      format: { name: 'duration', unit: 'µs' },
    })
    table.model.layout.configure(at(table, 'created_at'), { format: { name: 'number' } })
    const result = await desk.result(
      'SELECT a.lead_time AS a, a.created_at AS b, b.visit_date AS c, a.visit_date + 0 AS last_date FROM moment a, moment b LIMIT 1',
    )
    expect(['a', 'b', 'c', 'last_date'].map((name) => shown(result, name)[0])).toEqual([
      '1d 00:00:00',
      '1600000000',
      '2020-09-13 12:26:40',
      '2020-09-13 12:26:40',
    ])
  })

  it('keeps what they set in version 1', async () => {
    const { table } = await moments()
    table.model.layout.configure(at(table, 'lead_time'), { timestamp: 'milliseconds' })
    table.model.layout.configure(at(table, 'created_at'), { editor: 'number' })
    expect(shown(table, 'lead_time')[1]).toBe('2024-10-04 00:00:00')
    expect(shown(table, 'created_at')[0]).toBe('1600000000')
  })
})

describe('detection', () => {
  const rows = (
    count: number,
    value: string,
  ) => `CREATE TABLE t (id INTEGER PRIMARY KEY, done_at INTEGER);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
    INSERT INTO t SELECT i, ${value} FROM n`

  it('reads a bounded sample from all over the table, after the first rows', async () => {
    const desk = await openDesk(rows(20_000, 'iif(i > 15000, 1600000000000 + i, NULL)'))
    const asked: string[] = []
    const { connection } = desk
    const request = connection.request.bind(connection)
    connection.request = (name, ...rest) => (asked.push(name), request(name, ...rest))
    const table = await desk.table('t')
    expect(heading(table, 'done_at')).toBe('integer · Unix ms, UTC')
    expect(asked.filter((name) => /rows.(page|sample)/.test(name))[0]).toBe('rows.page')
    expect(
      (await request('rows.sample', { schema: 'main', name: 't' })).length,
    ).toBeLessThanOrEqual(300)
  })

  it('follows a change of unit, but not an edit or two', async () => {
    const desk = await openDesk(rows(2, '1600000000'))
    const table = await desk.table('t')
    await typeOver(table, 0, 'done_at', '1950-01-01')
    await table.submitAll()
    await table.settled()
    expect(shown(table, 'done_at')).toEqual(['1950-01-01 00:00:00', '2020-09-13 12:26:40'])
    await desk.connection.request('connection.execute', {
      text: 'UPDATE t SET done_at = 1600000000000',
    })
    await table.settled()
    expect(await typeOver(table, 0, 'done_at', '2024')).toBe(1704067200000n)
  })

  it('leaves a column raw where two readings are likely, and asks about a typed date', async () => {
    const { table } = await openRows(rows(1, '775579130'), 't')
    expect([heading(table, 'done_at'), ...shown(table, 'done_at')]).toEqual([
      'integer · a time?',
      '775579130',
    ])
    const type = (way?: string) => typeOver(table, 0, 'done_at', '2025-01-01', way)
    expect(await type()).toEqual(refusal(/not clear how/))
    expect(await type('As Apple seconds (since 2001)')).toBe(757382400n)
    expect(await type('As Unix seconds (since 1970)')).toBe(1735689600n)
  })

  it('knows Core Data by its conventions', async () => {
    const { table } = await openRows(
      `CREATE TABLE Z_PRIMARYKEY (Z_ENT INTEGER PRIMARY KEY, Z_NAME VARCHAR, Z_SUPER INTEGER, Z_MAX INTEGER);
      CREATE TABLE ZNOTE (Z_PK INTEGER PRIMARY KEY, ZMADE TIMESTAMP, ZDUE TIMESTAMP);
      INSERT INTO ZNOTE VALUES (1, 775579130.7, NULL)`,
      'ZNOTE',
    )
    expect(shown(table, 'ZMADE')).toEqual(['2025-07-30 14:38:50.700'])
    expect(await typeOver(table, 0, 'ZDUE', '2025-01-01')).toBe(757382400n)
  })

  it('gives a view its formats', async () => {
    const desk = await openDesk(
      `${rows(2, '1600000000 + i * 100000000')}; CREATE VIEW v AS SELECT * FROM t`,
    )
    expect(await filtered(await desk.table('v'), 'done_at', '2023')).toEqual([1])
  })
})

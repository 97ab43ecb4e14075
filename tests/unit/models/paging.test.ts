import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { countRows } from '@/models/rows/row-count'
import { encodeKey } from '@/sql/row-key'
import { scaled } from '../faults/seeded'
import { columnValues, openDesk } from './desk'

const ROWS = 6500
const SERIES = `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${ROWS})`
const MIXED = `CASE i % 7 WHEN 0 THEN NULL WHEN 1 THEN NULL WHEN 2 THEN NULL WHEN 3 THEN i % 3 WHEN 4 THEN 1.0 WHEN 5 THEN 'x' || (i % 2) ELSE x'01' END`
const TABLES = `
  CREATE TABLE plain (id INTEGER PRIMARY KEY, a, b TEXT COLLATE NOCASE);
  ${SERIES} INSERT INTO plain SELECT i * 3, ${MIXED}, nullif(substr('aAbB', i % 5 + 1, 1), '') FROM n;
  CREATE TABLE indexed (id INTEGER PRIMARY KEY, a, b TEXT COLLATE NOCASE);
  INSERT INTO indexed SELECT * FROM plain;
  CREATE INDEX by_a ON indexed (a); CREATE INDEX by_b_a ON indexed (b DESC, a);
  CREATE TABLE keyed (id, a, b TEXT COLLATE NOCASE, k TEXT, PRIMARY KEY (k COLLATE NOCASE DESC, id)) WITHOUT ROWID;
  INSERT INTO keyed SELECT *, substr('xXyY', id % 4 + 1, 1) FROM plain;
  CREATE VIEW viewed AS SELECT * FROM plain`

describe('paging', () => {
  it('gives the rows of one ORDER BY at any position, whatever serves the order', async () => {
    const desk = await openDesk(TABLES)
    const sortKey = fc.record({ column: fc.integer({ min: 0, max: 2 }), descending: fc.boolean() })
    const query = fc.record({
      name: fc.constantFrom('plain', 'indexed', 'indexed', 'keyed'),
      sort: fc.uniqueArray(sortKey, { maxLength: 2, selector: (key) => key.column }),
      where: fc.constantFrom('', '', 'id % 5 != 0', "b = 'a'"),
      positions: fc.array(fc.oneof(fc.nat(ROWS), fc.constantFrom(0, 1990, 3999, 4000)), {
        minLength: 3,
        maxLength: 3,
      }),
    })
    let cursor = 1e6
    const property = fc.asyncProperty(query, async ({ name, sort, where, positions }) => {
      const way = (descending) => (descending ? ' DESC' : '')
      const reversed = sort.at(-1)?.descending ?? false
      const order = [
        ...sort.map((key) => `${key.column + 1}${way(key.descending)}`),
        ...(name === 'keyed' ? [`k COLLATE NOCASE${way(!reversed)}`] : []),
        `id${way(reversed)}`,
      ]
      const expected = await desk.sql(`SELECT * FROM ${name} WHERE ${where || 1} ORDER BY ${order}`)
      const ref = {
        cursor: ++cursor,
        query: {
          source: { kind: 'table', table: { schema: 'main', name } },
          sort,
          filter: { where },
        },
      } as const
      for (const first of positions) {
        const { rows } = await desk.connection.request('rows.page', {
          ...ref,
          first,
          last: first + 29,
        })
        expect(rows.map((row) => row.cells)).toEqual(expected.slice(first, first + 30))
        if (rows[0])
          expect(await desk.connection.request('rows.locate', { ...ref, key: rows[0].key })).toBe(
            first,
          )
      }
      let extent
      do extent = await desk.connection.request('rows.advance', ref)
      while (extent.state === 'counting')
      expect(extent).toEqual({ count: expected.length, state: 'complete' })
      await desk.connection.request('rows.close', cursor)
    })
    await fc.assert(property, { seed: 7, numRuns: scaled(70) })
  })

  it.each(['plain', 'viewed'])(
    'counts %s in the background and reaches its last row',
    async (name) => {
      const table = await (await openDesk(TABLES)).table(name)
      expect(table.model.extent).toEqual({ count: ROWS, state: 'complete' })
      table.model.show({ first: ROWS - 20, last: ROWS - 1 })
      await table.settled()
      expect(table.record(ROWS - 1).cells[0].value).toBe(BigInt(ROWS * 3))
    },
  )

  it('lets go of those who wait for a model that is closed while it loads', async () => {
    const desk = await openDesk(TABLES)
    const table = await desk.table('plain')
    table.model.refresh()
    const ready = table.whenReady()
    desk.tabs.close(desk.tabs.active.id)
    await expect(ready).resolves.toBeUndefined()
  })

  it('counts for the tree, up to a limit', async () => {
    const { connection } = await openDesk(TABLES)
    const count = (limit?) =>
      countRows(connection, { schema: 'main', name: 'keyed' }, new AbortController().signal, limit)
    expect(await count()).toBe(ROWS)
    expect(await count(10)).toBeGreaterThan(10)
  })

  it('leaves nothing open that would block DROP or VACUUM', async () => {
    const desk = await openDesk(TABLES)
    const query = { source: { kind: 'table', table: { schema: 'main', name: 'viewed' } } } as const
    const page = (first) =>
      desk.connection.request('rows.page', { cursor: -1, query, first, last: first })
    await page(0)
    await desk.sql('DROP TABLE keyed')
    await desk.sql('VACUUM')
    expect((await page(5000)).rows[0].cells[0]).toBe(15_003n)
  })

  it('shows the rows before a damaged page, and says why there are no more', async () => {
    const bytes = (
      await openDesk(`CREATE TABLE t (v); ${SERIES} INSERT INTO t SELECT printf('%50d', i) FROM n`)
    ).database.bytes()
    const pageSize = bytes[16] * 256
    const damaged = bytes.fill(0xff, pageSize * 20, pageSize * 21)
    const table = await (await openDesk({ file: damaged })).table('t')
    expect(table.model.extent).toMatchObject({
      state: 'stopped',
      reason: expect.stringContaining('damaged'),
    })
    expect((await columnValues(table, 'v')).length).toBeGreaterThan(1000)
  })

  it('tells apart keys that differ only in storage class', () => {
    const keys = [[1n], [1], ['1'], [Uint8Array.of(49)], [null], ['n'], [1n, 1n]]
    expect(new Set(keys.map(encodeKey)).size).toBe(keys.length)
  })
})

describe('a filter', () => {
  const THINGS = `
    CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER, s TEXT, v, d DATE);
    INSERT INTO t VALUES (1, 5, 'Größe', 5, '2020-05-01'), (2, 10, '007', '5', '2021-03-01'),
      (3, 'n/a', '50%', x'ff', NULL), (4, NULL, '', 1.5, '2022-01-01')`

  it.each([
    [1, '>5', [2]],
    [1, '<=5', [1]],
    [1, '1..9', [1]],
    [1, '=10', [2]],
    [1, '!=10', [1, 3, 4]],
    [1, 'null', [4]],
    [1, '!null', [1, 2, 3]],
    [1, '>', [1, 2, 3, 4]],
    [2, 'GRÖ', [1]],
    [2, '%', [3]],
    [2, '=7', []],
    [2, '=', [4]],
    [2, '/^\\d+$/', [2]],
    [2, '/^gr/i', [1]],
    [2, "' OR 1 --", []],
    [3, '=5', [1, 2]],
    [3, "=x'FF'", [3]],
    [3, '1.2..1.7', [4]],
    [4, '>=2021', [2, 4]],
    [4, '>2021', [4]],
    [4, '2020-01-01..2021-12-31', [1, 2]],
  ])('on column %i of %s finds its rows', async (column, text, ids) => {
    const table = await (await openDesk(THINGS)).table('t')
    table.setFilter({ columns: { [column]: text } })
    expect(await columnValues(table, 'id')).toEqual(ids.map(BigInt))
    expect(table.model.filterError).toBeUndefined()
  })

  it.each([
    [{ where: 'nme = 1' }, 'no such column: nme'],
    [{ where: '1) OR (1' }, 'parentheses'],
    [{ where: '1; DELETE FROM t' }, 'one expression'],
    [{ where: "s = 'open" }, 'not closed'],
    [{ where: 'n = :n' }, 'parameter'],
    [{ columns: { 2: '/(/' } }, 'The filter on s'],
  ])('that is wrong shows its error and keeps the last rows (%#)', async (filter, message) => {
    const desk = await openDesk(THINGS)
    const table = await desk.table('t')
    table.setFilter({ where: 't.n < 100 -- numbers' })
    await table.settled()
    table.setFilter(filter)
    expect(await columnValues(table, 'id')).toEqual([1n, 2n])
    await desk.sql('DELETE FROM t WHERE id = 1')
    expect(await columnValues(table, 'id')).toEqual([2n])
    expect(table.model.filterError.message).toContain(message)
  })

  it('searches a thousand columns', async () => {
    const columns = Array.from({ length: 1500 }, (_, index) => `c${index}`)
    const desk = await openDesk(
      `CREATE TABLE w (${columns}); INSERT INTO w (c0, c1499) VALUES (1, 'no'), (2, 'yes')`,
    )
    const table = await desk.table('w')
    table.setFilter({ search: 'YE' })
    expect(await columnValues(table, 'c0')).toEqual([2n])
  })
})

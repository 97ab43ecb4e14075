import { describe, expect, it } from 'vitest'
import { DEFAULT } from '@/sql/edit'
import { caseSql } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { at, columnValues, only, openDesk, set } from './desk'

const STORED = 'SELECT id, typeof(v), hex(v) FROM sample ORDER BY id'

describe.each(['sqlite-wasm', 'sql.js'] as const)('values on %s', (driver) => {
  async function openSample() {
    const desk = await openDesk({ sql: caseSql('values.sql'), driver })
    return { desk, table: await desk.table('sample') }
  }

  it('reach the model exactly, each in its storage class', async () => {
    const { table } = await openSample()
    expect((await columnValues(table, 'v')).slice(0, 17)).toEqual([
      ...[2n ** 63n - 1n, -(2n ** 63n), 9007199254740993n, 1, 0.30000000000000004, 1.25e-300],
      ...[Infinity, null, '', 'NULL', '007', 'a\0b\0', 'caf\udce9', '\ufeffa', 'a\r\nb\nc'],
      ...[new Uint8Array(), Uint8Array.of(0, 255, 128)],
    ])
  })

  it('are clean when set to what they hold, also after another value', async () => {
    const { table } = await openSample()
    for (let row = 0; row < table.model.rowCount; row++) {
      const original = await table.model.value(row, at(table, 'v'))
      await set(table, row, 'v', original)
      expect(table.changeCount).toBe(0)
      await set(table, row, 'v', 'other')
      expect(table.record(row).state).toBe('changed')
      await set(table, row, 'v', original)
      expect(table.changeCount).toBe(0)
    }
  })

  it('are untouched by an edit of another column', async () => {
    const { desk, table } = await openSample()
    const before = queryFile(desk.database.bytes(), STORED)
    for (let row = 0; row < table.model.rowCount; row++)
      await set(table, row, 'note', `note ${row}`)
    expect(await table.submitAll()).toBe(true)
    expect(queryFile(desk.database.bytes(), STORED)).toEqual(before)
    expect(await desk.sql('SELECT count(note) FROM sample')).toEqual([[20n]])
  })

  it('are fetched as a prefix when long, and edited and duplicated whole', async () => {
    const { desk, table } = await openSample()
    expect(table.record(19).cells[at(table, 'v')].value).toMatchObject({ bytes: 300_003 })
    await table.duplicateRows(only(19))
    await set(table, 19, 'v', `${await table.model.value(19, at(table, 'v'))}!`)
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql('SELECT length(v), substr(v, -4) FROM sample WHERE id >= 20')).toEqual([
      [300_004n, 'end!'],
      [300_003n, 'xend'],
    ])
  })
})

describe('values', () => {
  it('of a long blob stay unread until they are asked for', async () => {
    const desk = await openDesk(
      `CREATE TABLE t (b BLOB, n); INSERT INTO t VALUES (zeroblob(3000000), 1)`,
    )
    const table = await desk.table('t')
    expect(table.record(0).cells[0].value).toEqual({ prefix: new Uint8Array(), bytes: 3_000_000 })
    expect((await table.model.value(0, 0)).length).toBe(3_000_000)
    await set(table, 0, 'n', 2n)
    expect(await table.submitAll()).toBe(true)
    await set(table, 0, 'b', null)
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql('SELECT * FROM t')).toEqual([[null, 2n]])
  })

  it('can be set to their default, however that is written', async () => {
    const desk = await openDesk(`
      CREATE TABLE t (a DEFAULT "b", b DEFAULT word, c DEFAULT (1 + 2), d DEFAULT -1.0, e);
      INSERT INTO t VALUES (0, 0, 0, 0, 0)`)
    const table = await desk.table('t')
    await table.setData(
      table.model.columns.map(({ index }) => ({ row: 0, column: index, value: DEFAULT })),
    )
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql('SELECT * FROM t')).toEqual([['b', 'word', 3n, -1, null]])
  })
})

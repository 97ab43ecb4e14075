import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { openTest } from '../../support/engine'
import { scratchPath } from '../../support/scratch'
import { accessOf, type AccessFile, type AccessTable } from './access-files'
import { load, preview, query, rowsOf } from './transfers'

const VERSIONS = [0, 1, 2]
const memo = 'A long memo. '.repeat(400)
const shop: AccessFile = {
  tables: {
    Customer: {
      columns: { Code: 'text', Name: 'text', Notes: 'memo' },
      indexes: [
        ['primary', 'Code'],
        ['unique', 'Name'],
      ],
      rows: [
        ['ANN', 'Zoë', memo],
        ['OLD', 'gone', null],
        ['BOB', 'x'.repeat(255), memo.slice(0, 100)],
        ['CY', '', 'short'],
      ],
      deleted: [1],
      moved: [3],
    },
    Line: {
      columns: { Sale: 'long', No: 'short' },
      indexes: [['primary', 'Sale', 'No']],
      rows: [[1, 1]],
    },
    Remark: {
      columns: { Sale: 'long', No: 'short' },
      rows: [
        [1, 1],
        [0, 0],
      ],
    },
    Sale: {
      columns: { Id: 'long', Customer: 'text', Files: 'attachment' },
      indexes: [
        ['primary', 'Id'],
        ['plain', 'Id'],
        ['plain', 'Customer'],
        ['unique', 'Files'],
      ],
      rows: Array.from({ length: 600 }, (_, at) => [at + 1, at === 0 ? 'ann' : 'BOB', at]),
    },
  },
  relations: {
    'Sale.Customer Customer.Code': 0x100,
    'Line.Sale Sale.Id': 0x1000,
    'Remark.Sale,No Line.Sale,No': 2,
    'Remark.No Line.No': 2,
  },
  others: { Totals: 5, '~sq_cMain': 5, Main: -32768, Prices: 6 },
}

async function imported(table: AccessTable, file: Partial<AccessFile> = {}) {
  await using db = await openTest()
  const { notes } = await load(db, accessOf({ ...file, tables: { t: table } }))
  const types = (await query(db, "SELECT type FROM pragma_table_info('t')")).flat()
  return { notes, types, rows: await rowsOf(db, 't') }
}

it.each(VERSIONS)('imports the tables, keys and relations of version %i', async (version) => {
  await using db = await openTest()
  const { notes, written } = await load(db, accessOf({ ...shop, version }))
  expect(written).toBe(606)
  expect(await rowsOf(db, 'Customer')).toEqual([
    ['ANN', 'Zoë', memo],
    ['BOB', 'x'.repeat(255), memo.slice(0, 100)],
    ['CY', '', 'short'],
  ])
  expect(notes).toEqual([
    expect.stringMatching(/^Attachments.*: Sale\.Files\.$/),
    'Linked tables are left out: Prices.',
    'Queries are left out: Totals.',
    'Forms are left out: Main.',
    expect.stringMatching(/did not enforce.*: Remark → Line\.$/),
    expect.stringMatching(/^Relations left out.*: Remark → Line\.$/),
    expect.stringMatching(/^Default values/),
    'Some rows are left without a parent: 1 row of Remark (Sale, No) → Line.',
  ])
  expect(await query(db, `SELECT "from", "to" FROM pragma_foreign_key_list('Remark')`)).toEqual([
    ['Sale', 'Sale'],
    ['No', 'No'],
  ])
  expect(await query(db, `SELECT name, "unique" FROM pragma_index_list('Sale')`)).toEqual([
    ['Sale_Customer', 0n],
  ])
  await expect(query(db, "INSERT INTO Customer VALUES ('Z', 'Zoë', '')")).rejects.toThrow(/UNIQUE/)
  await query(db, "UPDATE Customer SET Code = 'A' WHERE Code = 'ANN'")
  expect(await query(db, "INSERT INTO Sale (Customer) VALUES ('cy') RETURNING Id")).toEqual([
    [601n],
  ])
  expect(await query(db, 'SELECT Customer FROM Sale WHERE Id = 1')).toEqual([['A']])
  await query(db, 'DELETE FROM Remark')
  await query(db, 'DELETE FROM Sale WHERE Id = 1')
  expect(await rowsOf(db, 'Line')).toEqual([])
})

const hasMdbtools = !spawnSync('mdb-export', ['--version']).error
it.skipIf(!hasMdbtools).each(VERSIONS)('reads version %i as mdbtools does', async (version) => {
  const path = scratchPath('shop.mdb')
  const file = accessOf({ ...shop, version })
  writeFileSync(path, file)
  await using db = await openTest()
  await load(db, file)
  for (const table of ['Customer', 'Line', 'Remark']) {
    const { stdout } = spawnSync('mdb-export', ['-HQ', path, table], { encoding: 'utf8' })
    const lines = (await rowsOf(db, table)).map((row) => row.join())
    expect(stdout.trimEnd().split('\n').sort()).toEqual(lines.sort())
  }
})

it('keeps every value of every type', async () => {
  const guid = Buffer.from('33221100554477668899aabbccddeeff', 'hex')
  const blob = Buffer.from(memo)
  const { types, rows } = await imported({
    columns: {
      a: 'boolean',
      b: 'byte',
      c: 'short',
      d: 'bigint',
      e: 'single',
      f: 'double',
      g: 'currency',
      h: 'decimal',
      i: 'guid',
      j: 'ole',
      k: 'text',
    },
    rows: [
      [true, 255, -2, 2n ** 63n - 1n, 0.1, 1, -123_456, -5, guid, blob, '007 Győr 😀'],
      [
        false,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        Buffer.from('fffe41005101004200', 'hex'),
      ],
      [true, 1],
    ],
  })
  expect(types.join()).toBe('BOOLEAN,INTEGER,INTEGER,INTEGER,REAL,REAL,REAL,REAL,TEXT,BLOB,TEXT')
  const id = '{00112233-4455-6677-8899-AABBCCDDEEFF}'
  expect(rows).toEqual([
    [
      1n,
      255n,
      -2n,
      2n ** 63n - 1n,
      0.1,
      1,
      -12.3456,
      -0.05,
      id,
      new Uint8Array(blob),
      '007 Győr 😀',
    ],
    [0n, ...Array(9).fill(null), 'AőB'],
    [1n, 1n, ...Array(9).fill(null)],
  ])
})

it('tells dates from times by all the values of a column', async () => {
  const { types, rows } = await imported({
    columns: { day: 'date', time: 'date', both: 'date' },
    rows: [
      [45_366, 0, 45_366],
      [-1, 0.395_833_333_333_333_3, -1.25],
    ],
  })
  expect(types).toEqual(['DATE', 'TIME', 'DATETIME'])
  expect(rows).toEqual([
    ['2024-03-15', '00:00:00', '2024-03-15 00:00:00'],
    ['1899-12-29', '09:30:00', '1899-12-29 06:00:00'],
  ])
})

it('keeps the seven decimals of Date/Time Extended', async () => {
  const stored = (days: number, ticks: number) => [
    Buffer.from(`${[days, ticks].map((n) => String(n).padStart(19, '0')).join(':')}:7\0`),
  ]
  const { types, rows } = await imported(
    {
      columns: { at: 'extended' },
      rows: [stored(0, 0), stored(738_959, 342_005_000_000), stored(3_652_058, 863_999_999_999)],
    },
    { version: 6 },
  )
  expect(types).toEqual(['DATETIME'])
  expect(rows.flat()).toEqual([
    '0001-01-01 00:00:00',
    '2024-03-15 09:30:00.5',
    '9999-12-31 23:59:59.9999999',
  ])
})

it.each(VERSIONS)('passes over the dropped columns of version %i', async (version) => {
  const table: AccessTable = {
    columns: { a: 'long', b: 'text', c: 'short', d: 'text', e: 'boolean' },
    dropped: ['a', 'b'],
    rows: [
      [1, 'gone', 2, 'kept', true],
      [null, null, 3, 'too', false],
      [4, 'older'],
    ],
  }
  expect((await imported(table, { version })).rows).toEqual([
    [2n, 'kept', 1n],
    [3n, 'too', 0n],
    [null, null, 0n],
  ])
})

it('leaves out a calculated field, and names it', async () => {
  const { notes, rows } = await imported(
    { columns: { a: 'text', b: 'text', c: 'text' }, calculated: ['b'], rows: [['x', 'y', 'z']] },
    { version: 3 },
  )
  expect(rows).toEqual([['x', 'z']])
  expect(notes[0]).toMatch(/calculated fields are left out: t\.b\.$/)
})

it('keeps a decimal column as text if any value would round', async () => {
  const rows = [[150], [1_234_567_890_123_456_789_012n]]
  expect(await imported({ columns: { n: 'decimal' }, rows })).toEqual({
    types: ['TEXT'],
    rows: [['1.50'], ['12345678901234567890.12']],
    notes: expect.arrayContaining([expect.stringMatching(/“n” is text/)]),
  })
})

it('reads Access 97 in the code page that it names', async () => {
  const table = { columns: { city: 'text' }, rows: [['Gy\xf5r']] } satisfies AccessTable
  expect((await imported(table, { version: 0, codePage: 1250 })).rows).toEqual([['Győr']])
})

it('renames a table whose name is taken, and leaves out those that the user does', async () => {
  await using db = await openTest({ sql: 'CREATE TABLE sale (a)' })
  const settings = { omittedTables: ['Customer', 'Remark'] }
  const { tables, notes } = await load(db, accessOf(shop), { settings })
  expect(tables.map(({ name }) => name)).toEqual(['Line', 'Sale_2'])
  expect(notes.join(' ')).toMatch(/Sale → Sale_2.*Sale → Customer/)
  expect(await query(db, `SELECT "table" FROM pragma_foreign_key_list('Line')`)).toEqual([
    ['Sale_2'],
  ])
})

it.each(VERSIONS)('says that version %i is protected by a password', async (version) => {
  expect((await preview(accessOf({ ...shop, version, locked: true }))).problem).toMatch(/password/)
})

it('imports nothing from a file whose rows are damaged, and names the table', async () => {
  const file = accessOf(shop)
  const page = Math.floor(file.lastIndexOf('\xff\xfeBOB', undefined, 'latin1') / 4096) * 4096
  await using db = await openTest()
  await expect(load(db, Buffer.from(file).fill(0, page, page + 4096))).rejects.toThrow(
    /^Sale: The Access database is damaged/,
  )
  await expect(load(db, file.subarray(0, 30_000))).rejects.toThrow(/cut short/)
  expect(await query(db, 'SELECT * FROM sqlite_master')).toEqual([])
})

it('ends with a plain error or a result, whichever byte is damaged', async () => {
  const file = accessOf(shop)
  const used = [...file.keys()].filter((at) => at > 4096 && at % 4096 < 200 && file[at] !== 0)
  await using db = await openTest()
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...used), fc.nat(255), async (at, byte) => {
      const outcome = await load(db, Buffer.from(file).fill(byte, at, at + 1)).then(
        () => 'read',
        (error: Error) => error.message,
      )
      expect(outcome).toMatch(/^read|damaged|no table|constraint failed|duplicate column/)
    }),
    { seed: 1, numRuns: 30 },
  )
})

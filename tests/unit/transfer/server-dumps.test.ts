import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { sortFiles } from '@/client/registry/sort-files'
import { DRIVER_NAMES } from '@/sql/drivers'
import type { ImportReport } from '@/sql/protocol/transfer'
import { toHex, type Value } from '@/sql/value'
import { openTest, type TestDatabase } from '../../support/engine'
import { casePath } from '../../support/samples'
import { fileAt, fileOf, load, preview, query, rowsOf } from './transfers'

const dump = (name: string) => fileAt(casePath(`dumps/${name}`))
const MYSQL = [
  'mysqldump.sql',
  'mysqldump-hex.sql.gz',
  'phpmyadmin.sql',
  'mysqldump-databases.sql.gz',
]
const POSTGRES = [
  'pg_dump.sql',
  'pg_dump-inserts.sql.gz',
  'pg_dump-clean.sql.gz',
  'pg_dumpall.sql.gz',
]

/** What the server itself gave for each table, as text. */
function serverRows(server: string, schema: string) {
  const tables = new Map<string, (string | null)[][]>()
  for (const line of readFileSync(casePath(`dumps/${server}-rows.jsonl`), 'utf8')
    .trim()
    .split('\n')) {
    const [name, ...row] = JSON.parse(line)
    const [home, table] = name.split('.')
    if (home === schema) tables.set(table, [...(tables.get(table) ?? []), row])
  }
  return tables
}

const digits = (text: string) =>
  text
    .replace(/^(-?)0+(?=\d)/, '$1')
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '')

/** Allows only for the changes that the report lists. */
function matches(value: Value, theirs: string | null, type: string) {
  if (value === null || theirs === null) return value === theirs
  if (value instanceof Uint8Array) return type === 'BLOB' && theirs === `\\x${toHex(value)}`
  if (type === 'BOOLEAN') return value === (theirs === 't' ? 1n : 0n)
  if (typeof value === 'bigint') return String(value) === digits(theirs)
  if (typeof value === 'number')
    return type.match(/DEC|NUM/) ? String(value) === digits(theirs) : value === Number(theirs)
  if (/TIME/.test(type)) return value === theirs.replace(/(:[\d.]+[+-]\d\d)$/, '$1:00')
  return value === theirs && (/TEXT|CHAR|DATE|^$/.test(type) || theirs === 'NaN')
}

async function expectRows(db: TestDatabase, table: string, expected: (string | null)[][] = []) {
  const types = (await query(db, `SELECT type FROM pragma_table_xinfo('${table}')`)).map(String)
  const rows = await rowsOf(db, table)
  const isSame = (row: Value[], theirs: (string | null)[]) =>
    row.length === theirs.length &&
    row.every((value, at) => matches(value, theirs[at] ?? null, types[at] ?? ''))
  expect(rows, table).toHaveLength(expected.length)
  const unmatched = expected.filter((theirs) => !rows.some((row) => isSame(row, theirs)))
  expect(unmatched, `${table}: ${rows.join('\n')}`).toEqual([])
}

function listed({ listed = [] }: ImportReport, what: RegExp) {
  return listed.filter((group) => what.test(group.what)).flatMap(({ items }) => items)
}

const names = async (db: TestDatabase, type: string) =>
  (
    await query(
      db,
      `SELECT name FROM sqlite_master WHERE type = '${type}' AND name NOT LIKE 'sqlite%' ORDER BY 1`,
    )
  ).flat()

describe.each(MYSQL)('the real dump %s', (name) => {
  const customer = name.includes('databases') ? 'shop_customer' : 'customer'

  it('gives the rows that MariaDB gave', async () => {
    await using db = await openTest()
    expect(await preview(dump(name))).toMatchObject({
      settings: { format: 'mysql', encoding: 'utf-8' },
      questions: [],
    })
    expect((await load(db, dump(name))).notes).toEqual([])
    const tables = serverRows('mysql', 'shop')
    expect(tables.size).toBe(7)
    // phpMyAdmin itself writes a BIT(64) without its top bit.
    if (name === 'phpmyadmin.sql') tables.get('numbers')?.[1]?.splice(12, 1, String(2n ** 63n - 1n))
    for (const [table, rows] of tables)
      await expectRows(db, table === 'customer' ? customer : table, rows)
    if (customer !== 'customer') {
      await expectRows(db, 'archive_customer', serverRows('mysql', 'archive').get('customer'))
    }
    expect(await rowsOf(db, 'empty')).toEqual([])
    expect(await query(db, 'PRAGMA integrity_check')).toEqual([['ok']])
  })

  it('keeps keys, defaults and numbering, and lists the rest', async () => {
    await using db = await openTest()
    const report = await load(db, dump(name))
    const add = `INSERT INTO ${customer} (name) VALUES ('new') RETURNING id, tier, credit, active, created > '2025'`
    expect(await query(db, add)).toEqual([[100n, 'new', 0.5, 1n, 1n]])
    expect(await query(db, 'INSERT INTO "order" (customer_id) VALUES (100) RETURNING *')).toEqual([
      [9007199254740994n, 100n, "a\\b'c"],
    ])
    await expect(query(db, `UPDATE ${customer} SET email = 'x'`)).rejects.toThrow(/UNIQUE/)
    await expect(query(db, `UPDATE ${customer} SET tier = 'x'`)).rejects.toThrow(/CHECK/)
    await expect(query(db, `UPDATE ${customer} SET credit = -1`)).rejects.toThrow(/CHECK/)
    await expect(query(db, 'UPDATE line SET position = 1')).rejects.toThrow(/UNIQUE/)
    await expect(query(db, 'UPDATE line SET order_id = 5')).rejects.toThrow(/FOREIGN KEY/)
    await query(db, `DELETE FROM ${customer} WHERE id = 100`)
    expect(await rowsOf(db, 'order')).toHaveLength(2)
    expect(await names(db, 'index')).toEqual(['by_name', 'order_by_name', 'order_customer'])
    expect(await names(db, 'view')).toEqual(['spending'])
    expect(listed(report, /^Views that/).sort()).toEqual([
      'a_month: no such table: main.months',
      'months: it uses date_format()',
    ])
    expect(listed(report, /^Triggers/)).toEqual(['note_order'])
    expect(listed(report, /^Procedures/)).toEqual(/hex|php/.test(name) ? ['clear'] : [])
    expect(listed(report, /^Indexes of a kind/)).toEqual(['customer.by_note (fulltext)'])
    expect(listed(report, /ON UPDATE/)).toEqual(['customer.created: current_timestamp()'])
    expect(listed(report, /more digits/)).toEqual(
      expect.arrayContaining(['numbers.huge', 'numbers.vast']),
    )
    expect(listed(report, /^Zero dates/)).toEqual(['times.day', 'times.moment'])
    expect(listed(report, /^Bit/)).toEqual(['numbers.flag', 'numbers.mask', 'numbers.all_bits'])
    expect(listed(report, /time zone/)).toEqual(['customer.created'])
    expect(listed(report, /^Options|^Other/)).toEqual([])
  })
})

describe.each(POSTGRES)('the real dump %s', (name) => {
  const isCluster = name.includes('dumpall')
  const customer = isCluster ? 'postgres_customer' : 'customer'

  it('gives the rows that PostgreSQL gave', async () => {
    await using db = await openTest()
    expect((await preview(dump(name))).settings).toEqual({ format: 'postgres', encoding: 'utf-8' })
    expect((await load(db, dump(name))).notes).toEqual([])
    const tables = serverRows('postgres', 'public')
    expect(tables.size).toBe(10)
    for (const [table, rows] of tables)
      await expectRows(db, table === 'customer' ? customer : table, rows)
    await expectRows(db, 'archive_customer', serverRows('postgres', 'archive').get('customer'))
    expect(await rowsOf(db, 'empty')).toEqual([])
    expect(await query(db, `SELECT datetime(created) FROM ${customer} WHERE id = 2`)).toEqual([
      ['2024-07-01 10:00:00'],
    ])
    expect(await query(db, 'PRAGMA integrity_check')).toEqual([['ok']])
  })

  it('keeps keys, defaults and numbering, and lists the rest', async () => {
    await using db = await openTest()
    const report = await load(db, dump(name))
    const add = `INSERT INTO ${customer} (name) VALUES ('new') RETURNING id, tier, state, credit, active, created > '2025'`
    expect(await query(db, add)).toEqual([[100n, 'new', 'open', 0.5, 1n, 1n]])
    expect(await query(db, 'INSERT INTO "Order" (customer_id) VALUES (100) RETURNING *')).toEqual([
      [3n, 100n, "a\\b'c", -1n, null],
    ])
    await expect(query(db, `UPDATE ${customer} SET email = 'x'`)).rejects.toThrow(/UNIQUE/)
    for (const change of ["tier = 'x'", "state = 'x'", "name = 'xy'"]) {
      await expect(query(db, `UPDATE ${customer} SET ${change}`)).rejects.toThrow(/CHECK/)
    }
    await expect(query(db, "UPDATE reading SET day = '2024'")).rejects.toThrow(/UNIQUE/)
    await expect(query(db, 'UPDATE archive_customer SET heir = 5')).rejects.toThrow(/FOREIGN KEY/)
    await query(db, `DELETE FROM ${customer} WHERE id = 100`)
    expect(await rowsOf(db, 'Order')).toHaveLength(2)
    expect(await query(db, "SELECT name FROM pragma_table_info('heir')")).toEqual([['a'], ['b']])
    expect(await names(db, 'index')).toEqual(['by_name', 'by_odd', 'by_value'])
    expect(await names(db, 'view')).toEqual(['archived', 'spending'])
    expect(listed(report, /^Views that/)).toEqual([
      'months: it uses to_char()',
      'tomorrows: it uses arithmetic on dates',
    ])
    expect(
      listed(report, /^(Extensions|Functions|Procedures|Triggers|Rules|Types)$/).sort(),
    ).toEqual(['citext', 'fill', 'note_order', 'note_order', 'pair', 'twice'])
    expect(listed(report, /^Indexes of a kind/)).toEqual(['customer.by_note (gin)'])
    expect(listed(report, /^Defaults$/)).toEqual(['Order.uid: gen_random_uuid()'])
    expect(listed(report, /^Checks that SQLite/)).toEqual([expect.stringContaining('note')])
    expect(listed(report, /more digits/)).toEqual(['numbers.vast'])
    expect(listed(report, /^NaN/).sort()).toEqual(['numbers.price', 'numbers.single'])
    expect(listed(report, /^Arrays/)).toEqual(['strings.counts', 'strings.words'])
    expect(listed(report, /^Booleans|bytea/)).toEqual(['customer.active', 'strings.raw'])
    expect(listed(report, /with a zone/)).toEqual(['customer.created', 'times.zoned'])
    expect(listed(report, /new names/)).toContain('archive.customer → archive_customer')
    expect(report.listed?.map(({ what }) => what)).toEqual(
      expect.arrayContaining(['Large objects', 'Owners and privileges']),
    )
    expect(listed(report, /^Options|^Other|^Sequences|does not define/)).toEqual([])
  })
})

it('reads a Latin-1 dump, whose definitions are UTF-8 and whose blobs are bytes', async () => {
  await using db = await openTest()
  await load(db, dump('mysqldump-latin1.sql'))
  await expectRows(db, 'customer', serverRows('mysql', 'archive').get('customer'))
  expect(await query(db, 'INSERT INTO customer (id) VALUES (8) RETURNING größe')).toEqual([
    ['groß'],
  ])
})

it.each(DRIVER_NAMES)('imports under the driver %s', async (driver) => {
  await using db = await openTest({ driver })
  await load(db, dump('pg_dump.sql'))
  for (const [table, rows] of serverRows('postgres', 'public')) await expectRows(db, table, rows)
})

it.each([
  ['with Windows line ends', (text: string) => text.replaceAll('\n', '\r\n')],
  ['with a byte-order mark', (text: string) => `\ufeff${text}`],
  ['as UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('reads a dump that was saved again %s', async (_, save) => {
  for (const [name, server, schema] of [
    ['pg_dump.sql', 'postgres', 'public'],
    ['phpmyadmin.sql', 'mysql', 'shop'],
  ] as const) {
    await using db = await openTest()
    await load(db, fileOf(save(await dump(name).text()), 'saved.txt'))
    for (const table of ['customer', 'strings']) {
      await expectRows(db, table, serverRows(server, schema).get(table))
    }
  }
})

it('names pg_dump’s custom format, under any name', async () => {
  const bytes = readFileSync(casePath('dumps/pg_dump-custom.dump'))
  expect((await preview(fileOf(bytes, 'a.sql'))).problem).toMatch(/custom.*pg_restore/)
  const { refusals } = await sortFiles([new File([bytes], 'a.backup')])
  expect(refusals[0]?.message).toMatch(/custom.*pg_restore/)
})

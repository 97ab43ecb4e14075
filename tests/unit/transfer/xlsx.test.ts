import { expect, it } from 'vitest'
import { numberReader } from '@workers/transfer/readers/xlsx-number'
import { openTest } from '../../support/engine'
import { casePath } from '../../support/samples'
import { exported, fileAt, fileOf, preview, query, read } from './transfers'
import { row, workbookOf, zipOf } from './workbooks'

const styled = (style: number, value: number) => `<c s="${style}"><v>${value}</v></c>`

it('reads dates, times and padded numbers by their format, in both date systems', async () => {
  const sheet =
    row(...'abcde') +
    row(styled(1, 45351), styled(2, 45351.75), styled(3, 0.5), styled(4, 1234), styled(5, 2.5))
  const file = await workbookOf({ sheet })
  expect((await read(file)).rows).toEqual([
    ['2024-02-29', '2024-02-29 18:00:00', '12:00:00', '01234', 2.5],
  ])
  expect((await read(await workbookOf({ sheet }, { date1904: 1 }))).rows[0]?.[0]).toBe('2028-03-01')
  expect((await read(file, { settings: { dateCells: false } })).rows[0]?.[0]).toBe(45351n)
})

it.each([
  ['time-format', ['Ann', '2024-03-15 09:30:00']],
  ['zip4', ['01234-5678', '012-34-5678', '555-1234', 0.075, 0.3]],
  ['inline-with-v', ['1.', 5n]],
])('reads %s.xlsx', async (name, values) => {
  expect((await read(fileAt(casePath(`import/${name}.xlsx`)))).rows).toEqual([values])
})

it.each([
  ['h:mm AM/PM', '45366.75', '2024-03-15 18:00:00'],
  ['mm:ss', '0.0625', '01:30:00'],
  ['[h]:mm', '1.5', '36:00:00'],
  ['[mm]', '-1.5', '-36:00:00'],
  ['[<=99999]00000;00000\\-0000', '1234', '01234'],
  ['[<=99999]00000;00000\\-0000', '12345678', '01234-5678'],
  ['[<=9999999]###-####;(###) ###-####', '2125551234', '(212) 555-1234'],
  ['0#" "##" "##', '12345', '01 23 45'],
  ['"No. "000;@', '12345', 'No. 12345'],
  ['00000', '1.5', 1.5],
  ['#\\ ##0', '1234', 1234n],
  ['00" kg"', '5', 5n],
  ['"$"00', '5', 5n],
  ['0.00', '5', 5n],
])('reads a cell in the format %s that holds %s', (format, text, value) => {
  expect(numberReader(format, false, true)(text)).toBe(value)
})

it('reads shared, rich and escaped strings, and puts sparse cells in their columns', async () => {
  const strings =
    '<si><r><t>a_x000D_</t></r><r><t xml:space="preserve"> _x005F_x0041_ &amp;&#x1F642;</t></r><rPh><t>hint</t></rPh></si>'
  const sheet = `${row('Title')}<row r="3"><c r="B3" t="str"><f>X</f><v>x</v></c><c t="str"><v>y</v></c><c t="str"><v>z</v></c></row>
    <row r="4"><c r="B4" t="s"><v>0</v></c><c r="D4"><v>9007199254740993</v></c></row><row r="9"><c r="C9" t="b"><v>1</v></c></row>`
  expect(await read(await workbookOf({ sheet }, { strings }))).toMatchObject({
    names: ['x', 'y', 'z'],
    rows: [
      ['a\r _x0041_ &🙂', null, 9007199254740993n],
      [null, 1n, null],
    ],
  })
})

it('takes text for a number only among numbers', async () => {
  const { rows } = await read(
    await workbookOf({ s: row('a', 'b') + row('12', 1.5) + row('13', '1,234.5') }),
  )
  expect(rows).toEqual([
    ['12', 1.5],
    ['13', 1234.5],
  ])
})

it('passes over a cover sheet, and imports several sheets as one', async () => {
  const data = row('a', 'b') + row(1, 2)
  const file = fileOf(
    await workbookOf({ cover: row('Report'), one: data, two: data + row(3, 4), none: '' }),
  )
  expect(await preview(file)).toMatchObject({ name: 'one', parts: ['cover', 'one', 'two', 'none'] })
  await using db = await openTest()
  const importing = (...parts: string[]) =>
    db.client.request('transfer.import', {
      files: [{ file, name: file.name, tables: parts.map((part) => ({ settings: { part } })) }],
    })
  await expect(importing('one', 'none')).rejects.toThrow(/^none: There are no rows/)
  await importing('one', 'two')
  expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([['one'], ['two']])
})

it('refuses what is no workbook or is past a limit', async () => {
  await expect(read(await zipOf({ '_rels/.rels': '<Relationships/>' }))).rejects.toThrow(
    /zip archive, but no XLSX/,
  )
  await expect(read((await workbookOf({ s: row(1) })).subarray(0, 300))).rejects.toThrow(/damaged/)
  await expect(read(await workbookOf({ s: '<row r="1048577"/>' }))).rejects.toThrow(
    /1,048,576 rows/,
  )
  await expect(read(await workbookOf({ s: row('<c r="XFD1"><v>1</v></c>') }))).rejects.toThrow(
    /2,000 columns/,
  )
})

it('writes formulas and long integers as text, and refuses text that a cell cannot hold', async () => {
  await using db = await openTest({
    sql: `CREATE TABLE t (a, b, c); INSERT INTO t VALUES ('=1+1', 9007199254740993, 999999999999999), (' <_x0041_>' || char(0, 13, 10), NULL, 0.1);
      CREATE TABLE long AS SELECT printf('%.*c', 40000, 'x') AS v`,
  })
  expect((await read((await exported(db, 't', { format: 'xlsx' })).file)).rows).toEqual([
    ['=1+1', '9007199254740993', 999999999999999],
    [' <_x0041_>\0\r\n', null, 0.1],
  ])
  await expect(exported(db, 'long', { format: 'xlsx' })).rejects.toThrow(/Row 1 of “v” is longer/)
  expect(await db.engine.store.exists('exported')).toBe(false)
})

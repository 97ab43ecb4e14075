import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { encode, fileOf, preview, read } from './transfers'

const CLEAN = 'name,born,amount\nZoë Müller,1984-03-25,1234.5\nJosé,1990-11-02,-7.25\n'
const TABLE = {
  names: ['name', 'born', 'amount'],
  types: ['TEXT', 'DATE', 'REAL'],
  rows: [
    ['Zoë Müller', '1984-03-25', 1234.5],
    ['José', '1990-11-02', -7.25],
  ],
}

const dates = (a: string, b: string) => CLEAN.replace('1984-03-25', a).replace('1990-11-02', b)
const amounts = (a: string, b: string) =>
  CLEAN.replaceAll(',', ';').replace('1234.5', a).replace('-7.25', b)
const column = async (...values: string[]) =>
  (await read(`k,v\n${values.map((value) => `k,${value}\n`).join('')}`)).rows.map((row) => row[1])

describe('an ordinary file gives the same table as a clean one', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16 BE, unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': encode(CLEAN, 'windows-1252'),
      'Mac Roman': encode(CLEAN, 'macintosh'),
      'DOS 850': encode(CLEAN, 'ibm850'),
      gzip: gzipSync(CLEAN),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      'a DOS end mark': `${CLEAN}\x1a`,
      tabs: CLEAN.replaceAll(',', '\t'),
      pipes: CLEAN.replaceAll(',', '|'),
      'a sep= line': `sep=^\n${CLEAN.replaceAll(',', '^')}`,
      'padded fields': CLEAN.replaceAll(',', ', '),
      'every field quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'trailing separators': CLEAN.replaceAll('\n', ',\n'),
      'empty rows': `\n${CLEAN.replaceAll('\n', '\n\n,,\n')}`,
      'a title': `People\n${CLEAN}`,
      'a padded title': `People,,\nMade on,2024-01-31,\n,,\n${CLEAN}`,
      'a title with a comma': `People, by age\n${CLEAN}`,
      'decimal commas': amounts('1.234,50', '-7,25'),
      'thousands commas': amounts('1,234.5', '(7.25)'),
      'thousands spaces': amounts('1\u00a0234,5', '7,25-'),
      'Swiss numbers': amounts("1'234.50", '−7.25'),
      'day first': dates('25/03/1984', '02/11/1990'),
      'month first': dates('3/25/84', '11/2/90'),
      'dotted dates': dates('25.03.1984', '2.11.1990'),
      'year first': dates('1984/3/25', '1990/11/02'),
      'month names': dates('25-Mar-84', '"November 2nd, 1990"'),
      'German month names': dates('25. März 1984', '2. Nov. 1990'),
    }),
  )('%s', async (_, content) => {
    expect(await read(content)).toMatchObject(TABLE)
  })

  it.each([
    ['windows-1252', 'Crème brûlée – 5 €'],
    ['windows-1252', 'Søren Müller García'],
    ['windows-1250', 'Łódź i Gdańsk'],
    ['windows-1252', 'Þórður Jónsson'],
    ['windows-1251', 'Москва и область'],
    ['koi8-r', 'Москва и область'],
  ])('finds %s in %s', async (encoding, text) => {
    expect((await read(encode(`id,name\n1,${text}\n`, encoding))).rows).toEqual([[1n, text]])
  })
})

describe('columns', () => {
  it('names blank and repeated columns', async () => {
    expect((await read('a,,A,a_2\n1,2,3,4\n')).names).toEqual(['a', 'column_2', 'A_3', 'a_2'])
  })

  it('keeps the first row of a file without a header, and takes years for names', async () => {
    expect((await read('ann,1\nbob,2\n')).rows).toHaveLength(2)
    expect((await read('land,2020,2021\nx,1,2\n')).names).toEqual(['land', '2020', '2021'])
  })

  it('reads one column of decimal commas', async () => {
    expect((await read('amount\n1,5\n2,25\n')).rows).toEqual([[1.5], [2.25]])
  })

  it.each([
    ['007', '12'],
    ['+15550100', '12'],
    ['9223372036854775808', '12'],
    ['0.12345678901234567890123', '1.5'],
    ['9007199254740993', '1.5'],
    ['12E3', '1234'],
    ['555 123 456', '555 123 457'],
    ['1.2.10', '1.3.11'],
    ['31/12/2024', '12/31/2024'],
    ['30/02/2024', '01/03/2024'],
  ])('keeps %s beside %s as text', async (...values) => {
    expect(await column(...values)).toEqual(values)
  })

  it('keeps 64-bit integers, times and stand-ins for missing numbers', async () => {
    expect(await column('9223372036854775807', 'n/a')).toEqual([9223372036854775807n, 'n/a'])
    expect(await column('5/19/2006 12:05 AM', '5/1/2006 1:00:09 pm +0200')).toEqual([
      '2006-05-19 00:05:00',
      '2006-05-01 13:00:09+02:00',
    ])
  })

  it('tells an empty field from a quoted one, unless told not to', async () => {
    const rows = async (emptyFields?: 'null' | 'text') =>
      (await read('a,b,c\nx,,""\n', { settings: { emptyFields } })).rows
    expect(await rows()).toEqual([['x', null, '']])
    expect(await rows('null')).toEqual([['x', null, null]])
    expect(await rows('text')).toEqual([['x', '', '']])
  })

  it('shows each conversion, which the type Text switches off', async () => {
    const file = 'd;n\n31.03.2025;1.234,50\n'
    expect((await preview(file)).columns.map(({ conversion }) => conversion)).toEqual([
      { from: '31.03.2025', to: '2025-03-31' },
      { from: '1.234,50', to: '1234.5' },
    ])
    const columns = { 0: { type: 'text' }, 1: { type: 'text' } } as const
    expect((await read(file, { columns })).rows).toEqual([['31.03.2025', '1.234,50']])
  })
})

describe('doubt', () => {
  it.each([
    ['a,d\nx,01/02/2024\n', ['2024-02-01', '2024-01-02']],
    ['a,n\nx,"1,234"\n', [1234n, 1.234]],
    ['a;n\nx;1.234\n', [1.234, 1234n]],
  ])('asks about %j and follows the answer', async (file, values) => {
    await expect(read(file)).rejects.toThrow(/Line 2, column/)
    const answers = (await preview(file)).questions[0]?.answers ?? []
    const tables = await Promise.all(answers.map(({ settings }) => read(file, { settings })))
    expect(tables.map(({ rows }) => rows[0]?.[1])).toEqual(values)
  })

  it.each([
    ['windows-1250', 'Dvořák Přemysl'],
    ['windows-1254', 'Işık Doğan'],
  ])('asks whether it is %s that spells %s', async (encoding, text) => {
    const { questions } = await preview(encode(`id,name\n1,${text}\n`, encoding))
    expect(questions[0]?.answers.map(({ settings }) => settings)).toContainEqual({ encoding })
  })

  it('does not ask where another column settles it', async () => {
    const { rows } = await read('a;b;c;d\n1.234;2,5;01/02/2024;31/12/2024\n')
    expect(rows).toEqual([[1234n, 2.5, '2024-02-01', '2024-12-31']])
  })

  it('stops at a row with too many fields, and can keep them', async () => {
    await expect(read('a,b\n1,2\n3,4,5\n6\n')).rejects.toThrow(/Line 3 has 3 fields/)
    const { rows } = await read('a,b\n1,2\n3,4,5\n6\n', { settings: { keepExtraFields: true } })
    expect(rows).toEqual([
      [1n, 2n, null],
      [3n, 4n, 5n],
      [6n, null, null],
    ])
  })
})

describe('refusals name the line and the cause', () => {
  it.each([
    ['a,b\n"x\ny",1\n"open,2\n', /Line 4 opens a quote/],
    ['a,b\n"say, "hi"",1\n', /Line 2 has a quoted field/],
    [`${'a,'.repeat(2001)}\n`, /Line 1 has more than 2,000 columns/],
    [
      Buffer.concat([Buffer.from('a\nüö\nb'), Buffer.from([0xff])]),
      /Line 3 has bytes that are not valid UTF-8/,
    ],
    [gzipSync(CLEAN).subarray(0, 40), /gzip file is damaged/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls/],
    [new Uint8Array(500).map((_, index) => index * 7), /binary data/],
    ['', /empty/],
  ])('case %#', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message)
    expect((await preview(content)).problem).toMatch(message)
  })

  it('finds the code page of a byte that comes late', async () => {
    const { rows } = await read(
      fileOf(encode(`a\n${`${'x'.repeat(999)}\n`.repeat(600)}Café\n`, 'windows-1252')),
    )
    expect(rows.at(-1)).toEqual(['Café'])
  })
})

it('reads a report with a title and no rows as an empty table', async () => {
  expect(await read('Umsätze März\r\n\r\nDatum;Empfänger;Betrag\r\n')).toMatchObject({
    names: ['Datum', 'Empfänger', 'Betrag'],
    rows: [],
  })
  expect((await read('colours\n\nred; green; blue\n')).rows).toEqual([['red; green; blue']])
})

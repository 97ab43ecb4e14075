import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { LIMITS } from '@workers/transfer/limits'
import { casePath } from '../../support/samples'
import { fileAt, fileOf, preview, read } from './transfers'
import { zipOf } from './workbooks'

// LibreOffice saved one workbook in all three formats.
const saved = (extension: string) => fileAt(casePath(`workbooks/cells.${extension}`))

describe.each(['xls', 'ods'])('a workbook saved as .%s', (extension) => {
  const file = saved(extension)

  it('opens at its first table, and lists its hidden sheet last', async () => {
    expect(await preview(file)).toMatchObject({
      name: 'Values',
      parts: ['Cover', 'Values', 'Größen', 'Flags', 'Lookup'],
    })
    const { rows } = await read(file)
    expect(rows[0]?.slice(0, 6)).toEqual([
      'Győr 東京 😀',
      '2024-03-15',
      '2024-03-15 09:30:00',
      '09:30:00',
      '36:15:00',
      '01234',
    ])
    expect(rows[1]?.slice(-2)).toEqual(['#DIV/0!', '#N/A'])
  })

  it.each([
    { part: 'Values' },
    { part: 'Values', dateCells: false },
    { part: 'Größen' },
    { part: 'Flags' },
    { part: 'Lookup' },
  ])('gives what it gives as .xlsx, with %o', async (settings) => {
    const { rows, ...rest } = await read(file, { settings })
    const { rows: expected, ...expectedRest } = await read(saved('xlsx'), { settings })
    // LibreOffice writes only fifteen digits of a serial number to .xlsx.
    const near = (value: unknown) => (typeof value === 'number' ? expect.closeTo(value, 8) : value)
    expect(rows).toEqual(expected.map((row) => row.map(near)))
    expect(rest).toEqual(expectedRest)
  })

  it('is refused when it is cut short', async () => {
    const bytes = readFileSync(casePath(`workbooks/cells.${extension}`))
    await expect(read(bytes.subarray(0, bytes.length / 2))).rejects.toThrow(/damaged or cut short/)
  })
})

describe('an .xls file', () => {
  const words = (...numbers: number[]) => Buffer.from(Uint16Array.from(numbers).buffer)
  const record = (type: number, ...parts: Buffer[]) =>
    Buffer.concat([words(type, Buffer.concat(parts).length), ...parts])

  /** The records of Excel 95, or 97, with one sheet. */
  function records(version: number, globals: Buffer[], cells: Buffer[]) {
    const begin = (kind: number) => record(0x809, words(version, kind, 0, 0))
    const name = Buffer.from(version === 0x600 ? '\x01\0s' : '\x01s')
    const head = (at: number) =>
      Buffer.concat([begin(5), ...globals, record(0x85, words(at, 0, 0), name), record(0xa)])
    return Buffer.concat([head(head(0).length), begin(0x10), ...cells, record(0xa)])
  }
  const label = (text: string) =>
    record(0x204, words(0, 0, 0, text.length), Buffer.from(text, 'latin1'))
  const codePage = (number: number) => record(0x42, words(number))
  const first = async (bytes: Buffer, settings = {}) =>
    (await read(bytes, { settings: { header: false, ...settings } })).rows[0]?.[0]

  it('is read in the code page that it names, unless its text is Unicode', async () => {
    expect(await first(records(0x500, [codePage(1250)], [label('Gy\xf5r')]))).toBe('Győr')
    expect(await first(records(0x500, [codePage(932)], [label('\x93\x8c\x8b\x9e')]))).toBe('東京')
    const wide = record(0x204, words(0, 0, 0, 4), Buffer.of(1), Buffer.from('Győr', 'utf16le'))
    expect(await first(records(0x600, [codePage(1252)], [wide]))).toBe('Győr')
  })

  it('says so where it names no code page, and takes the one that is chosen', async () => {
    const bytes = records(0x500, [], [label('Gy\xf5r')])
    expect((await preview(bytes)).notes).toEqual([expect.stringMatching(/its encoding/)])
    expect(await first(bytes, { encoding: 'windows-1250' })).toBe('Győr')
  })

  it('counts from 1904 where it says so, and knows the East Asian date formats', async () => {
    const style = record(0xe0, words(0, 31, 0, 0, 0, 0, 0, 0, 0, 0))
    const cell = record(0x203, words(0, 0, 0), Buffer.from(Float64Array.of(366).buffer))
    expect(await first(records(0x600, [record(0x22, words(1)), style], [cell]))).toBe('1905-01-01')
  })

  it('is refused if it is protected, lacks its end or is past the limit', async () => {
    await expect(read(records(0x600, [record(0x2f, words(1))], []))).rejects.toThrow(/password/)
    await expect(read(records(0x500, [], [label('a')]).subarray(0, -4))).rejects.toThrow(
      /cut short/,
    )
    const { xlsBytes } = LIMITS
    using _restored = { [Symbol.dispose]: () => void Object.assign(LIMITS, { xlsBytes }) }
    Object.assign(LIMITS, { xlsBytes: 100 })
    await expect(read(saved('xls'))).rejects.toThrow(/the limit/)
  })

  it.each([
    ['\ufeff<meta charset="utf-8"><table><tr><td>1,2', /an HTML page that only calls itself/],
    ['MIME-Version: 1.0\nContent-Type: multipart/related', /an HTML page/],
    ['<?xml version="1.0"?><Workbook>', /XML Spreadsheet 2003/],
  ])('is refused by name if it is only %j', async (text, message) => {
    await expect(read(fileOf(text, 'report.xls'))).rejects.toThrow(message)
  })

  it('is read as what it is, if that is tab-separated text', async () => {
    expect((await read(fileOf('a\tb\n1\t2\n', 'report.xls'))).rows).toEqual([[1n, 2n]])
  })
})

describe('an .ods file', () => {
  const odsOf = (rows: string, manifest = '<manifest/>') =>
    zipOf({
      'META-INF/manifest.xml': manifest,
      'content.xml': `<document-content><body><spreadsheet><table table:name="s">${rows}</table></spreadsheet></body></document-content>`,
    })
  const repeated = (cell: string, rows: number, columns: number) =>
    `<table-row table:number-rows-repeated="${rows}"><table-cell table:number-columns-repeated="${columns}" ${cell}/></table-row>`
  const one = 'office:value-type="float" office:value="1"'

  it('spells out repeated cells, but not the empty rest of the sheet', async () => {
    const { rows } = await read(await odsOf(repeated(one, 3, 2) + repeated('', 2 ** 24, 16_384)))
    expect(rows).toEqual(Array(3).fill([1n, 1n]))
  })

  it('keeps a date from before 1900', async () => {
    const date = 'office:value-type="date" office:date-value="1815-06-18"'
    expect((await read(await odsOf(repeated(date, 1, 1)))).rows).toEqual([['1815-06-18']])
  })

  it('is refused if it is protected, or repeats a value past a limit', async () => {
    await expect(read(await odsOf('', '<m><encryption-data/></m>'))).rejects.toThrow(/password/)
    await expect(read(await odsOf(repeated(one, 2 ** 30, 1)))).rejects.toThrow(/1,048,576 rows/)
    await expect(read(await odsOf(repeated(one, 1, 2 ** 30)))).rejects.toThrow(/2,000 columns/)
  })
})

it('says that a cut workbook is damaged, and not where its reader tripped', async () => {
  const cut = fileAt(casePath('workbooks/cells.xls')).slice(0, 2000)
  expect((await preview(new File([cut], 't.xls'))).problem).toBe(
    'The .xls workbook is damaged or cut short (a part of it is missing or malformed).',
  )
})

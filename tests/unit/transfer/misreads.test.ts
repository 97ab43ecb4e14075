import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { openTest } from '../../support/engine'
import { casePath } from '../../support/samples'
import { answered, fileAt, fileOf, load, main, preview, query, read } from './transfers'

const sample = (name: string) => fileAt(casePath(`import/${name}`))
const lines = (values: string[]) => `k;v\n${values.map((value) => `k;${value}\n`).join('')}`
const column = async (...values: string[]) => (await read(lines(values))).rows.map(([, v]) => v)
const many = (value: string) => Array<string>(5200).fill(value)

describe('the header', () => {
  it.each([
    [sample('years-uneven.csv'), ['Country', '1990', '2000', '2010', '2015']],
    [sample('one-year.csv'), ['Country', '2023']],
    [sample('month-header.csv'), ['Product', '2024-01-01', '2024-02-01']],
    [sample('month-head.xlsx'), ['Product', '2024-01-01', '2024-02-01']],
    ['Sales\n\n,2023,2019\nTea,1950,6\nJam,7,8\n', ['column_1', '2023', '2019']],
    ['Item,31/01/2024\nTea,$5\nJam,$7\n', ['Item', '31/01/2024']],
    ['week,1,2,3,4\nAnn,5,3,0,1\nBob,2,2,9,1\n', ['week', '1', '2', '3', '4']],
  ])('may hold years, dates or a count: %#', async (file, names) => {
    const table = await read(file)
    expect([table.names, table.rows.length]).toEqual([names, 2])
    expect(table.notes).toContainEqual(expect.stringMatching(/is taken for the header/))
  })

  it.each([
    'ann,1990,1995\nbob,1985,1999\n',
    'ann,2024-01-31\nbob,2024-02-01\n',
    'ann,n/a,1\nbob,2,3\n',
    'tea,$4.50\njam,$3.00\n',
  ])('is not the first row of %j', async (file) => {
    expect((await read(file)).rows).toHaveLength(2)
  })

  it.each(['name,2023,2024\nA,1900,2100\nB,2000,1950\n', 'Region,2023\nA,2050\nB,12\n'])(
    'is asked about where the values look like years too: %j',
    async (file) => {
      expect((await answered(file)).map(({ rows }) => rows.length)).toEqual([2, 3])
    },
  )

  it('stays above a wider summary below the table', async () => {
    const file = `id,name,,\n${'1,a,,\n'.repeat(9)},,,\nSum,Count,Mean,Top\n9,9,1,1\n`
    const { names, rows } = await read(file)
    expect([names[0], rows.length]).toEqual(['id', 11])
  })

  it('stays above a summary that stands beside the table', async () => {
    const { names, rows, notes } = await read(sample('side-block.xlsx'))
    expect(names.slice(0, 2)).toEqual(['id', 'name'])
    expect(rows.map(([, name]) => name)).toEqual(['Ann', 'Bob', 'Cy', 'Di', 'Ed'])
    expect(notes).toEqual([expect.stringMatching(/Cells beside the table/)])
  })

  it.each([
    'id,name,,,\n1,a,,,\n2,b,Sum,Count,Mean\n3,c,6,3,2\n',
    'id,name,,,\nx,a,,,\ny,b,Sum,Count,Mean\nz,c,,,\n',
    'Title,,,,\nid,name,,,\n1,a,,,\n2,b,Sum,Count,Mean\n3,c,6,3,2\n',
    'id,name,,,,\nx,a,,,,\ny,b,,Sum,Count,Mean\nz,c,,6,3,2\n',
  ])('stays above the summary in %j', async (file) => {
    expect((await read(file)).rows.map(([, name]) => name)).toEqual(['a', 'b', 'c'])
  })

  it('lists the rows that are left out', async () => {
    expect((await read('People\na,b\n1,2\n,\n3,4\n')).notes).toEqual([
      'Left out: 1 line above the table, from “People”.',
      'Left out: 1 empty row.',
    ])
  })
})

describe('numbers and dates', () => {
  it('takes a quoted empty field among numbers for NULL, and lists that', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE p (country, pop INTEGER)' })
    await load(db, sample('quoted-empty.csv'), { name: 't' })
    await load(db, '"country","pop"\n"Aruba",""\n', { into: main('p') })
    expect(await query(db, 'SELECT avg(pop) FROM t UNION ALL SELECT pop FROM p')).toEqual([
      [15],
      [null],
    ])
    const { columns } = await preview(sample('quoted-empty.csv'))
    expect(columns[1]?.conversion).toEqual({ from: '""', to: 'NULL' })
  })

  it.each([
    ['plus.csv', [100, -7.25], { from: '+100,00', to: '100.0' }],
    ['money.csv', [4.5, 1200], { from: '$4.50', to: '4.5' }],
  ])('converts %s, and lists that', async (name, values, conversion) => {
    expect((await read(sample(name))).rows.map((row) => row[1])).toEqual(values)
    expect((await preview(sample(name))).columns[1]?.conversion).toEqual(conversion)
  })

  it.each([
    [
      ['1.234,50 €', '-7,25 €'],
      [1234.5, -7.25],
    ],
    [
      ['-$4.50', '($3.25)', '$-1.75'],
      [-4.5, -3.25, -1.75],
    ],
    [
      ['CHF 12', 'CHF 7'],
      [12n, 7n],
    ],
    [
      ['+5', '-3'],
      [5n, -3n],
    ],
  ])('reads %j', async (texts, values) => {
    expect(await column(...texts)).toEqual(values)
  })

  it.each([
    ['$4', '€5'],
    ['+44 123 456 789', '+33 123 456 780'],
    ['5%', '10%'],
    ['12A', '14A'],
  ])('keeps %s beside %s', async (...texts) => {
    expect(await column(...texts)).toEqual(texts)
  })

  it('does not take a late currency or phone number for what the first rows have', async () => {
    expect((await column(...many('$4'), '€5')).at(-1)).toBe('€5')
    expect((await column(...many('4'), '+15550100')).at(-1)).toBe('+15550100')
  })

  it.each([
    ['1.5', '(7.25)', '-7.25'],
    ['1', '2 000', '2000'],
    ['2024-01-31', '31.03.2025', '2025-03-31'],
  ])('lists a conversion that comes after many rows of %s', async (usual, from, to) => {
    const { notes } = await read(lines([...many(usual), from]))
    expect(notes).toEqual([expect.stringContaining(`${from} → ${to} in line 5202`)])
  })

  it('says why a column of numbers stays text, and drops a unit when asked', async () => {
    expect((await read(lines(['kg', '1', '2']))).notes).toEqual([
      '“v” has “kg” in line 2, so it is not numeric.',
    ])
    const file = lines(['1.5 kg', '2 kg'])
    expect((await read(file)).notes).toEqual([expect.stringContaining('keeps the unit “kg”')])
    expect((await read(file, { columns: { 1: { type: 'real' } } })).rows[0]).toEqual(['k', 1.5])
  })

  it.each([
    [sample('ymd2.csv'), 0, ['2015-01-24', '2024-01-15']],
    ['d\n24.01.15\n', 0, ['2015-01-24', '2024-01-15']],
    ['d\n24-01-15\n', 0, ['2015-01-24', '2024-01-15']],
    [
      'd\n10/11/12 8:30\n',
      0,
      ['2012-11-10 08:30:00', '2012-10-11 08:30:00', '2010-11-12 08:30:00'],
    ],
    [sample('de-thousands.tsv'), 1, [336.465, 336465n]],
    ['Stadt,Einwohner\nBonn,336.465\nAu,950\n', 1, [336.465, 336465n]],
  ])('asks where there are several readings: %#', async (file, at, values) => {
    expect((await answered(file)).map(({ rows }) => rows[0]?.[at])).toEqual(values)
  })

  it('asks about a late date that the first ones left open', async () => {
    await expect(column(...many('24/01/24'), '24/01/25')).rejects.toThrow(/Line 5202.*year first/)
  })
})

describe('texts that would become one value', () => {
  it('keeps versions.csv as text', async () => {
    expect((await read(sample('versions.csv'))).rows.map(([, v]) => v)).toEqual([
      '1.10',
      '1.1',
      '3.20',
    ])
  })

  it.each([
    ['1.10', '1.1'],
    ['0.1', '0.10000000000000001'],
    ['1 000', '1000'],
    ['0', '-0'],
    ['$5', '5'],
    ['31.3.2025', '31.03.2025'],
    ['2025-03-31', '31 Mar 2025'],
  ])('keeps %s and %s apart, however late the second is', async (first, second) => {
    for (const before of [[first], many(first)]) {
      const { rows, notes } = await read(lines([...before, second]))
      expect([rows[0]?.[1], rows.at(-1)?.[1]]).toEqual([first, second])
      expect(notes).toContainEqual(expect.stringContaining(`“${first}” and “${second}” would`))
    }
  })

  it('converts spellings that differ where the values do too, or when asked', async () => {
    expect((await column('1.5', '2.50', ...many('3'), '4.0')).at(-1)).toBe(4)
    const { rows } = await read(lines(['1.10', '1.1']), { columns: { 1: { type: 'real' } } })
    expect(rows.map(([, v]) => v)).toEqual([1.1, 1.1])
  })
})

describe('quotes and separators', () => {
  it.each([
    [sample('inch.tsv'), ['"Big deal', 'plain', 'TV 55"', 'last']],
    ['id\tname\n1\t"Big deal\n2\tplain\n', ['"Big deal', 'plain']],
    ['id\tname\n1\t"two\nlines"\n', ['two\nlines']],
    ['id,at\n1,"Main St\nSpringfield, IL"\n', ['Main St\nSpringfield, IL']],
    [sample('tab-after-quote.csv'), ['Coffee', 'Rent', 'Pay']],
    [sample('backslash.csv'), ['say "hi" now', 'ok']],
    ['id;t\n1;"a\\";b \\\\"\n2;"5\\""\n', ['a";b \\', '5"']],
    ['id,t\n1,"C:\\dir\\"\n2,"D:\\"\n', ['C:\\dir\\', 'D:\\']],
    ['id~|~t\n1~|~"a"\n2~|~b~c\n', ['a', 'b~c']],
    ['```csv\nid;t\n1;1,5\n2;2,5\n```\n', [1.5, 2.5]],
  ])('reads case %#', async (file, values) => {
    expect((await read(file)).rows.map((row) => row[1])).toEqual(values)
  })

  it('asks about a quote that takes in whole rows', async () => {
    const rows = '1,"Big deal\n2,plain\n3,TV 55"\n'
    expect((await answered(`id,name\n${rows}`)).map(({ rows }) => rows.length)).toEqual([3, 1])
    await expect(read(`id,name\n${'0,x\n'.repeat(300)}${rows}`)).rejects.toThrow(/^Line 302 opens/)
  })

  it.each(['^', '~', ':', '::', '\x01', '¦', ' ', '   '])(
    'asks whether to split at %j',
    async (mark) => {
      const [split, whole] = await answered('id,name\n1,Ann\n2,Bob\n'.replaceAll(',', mark))
      expect(split).toMatchObject({
        names: ['id', 'name'],
        rows: [
          [1n, 'Ann'],
          [2n, 'Bob'],
        ],
      })
      expect(whole?.names).toHaveLength(1)
    },
  )

  it('points out other text without a separator', async () => {
    await expect(read('It was a dark and stormy night\nand then\n')).rejects.toThrow(
      /may be no table/,
    )
    for (const list of [
      'Full name\nAnn Lee\nBob Ray\n',
      'https://a.example\nhttps://b.example\n',
    ]) {
      expect((await read(list)).notes).toEqual([
        'No separator was found, so each line is one value.',
      ])
    }
  })
})

describe('what holds no table is refused by its kind', () => {
  const tar = Buffer.alloc(2048)
  tar.write('a.csv')
  tar.write('ustar\x0000', 257)
  tar.write('a,b\n1,2\n'.repeat(150), 512)

  it.each([
    [sample('plain.xml'), /XML/],
    [fileOf('<a:rows xmlns:a="x">\n<a:row>1,2</a:row></a:rows>'), /XML/],
    [fileOf(gzipSync(tar), 'data.tar.gz'), /the tar format/],
    [fileOf(Buffer.from('28b52ffd0058', 'hex')), /Zstandard/],
  ])('case %#', async (file, message) => {
    await expect(read(file)).rejects.toThrow(message)
  })

  it('but not a header in angle brackets', async () => {
    expect((await read('<DATE>\t<OPEN>\n1\t2\n')).names).toEqual(['<DATE>', '<OPEN>'])
  })
})

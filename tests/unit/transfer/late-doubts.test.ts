import { utils, write } from '@e965/xlsx'
import { describe, expect, it } from 'vitest'
import { isUnanswered } from '@/sql/transfer/unanswered'
import { openTest } from '../../support/engine'
import { answered, exported, fileOf, load, preview, query, read } from './transfers'

const many = (row: string) => `${row}\n`.repeat(6000)

describe('a stray quote far into a file', () => {
  const start = `id,name,note\n${many(`0,${'x'.repeat(300)},y`)}`

  it.each([
    [',', '1,"Big,a\n2,b,c\n3,55",d\n'],
    ['\t', '1,"Big,a\n2,b,c\n3,55",d\n'],
    [',', '1,a,"Big\n2,b,c\n3,55",d\n'],
    [',', '1,"Big,a\n\n2, b,c\n3,55",d\n'],
  ])('stops the import and asks, in case %#', async (separator, rows) => {
    const file = (start + rows).replaceAll(',', separator)
    await using db = await openTest()
    expect((await preview(file)).questions).toEqual([])
    const error = await load(db, file).catch((error) => error)
    expect(error.message).toMatch(/^Line 6002 opens a quote/)
    expect(isUnanswered(error)).toBe(true)
    expect(await query(db, 'SELECT name FROM sqlite_schema')).toEqual([])
    const [question] = (await preview(file, { allRows: true })).questions
    const counts = []
    for (const { settings } of question?.answers ?? []) {
      const chosen = { settings: { ...settings, keepExtraFields: true } }
      counts.push((await read(file, chosen)).rows.length)
    }
    expect(counts).toEqual([6003, 6001])
  })

  it.each(['two\nlines', 'Dear Ann,\n\nyes, no, maybe\nBob', 'end\n'])(
    'is not %j',
    async (text) => {
      expect((await read(`${start}1,a,"${text}"\n`)).rows.at(-1)).toEqual([1n, 'a', text])
    },
  )
})

describe('an object of objects', () => {
  const json = (value: unknown) => fileOf(JSON.stringify(value), 't.json')
  const texts = { name: { x: 'Ann', y: 'Bob' }, city: { x: 'Rome', y: 'Oslo' } }

  it.each([
    [texts, 'key,x,y', 'index,name,city'],
    [{ ok: true, data: texts }, 'key,x,y', 'index,name,city'],
    [{ a: { x: 1, y: 2 }, b: { x: 0.5, y: null } }, 'key,x,y', 'index,a,b'],
    [{ a: { x: 1, y: 'n' }, b: { x: 'p', y: 'q' } }, 'key,x,y', 'index,a,b'],
    [{ 0: { 0: 1, 1: 2 }, 1: { 0: 3, 1: 4 } }, 'key,0,1', '0,1'],
  ])('is asked about where its types fit both ways: %j', async (value, ...names) => {
    await expect(read(json(value))).rejects.toThrow(/outer key a row/)
    expect((await answered(json(value))).map((table) => table.names.join())).toEqual(names)
  })

  it.each([
    [{ 0: { x: 'Ann', y: 'Bob' }, 1: { x: 3, y: 4 } }, 'index,0,1'],
    [{ a: { x: true, y: null }, b: { x: 3, y: 4 } }, 'index,a,b'],
    [{ a: { x: 'Ann', y: 3 }, b: { x: 'Bob', y: null } }, 'key,x,y'],
  ])('is read by its types: %j', async (value, names) => {
    expect((await read(json(value))).names.join()).toBe(names)
  })
})

it.each(['1', '1.5', '$1.50', '2024-01-31'])('lists a late "" among %s', async (value) => {
  const { rows, notes } = await read(`k,v\n${many(`k,${value}`)}k,""\n`)
  expect(rows.at(-1)).toEqual(['k', null])
  expect(notes).toEqual([expect.stringContaining('"" → NULL in line 6002')])
})

describe('blank rows', () => {
  it.each([
    ['xlsx', '*'],
    ['xlsx', 'a'],
    ['csv', '*'],
    ['csv', 'a'],
  ] as const)('of an exported %s of %s are counted, or kept', async (format, columns) => {
    await using db = await openTest({
      sql: `CREATE TABLE s (a, b); INSERT INTO s VALUES (NULL, NULL), (1, 2), (NULL, NULL), (3, 4), (NULL, NULL);
        CREATE TABLE t AS SELECT ${columns} FROM s`,
    })
    const { file } = await exported(db, 't', { format, form: 'spreadsheet' })
    expect((await read(file)).notes).toEqual(['Left out: 3 empty rows.'])
    expect((await read(file, { settings: { skipEmptyRows: false } })).rows).toHaveLength(5)
  })

  it.each(['xlsx', 'xls', 'ods'] as const)(
    'that an %s does not store are counted',
    async (type) => {
      const sheet = utils.aoa_to_sheet([['a', 'b'], [1, 2], [], [], [3, 4]])
      const bytes = write(utils.book_new(sheet, 's'), { bookType: type, type: 'buffer' })
      expect((await read(fileOf(bytes, `t.${type}`))).notes).toEqual(['Left out: 2 empty rows.'])
    },
  )

  it('are counted between the lines of a text, and not after them', async () => {
    expect((await read(`a,b\n1,2\n\n${many('3,4')}\n\n5,6\n\n`)).notes).toEqual([
      'Left out: 3 empty rows.',
    ])
  })
})

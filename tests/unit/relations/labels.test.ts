import { describe, expect, it } from 'vitest'
import { displayCell } from '@/models/editors/display-cell'
import { recordTitle } from '@/models/master-detail/record-title'
import { parentChoices } from '@/models/relations/parent-choices'
import { useTabTableStore } from '@/stores/tab-table'
import { caseSql } from '../../support/samples'
import { filtered, paste, stored } from '../formats/columns'
import { enter, openDesk, set, type } from '../models/desk'

const texts = (table, row = 0) =>
  table.record(row).cells.map((cell, at) => displayCell(cell, table.model.columns[at]).text)

const family = (columns: string, rows: string) => `
  CREATE TABLE parent (id INTEGER PRIMARY KEY, ${columns});
  CREATE TABLE child (id INTEGER PRIMARY KEY, parent REFERENCES parent, note TEXT);
  INSERT INTO parent SELECT NULL, * FROM (VALUES ${rows});
  INSERT INTO child SELECT id, id, '' FROM parent`

const INVOICES = family(
  'issued_at INTEGER, city TEXT, total REAL',
  "(1600000000, 'Oslo', 1.5), (1600000000, 'Rome', 2.5), (1710000000, 'Oslo', 3.5)",
)
const UNLABELLED = family('label TEXT, code TEXT', "(NULL, 'a'), (NULL, 'b'), (NULL, 'c')")

it('labels each key of the case `labelled`', async () => {
  const table = await (await openDesk(caseSql('meanings.sql'))).table('labelled')
  expect(texts(table)).toEqual(['title', 'a.example', 'admin', stored(table, 'checksum')[0]])
})

it.each([
  ['a repeated name', 'name TEXT, code TEXT', "('x', 'A1'), ('x', 'B2'), ('x', 'C3')", 'A1'],
  ['a password', 'password TEXT, api_token TEXT', "('hunter', 'one'), ('letmein', 'two')", '1'],
  ['a hash', 'name TEXT, word TEXT', "(hex(randomblob(16)), 'a'), (hex(randomblob(16)), 'b')", 'a'],
  ['a random token', 'x TEXT', "('AQbE30CNb8Ncwr6Sg0sf'), ('tfYe7rCTX4D2KuWQY3pJ')", '1'],
  ['JSON and blobs', 'title TEXT, name, word', `('{"a":1}', x'01', 'a'), ('[1]', x'02', 'b')`, 'a'],
  [
    'a long text',
    'title TEXT, word',
    "(printf('%.300c', 'x'), 'a'), (printf('%.300c', 'y'), 'b')",
    'a',
  ],
  ['a person', 'last_name, first_name, email', "('Li', 'Al', 'a@x'), ('Ng', 'Al', 'b@x')", 'Al Li'],
  ['a user', 'first_name, last_name, username', "('Al', 'Li', 'al'), ('Bo', 'Ng', 'bo')", 'al'],
  ['a content type', 'app_label, model', "('shop', 'order'), ('auth', 'user')", 'order'],
  [
    'an untitled page',
    'url, title',
    "('https://a.example', NULL), ('https://b.example', 'B')",
    'https://a.example',
  ],
  ['a numbered thing', 'invoice_number INT, total INT', '(1001, 5), (1002, 7)', '1001'],
  [
    'a mere time',
    'visit_time INTEGER',
    '(13244473600000000), (13354473600000000)',
    '2020-09-13 12:26:40 UTC',
  ],
  [
    'Julian days',
    'created_at REAL',
    '(2459106.018519), (2460379.166667)',
    '2020-09-13 12:26:40 UTC',
  ],
  ['several kinds', 'name, title', "(NULL, 'Note'), ('Folder', NULL), (NULL, 'Other')", 'Note'],
])(
  'labels alike in the grid, the picker and the title, given %s',
  async (_, columns, rows, label) => {
    const desk = await openDesk(family(columns, rows))
    const child = await desk.table('child')
    expect(texts(child)[1]).toBe(label)
    expect(recordTitle((await desk.table('parent')).model)).toBe(label)
    using choices = parentChoices(child.model, 1)
    choices.show({ first: 0, last: 5 })
    await choices.settled()
    expect(choices.label(await choices.positionOfParent(0)) || '1').toBe(label)
  },
)

describe('a label of two columns', () => {
  it('is shown, filtered, typed and pasted as one text', async () => {
    const child = await (await openDesk(INVOICES)).table('child')
    expect(texts(child, 2)[1]).toBe('2024-03-09 16:00:00 UTC · Oslo')
    await paste(child, 'parent', texts(child, 2)[1])
    expect(stored(child, 'parent')[0]).toBe(3n)
    await enter(child, { parent: 'UTC · Rome' })
    await child.settled()
    expect(texts(child)[1]).toBe('2020-09-13 12:26:40 UTC · Rome')
    await child.revertAll()
    expect(await filtered(child, 'parent', '2020-09')).toEqual([1, 2])
  })
})

describe('the choice of a label', () => {
  it('comes after the first rows, and leaves the current record and typed text alone', async () => {
    const desk = await openDesk(UNLABELLED)
    const { connection } = desk
    const request = connection.request.bind(connection)
    let release
    const held = new Promise((resolve) => (release = resolve))
    connection.request = (name, ...rest) =>
      name === 'rows.sample' ? held.then(() => request(name, ...rest)) : request(name, ...rest)
    const { table } = useTabTableStore(
      connection,
      desk.tabs.openTable({ schema: 'main', name: 'child' }),
    )
    await table.model.ready()
    expect(texts(table, 1)[1]).toBe('2')
    table.model.setCurrent(1, 2)
    const { record, orderRevision } = table.model
    const draft = type(table, 'note', 'half a wo')
    release()
    await table.model.settled()
    expect(texts(table, 1)[1]).toBe('b')
    expect([table.model.record, table.model.orderRevision]).toEqual([record, orderRevision])
    expect([table.current.row, draft.text, draft.edited]).toEqual([1, 'half a wo', true])
  })

  it('stays as the parent is edited', async () => {
    const desk = await openDesk(UNLABELLED)
    const [child, parent] = [await desk.table('child'), await desk.table('parent')]
    for (const row of [0, 1, 2]) await set(parent, row, 'label', `Label ${row}`)
    await parent.submitAll()
    await desk.settled()
    expect([parent.changeCount, texts(child)[1]]).toEqual([0, 'a'])
  })

  it('is made once an empty parent has rows', async () => {
    const desk = await openDesk(`${UNLABELLED}; DELETE FROM parent`)
    const child = await desk.table('child')
    await desk.sql("INSERT INTO parent VALUES (1, NULL, 'z')")
    expect(texts(child)[1]).toBe('z')
  })
})

it('finds a typed label that hundreds of others contain, and never takes one of two', async () => {
  const others = Array.from({ length: 250 }, (_, n) => `('Jazz rock ${n}')`)
  const desk = await openDesk(family('name TEXT', `('JAZZ'), ${others}, ('jazz'), ('Rock')`))
  const child = await desk.table('child')
  await enter(child, { parent: 'rock' })
  expect(child.record(0).cells[1].value).toBe(253n)
  for (const parent of ['Jazz', 'zz ro'])
    await expect(enter(child, { parent })).rejects.toThrow('Several rows')
})

import { describe, expect, it } from 'vitest'
import { editorFor } from '@/models/editors/editor-for'
import { parentOptions } from '@/models/editors/parent-options'
import { DEFAULT } from '@/sql/edit'
import { caseSql } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { openDraft, openRows, typeOver } from './typing'

const refusal = (pattern: RegExp) => ({ refusal: expect.stringMatching(pattern) })

describe('an editor', () => {
  it('changes nothing when a character is typed and taken back, whatever the value', async () => {
    const opened = await openRows(caseSql('values.sql'), 'sample')
    const { table } = opened
    for (let row = 0; row < table.model.rowCount; row++) {
      const draft = await openDraft(table, row, 'v')
      const { text } = draft
      draft.type(`${text}?`)
      draft.type(text)
      expect(await draft.commit()).toBe(true)
    }
    expect([table.model.rowCount, table.changeCount]).toEqual([20, 0])
  })

  it('keeps NULs, invalid bytes, a BOM, mixed line ends and long text under an append', async () => {
    const opened = await openRows(caseSql('values.sql'), 'sample')
    const { table, desk } = opened
    for (const id of [11, 12, 13, 14, 15, 20]) {
      const draft = await openDraft(table, id - 1, 'v')
      draft.type(`${draft.text}1`)
      await draft.commit()
    }
    expect(await table.submitAll()).toBe(true)
    const stored = (sql: string) => queryFile(desk.database.bytes(), sql).flat()
    expect(
      stored(`SELECT hex(v) FROM sample WHERE id BETWEEN 11 AND 15 AND typeof(v) = 'text'`),
    ).toEqual(['30303731', '6100620031', '636166E931', 'EFBBBF6131', '610D0A620A6331'])
    expect(stored('SELECT length(v), substr(v, -4) FROM sample WHERE id = 20')).toEqual([
      300_004,
      'end1',
    ])
  })

  it('is clean again when the stored value is typed over a pending one of another class', async () => {
    const opened = await openRows(caseSql('values.sql'), 'sample')
    expect(await typeOver(opened.table, 3, 'v', 'abc')).toBe('abc')
    expect(await typeOver(opened.table, 3, 'v', '1.0')).toBe(1)
    expect(opened.table.changeCount).toBe(0)
  })

  it('writes a typed date in the form of its column, and refuses one that does not exist', async () => {
    const opened = await openRows(caseSql('values.sql'), 'moment')
    const { table } = opened
    await table.insertRow()
    expect(await typeOver(table, 1, 'stamp', '2024-03-01 08:15')).toBe('2024-03-01T08:15:00Z')
    expect(await typeOver(table, 1, 'created_at', '2024-03-01 23:30')).toBe(1709335800n)
    expect(await typeOver(table, 0, 'day', 'unknown')).toEqual(refusal(/not a date/))
    expect(await typeOver(table, 0, 'day', 'unknown', 'Keep as text')).toBe('unknown')
    expect(await typeOver(table, 1, 'qty', '')).toBe(DEFAULT)
    expect(await typeOver(table, 1, 'day', '2023-02-29')).toEqual(refusal(/no such date/))
  })

  it('keeps typed text across a refresh, and a refused text until it is abandoned', async () => {
    const opened = await openRows(caseSql('values.sql'), 'moment')
    const { table } = opened
    table.model.layout.configure(4, { max: 5 })
    const draft = await openDraft(table, 0, 'qty')
    draft.type('6')
    table.model.refresh()
    await table.settled()
    draft.follow()
    expect(await table.finishTyping()).toBe(false)
    expect([draft.text, draft.refusal]).toEqual(['6', expect.stringContaining('at most 5')])
    draft.abandon()
    expect([draft.text, table.changeCount]).toEqual(['n/a', 0])
  })

  it('is chosen from the column and its data', async () => {
    const opened = await openRows(
      `CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, body TEXT, price NUMERIC, paid BOOLEAN,
        sure TEXT CHECK (sure IN ('Y', 'N')), size TEXT CHECK (size IN ('small', 'large')),
        born TEXT, seen_at INTEGER, population INTEGER, due DATETIME, photo BLOB, up REFERENCES t);
      INSERT INTO t VALUES (1, 'a', 'b' || char(10), 1.5, 0, 'Y', 'small', '2001-02-03',
        1709249400000, 1709249400, NULL, NULL, NULL)`,
      't',
    )
    const { table } = opened
    expect(table.model.columns.map((column) => editorFor(table.model, column).kind).join(' ')).toBe(
      'number text multiline number checkbox checkbox choice date datetime number datetime blob foreign-key',
    )
    expect(await typeOver(table, 0, 'paid', 'yes')).toBe(1n)
    expect(await typeOver(table, 0, 'sure', 'no')).toBe('N')
    expect(await typeOver(table, 0, 'size', 'L')).toBe('large')
    expect(await typeOver(table, 0, 'photo', "x'0'")).toEqual(refusal(/hex/))
  })
})

describe('a foreign-key editor', () => {
  it('takes a key, or a label that names one parent', async () => {
    const opened = await openRows(caseSql('relations.sql'), 'member')
    const type = (text: string) => typeOver(opened.table, 0, 'team_id', text)
    expect(await type('98')).toBe(98n)
    expect(await type('amb')).toBe(3n)
    expect(await type('Blue')).toEqual(refusal(/Several rows of team/))
    expect(await type('Green')).toEqual(refusal(/No row of team/))
    expect(await type('')).toBeNull()
  })

  it('takes text as a key before it takes it as a label', async () => {
    const opened = await openRows(
      `CREATE TABLE land (code TEXT PRIMARY KEY, name TEXT);
      CREATE TABLE town (land TEXT REFERENCES land);
      INSERT INTO land VALUES ('AT', 'Austria'), ('LV', 'Latvia'); INSERT INTO town VALUES (NULL)`,
      'town',
    )
    expect(await typeOver(opened.table, 0, 'land', 'AT')).toBe('AT')
    expect(await typeOver(opened.table, 0, 'land', 'latvia')).toBe('LV')
    expect(await typeOver(opened.table, 0, 'land', 'ZZ')).toBe('ZZ')
  })

  it('preselects by key, and stages every column of a composite key', async () => {
    const opened = await openRows(caseSql('relations.sql'), 'box')
    const { table } = opened
    const column = table.model.columns.find(({ relation }) => relation)?.name ?? ''
    using options = parentOptions(await openDraft(table, 0, column))
    await expect
      .poll(() => options.option(options.active))
      .toMatchObject({ label: 'Maps', detail: 'north, 1' })
    options.steer(1)
    expect(await options.option(options.active)?.choose()).toBe(true)
    expect(table.record(0)?.cells.map(({ value }) => value)).toEqual([1n, 'south', 1n])
  })
})

import { describe, expect, it } from 'vitest'
import { editorFor } from '@/models/editors/editor-for'
import { parentOptions } from '@/models/editors/parent-options'
import { caseSql } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { openDraft, openModel, typeOver } from './open-model'

const refusal = (pattern: RegExp) => ({ refusal: expect.stringMatching(pattern) })

describe('an editor', () => {
  it('changes nothing when a character is typed and taken back, whatever the value', async () => {
    await using opened = await openModel(caseSql('values.sql'), 'sample')
    const { model } = opened
    for (let row = 0; row < model.rowCount; row++) {
      const draft = await openDraft(model, row, 'v')
      const { text } = draft
      draft.type(`${text}?`)
      draft.type(text)
      expect(await draft.commit()).toBe(true)
    }
    expect([model.rowCount, model.editing?.changeCount]).toEqual([20, 0])
  })

  it('keeps NULs, invalid bytes, a BOM, mixed line ends and long text under an append', async () => {
    await using opened = await openModel(caseSql('values.sql'), 'sample')
    const { model, database } = opened
    for (const id of [11, 12, 13, 14, 15, 20]) {
      const draft = await openDraft(model, id - 1, 'v')
      draft.type(`${draft.text}1`)
      await draft.commit()
    }
    expect(await model.editing?.submitAll()).toBe(true)
    const stored = (sql: string) => queryFile(database.bytes(), sql).flat()
    expect(
      stored(`SELECT hex(v) FROM sample WHERE id BETWEEN 11 AND 15 AND typeof(v) = 'text'`),
    ).toEqual(['30303731', '6100620031', '636166E931', 'EFBBBF6131', '610D0A620A6331'])
    expect(stored('SELECT length(v), substr(v, -4) FROM sample WHERE id = 20')).toEqual([
      300_004,
      'end1',
    ])
  })

  it('is clean again when the stored value is typed over a pending one of another class', async () => {
    await using opened = await openModel(caseSql('values.sql'), 'sample')
    expect(await typeOver(opened.model, 3, 'v', 'abc')).toBe('abc')
    expect(await typeOver(opened.model, 3, 'v', '1.0')).toBe(1)
    expect(opened.model.editing?.changeCount).toBe(0)
  })

  it('writes a typed date in the form of its column, and refuses one that does not exist', async () => {
    await using opened = await openModel(caseSql('values.sql'), 'moment')
    const { model } = opened
    await model.editing?.addRow()
    expect(await typeOver(model, 1, 'stamp', '2024-03-01 08:15')).toBe('2024-03-01T08:15:00Z')
    expect(await typeOver(model, 1, 'created_at', '2024-03-01 23:30')).toBe(1709335800n)
    expect(await typeOver(model, 0, 'day', 'unknown')).toBe('unknown')
    expect(await typeOver(model, 1, 'day', '2023-02-29')).toEqual(refusal(/no such date/))
  })

  it('keeps typed text across a refresh, and a refused text until it is abandoned', async () => {
    await using opened = await openModel(caseSql('values.sql'), 'moment')
    const { model } = opened
    model.layout.configure(4, { max: 5 })
    const draft = await openDraft(model, 0, 'qty')
    draft.type('6')
    model.refresh()
    await model.settled()
    draft.follow()
    expect(await model.database.drafts.commit()).toBe(false)
    expect([draft.text, draft.refusal]).toEqual(['6', expect.stringContaining('at most 5')])
    model.database.drafts.abandon()
    expect([draft.text, model.editing?.changeCount]).toEqual(['n/a', 0])
  })

  it('is chosen from the column and its data', async () => {
    await using opened = await openModel(
      `CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, body TEXT, price NUMERIC, paid BOOLEAN,
        sure TEXT CHECK (sure IN ('Y', 'N')), size TEXT CHECK (size IN ('small', 'large')),
        born TEXT, seen_at INTEGER, population INTEGER, due DATETIME, photo BLOB, up REFERENCES t);
      INSERT INTO t VALUES (1, 'a', 'b' || char(10), 1.5, 0, 'Y', 'small', '2001-02-03',
        1709249400000, 1709249400, NULL, NULL, NULL)`,
      't',
    )
    const { model } = opened
    expect(model.columns.map(({ index }) => editorFor(model, index).kind).join(' ')).toBe(
      'number text multiline number checkbox checkbox choice date datetime number datetime blob foreign-key',
    )
    expect(await typeOver(model, 0, 'paid', 'yes')).toBe(1n)
    expect(await typeOver(model, 0, 'sure', 'no')).toBe('N')
    expect(await typeOver(model, 0, 'size', 'L')).toBe('large')
    expect(await typeOver(model, 0, 'photo', "x'0'")).toEqual(refusal(/hex/))
  })
})

describe('a foreign-key editor', () => {
  it('takes a key, or a label that names one parent', async () => {
    await using opened = await openModel(caseSql('relations.sql'), 'member')
    const type = (text: string) => typeOver(opened.model, 0, 'team_id', text)
    expect(await type('98')).toBe(98n)
    expect(await type('amb')).toBe(3n)
    expect(await type('Blue')).toEqual(refusal(/Several rows of team/))
    expect(await type('Green')).toEqual(refusal(/No row of team/))
    expect(await type('')).toBeNull()
  })

  it('takes text as a key before it takes it as a label', async () => {
    await using opened = await openModel(
      `CREATE TABLE land (code TEXT PRIMARY KEY, name TEXT);
      CREATE TABLE town (land TEXT REFERENCES land);
      INSERT INTO land VALUES ('AT', 'Austria'), ('LV', 'Latvia'); INSERT INTO town VALUES (NULL)`,
      'town',
    )
    expect(await typeOver(opened.model, 0, 'land', 'AT')).toBe('AT')
    expect(await typeOver(opened.model, 0, 'land', 'latvia')).toBe('LV')
    expect(await typeOver(opened.model, 0, 'land', 'ZZ')).toBe('ZZ')
  })

  it('preselects by key, and stages every column of a composite key', async () => {
    await using opened = await openModel(caseSql('relations.sql'), 'box')
    const { model } = opened
    const column = model.columns.find(({ relation }) => relation)?.name ?? ''
    using options = parentOptions(await openDraft(model, 0, column))
    await expect
      .poll(() => options.option(options.active))
      .toMatchObject({ label: 'Maps', detail: 'north, 1' })
    options.steer(1)
    expect(await options.option(options.active)?.choose()).toBe(true)
    expect(model.row(0)?.cells.map(({ value }) => value)).toEqual([1n, 'south', 1n])
  })
})

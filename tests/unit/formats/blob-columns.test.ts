import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { carryOver } from '@/components/grid/clipboard/carry-over'
import { editableJson } from '@/models/inspector/editable-json'
import { affinityOf } from '@/sql/affinity'
import { sql } from '@/sql/build'
import { guessFormats } from '@/sql/column-formats/guess-formats'
import { jsonbText } from '@/sql/json/read-jsonb'
import { toJsonb } from '@/sql/json/write-jsonb'
import { fromHex } from '@/sql/value'
import { openTest } from '../../support/engine'
import { scaled } from '../faults/seeded'
import { at, enter, only, openDesk, type } from '../models/desk'
import { filtered, heading, paste, shown, stored } from './columns'

const DASHED = '04c8d23e-f634-4563-b90b-a6a82b9a8535'
const OTHER = '87ddbdeb-1e27-4d06-b79b-4b2a3bfc6a5f'
const [PLAIN, OTHER_PLAIN] = [DASHED, OTHER].map((uuid) => uuid.replaceAll('-', ''))
const floats = (...numbers) => new Uint8Array(Float32Array.from(numbers).buffer)
const md5 = (text) => new Uint8Array(createHash('md5').update(String(text)).digest())

function guessed(name: string, declaredType: string, values, tables = []) {
  const affinity = affinityOf(declaredType)
  return guessFormats([
    { name, declaredType, affinity, values, tables: new Set(tables), refers: false },
  ])[0].name
}

describe('a column is recognised', () => {
  it.each([
    ['uuid', 'id', 'BLOB', [fromHex(PLAIN), fromHex(OTHER_PLAIN)]],
    ['uuid', 'guid', 'text(32)', ['00622dda21937b29e494179de5013f82']],
    ['uuid', 'anything', 'TEXT', [DASHED]],
    ['uuid', 'id', 'UUID', []],
    ['text', 'uuid', 'TEXT', ['JM91cry5BMFP7R3vXDns9z']],
    ['text', 'uuid', 'TEXT', []],
    ['text', 'tile_id', 'TEXT', ['9f09a1abf19a8c98fb22247a4a513f84']],
    ['json', 'roles', 'CLOB', ['["admin"]', '[]']],
    ['json', 'data', 'JSONB', ['{}']],
    ['text', 'title', 'TEXT', ['[1997] Black Light']],
    ['jsonb', 'data', 'BLOB', [toJsonb('{"a":1}'), toJsonb('[]')]],
    ['blob', 'flags', 'BLOB', [fromHex('00'), fromHex('0b')]],
    ['float32', 'embedding', 'BLOB', [fromHex('cdcccc3dcdcc4c3e')]],
    // Each has the bits of a version 4 UUID, in the floats that they share.
    ['float32', 'v', 'BLOB', Array.from({ length: 12 }, (_, n) => floats(n + 1, 0.2, 0.3, -0.4))],
    ['blob', 'value', 'BLOB', [fromHex('31')]],
    ['float32', 'v', 'F32_BLOB(3)', []],
    ['blob', 'initialization_vector', 'BLOB', [md5(1)]],
  ])('as %s when it is %s %s with %s', (format, name, declaredType, values) => {
    expect(guessed(name, declaredType, values)).toBe(format)
  })

  it('as a UUID by Django’s type, with no rows', () => {
    expect(guessed('id', 'char(32)', [], ['django_migrations'])).toBe('uuid')
  })

  it('as nothing but blobs when it holds MD5s', () => {
    const columns = Array.from({ length: scaled(600) }, (_, seed) =>
      Array.from({ length: 1 + (seed % 4) }, (_, row) => md5([seed, row])),
    )
    // Two hashes can both have a UUID's six bits. The docs give how often.
    const taken = columns.filter((values) => guessed('id', 'BLOB', values) !== 'blob')
    expect(taken.length).toBeLessThanOrEqual(columns.length / 2000)
  })
})

describe.each([
  ['BLOB', `x'${PLAIN}'`, DASHED, fromHex(OTHER_PLAIN)],
  ['TEXT', `'${DASHED}'`, DASHED, OTHER],
  ['char(32)', `'${PLAIN}'`, PLAIN, OTHER_PLAIN],
  ['TEXT', `'{${DASHED.toUpperCase()}}'`, `{${DASHED.toUpperCase()}}`, `{${OTHER.toUpperCase()}}`],
])('a UUID in a %s column as %s', (declared, literal, text, other) => {
  it('is typed, pasted and found in any spelling, and stored in that form', async () => {
    const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY, uuid ${declared});
      INSERT INTO t VALUES (1, ${literal}), (2, NULL)`)
    const table = await desk.table('t')
    expect([shown(table, 'uuid')[0], heading(table, 'uuid')]).toEqual([
      text,
      `${declared.toLowerCase()} · UUID`,
    ])
    await paste(table, 'uuid', PLAIN.toUpperCase(), ` ${OTHER} `)
    expect([table.isRowDirty(0), stored(table, 'uuid')[1]]).toEqual([false, other])
    const draft = type(table, 'uuid', DASHED.slice(1))
    expect([await draft.commit(), draft.refusal]).toEqual([false, expect.stringMatching(/UUID/)])
    draft.abandon()
    expect(await table.submitAll()).toBe(true)
    expect(await filtered(table, 'uuid', OTHER)).toEqual([2])
    expect(await filtered(table, 'uuid', `!=${OTHER_PLAIN}`)).toEqual([1])
    expect(await filtered(table, 'uuid', '04c8d')).toEqual([1])
    const copied = carryOver(fromHex(OTHER_PLAIN), { format: 'uuid' }, table.model.columns[1])
    expect(copied).toEqual({ text: OTHER })
  })

  it('is made for a new row, a copy, a pasted row and a master with new details', async () => {
    const desk = await openDesk(`CREATE TABLE t (uuid ${declared} PRIMARY KEY, name TEXT);
      CREATE TABLE line (id INTEGER PRIMARY KEY, t_uuid ${declared} REFERENCES t, n);
      INSERT INTO t VALUES (${literal}, 'old')`)
    const { table, masterDetail } = await desk.tab('t', 'master-detail')
    await desk.choose(masterDetail, 'line')
    await table.duplicateRows(only(0))
    await table.setData([{ row: 2, column: 1, value: 'pasted' }])
    await table.offerRow()
    await enter(table, { name: 'offered' })
    await table.insertRow()
    await desk.settled()
    await masterDetail.detail.insertRow()
    expect(await table.submitAll()).toBe(true)
    expect(
      await desk.sql(`SELECT count(DISTINCT uuid), count(DISTINCT typeof(uuid) || length(uuid)),
        (SELECT count(*) FROM line JOIN t ON uuid = t_uuid WHERE name IS NULL) FROM t`),
    ).toEqual([[5n, 1n, 1n]])
    for (const key of shown(table, 'uuid'))
      expect(key.replace(/[-{}]/g, '')).toMatch(/^.{12}4...[89ab].{15}$/i)
  })
})

it('leaves a UUID key to its default, in a copy too, and finds a child by its parent’s UUID', async () => {
  const desk =
    await openDesk(`CREATE TABLE t (uuid BLOB PRIMARY KEY DEFAULT (x'${OTHER_PLAIN}'), name);
    CREATE TABLE c (id INTEGER PRIMARY KEY, t_uuid BLOB REFERENCES t);
    INSERT INTO t VALUES (x'${PLAIN}', 'a'); INSERT INTO c VALUES (1, NULL), (2, x'${PLAIN}')`)
  const table = await desk.table('t')
  await table.duplicateRows(only(0))
  expect(await table.submitAll()).toBe(true)
  await table.settled()
  expect(shown(table, 'uuid')).toEqual([DASHED, OTHER])
  expect(await filtered(await desk.table('c'), 't_uuid', DASHED)).toEqual([2])
})

it('shows and finds a GUID of .NET as .NET does', async () => {
  const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY, UserGuid BLOB);
    INSERT INTO t VALUES (1, x'3ed2c80434f66345b90ba6a82b9a8535'), (2, x'ebbddd87271e064db79b4b2a3bfc6a5f')`)
  const table = await desk.table('t')
  expect(shown(table, 'UserGuid')).toEqual([DASHED, OTHER])
  expect(await filtered(table, 'UserGuid', OTHER)).toEqual([2])
  expect(await filtered(table, 'UserGuid', '04c8d23e-f634')).toEqual([1])
})

describe('JSON', () => {
  it('is written as JSONB, and read from it, exactly as SQLite does', async () => {
    await using database = await openTest({ sql: '' })
    const long = JSON.stringify(['é'.repeat(200), 'a'.repeat(70_000)])
    fc.assert(
      fc.property(fc.json({ stringUnit: 'grapheme' }), (json) => {
        const ours = toJsonb(json)
        expect(
          database.worker.first(sql`SELECT jsonb(${json}), json(${ours}), json_valid(${ours}, 8)`),
        ).toEqual([ours, jsonbText(ours), 1n])
      }),
      {
        seed: 15,
        numRuns: scaled(300),
        examples: [[long], [' { "a" : 1E5, "a":[-0, 12345678901234567890123, "\\u00e9\\n\'"]}']],
      },
    )
    const five = `{a:0x1F, b:-.5, c:5., d:'"\\x41\\v\\'', e:Infinity}`
    const made = sql`jsonb_set(jsonb(${five}), '$.f', ${'raw "\n'})`
    const [blob, text] = database.worker.first(sql`SELECT ${made}, json(${made})`)
    expect(jsonbText(blob)).toBe(text)
  })

  it('goes in as typed where it is valid, and otherwise only if the user insists', async () => {
    const desk = await openDesk(`CREATE TABLE t (v TEXT); INSERT INTO t VALUES ('{ "a": 1 }')`)
    const table = await desk.table('t')
    const json = '{"a":  12345678901234567890.10, "a": 2}'
    await enter(table, { v: json })
    const draft = type(table, 'v', '{"a": }')
    expect([await draft.commit(), stored(table, 'v')]).toEqual([false, [json]])
    expect(draft.refusal).toContain('not valid JSON')
    expect(draft.readings).toEqual([{ way: 'Keep as text', value: '{"a": }' }])
  })

  it.each([
    ['jsonb(', ')', 10],
    ['jsonb(', ')', 5000],
    ['jsonb(', ')', 1_100_000],
    ['CAST(', ' AS BLOB)', 5000],
  ])('is edited as text and stays %s…%s, at %i bytes', async (before, after, size) => {
    const made = (n) => `${before}json_object('n', ${n}, 's', printf('%.*c', ${size}, 'x'))${after}`
    const desk = await openDesk(`CREATE TABLE t (v JSON);
      INSERT INTO t VALUES (${made(1)}), (${before}'[1,2]'${after}), (${before}'[3]'${after})`)
    const table = await desk.table('t')
    const draft = table.draft(0)
    await draft.whenLoaded()
    expect([draft.state, draft.text.slice(0, 13)]).toEqual(['ready', '{"n":1,"s":"x'])
    draft.type(draft.text)
    expect([await draft.commit(), table.isRowDirty(0)]).toEqual([true, false])
    await draft.whenLoaded()
    draft.type(draft.text.replace('1', '9223372036854775807'))
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql(`SELECT v = ${made(2n ** 63n - 1n)} FROM t LIMIT 1`)).toEqual([[1n]])
  })

  it('is edited from the inspector in a column that mixes anything', async () => {
    const desk = await openDesk(`CREATE TABLE t (v); INSERT INTO t VALUES (1), ('a'), ('b')`)
    const [column] = (await desk.table('t')).model.columns
    const json = editableJson(toJsonb('[1]'), column)
    expect([json.text(), json.read('[2]')]).toEqual(['[\n  1\n]', toJsonb('[2]')])
    expect(editableJson('a', column)).toBeUndefined()
  })
})

it('edits a vector as numbers, and asks before it changes its length', async () => {
  const desk = await openDesk(`CREATE TABLE t (embedding BLOB);
    INSERT INTO t VALUES (x'cdcccc3dcdcc4c3e')`)
  const table = await desk.table('t')
  expect(shown(table, 'embedding')).toEqual(['Vector of 2: 0.1, 0.2'])
  expect(table.draft(at(table, 'embedding')).text).toBe('[0.1, 0.2]')
  await enter(table, { embedding: '[0.1, -2]' })
  expect(stored(table, 'embedding')).toEqual([fromHex('cdcccc3d000000c0')])
  await expect(enter(table, { embedding: '[1, 2, 3]' })).rejects.toThrow('3 numbers')
  await expect(enter(table, { embedding: '[1, 1e99]' })).rejects.toThrow('not a float32')
})

import { describe, expect, it } from 'vitest'
import { tableColumn, whyReadOnly } from '@/models/rows/model-columns'
import { formatRows } from '@/sql/formats/format-rows'
import { caseSql } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { DRIVERS, openRig, type Rig } from './rig'

const reasonOf = (rig: Rig, table: string) =>
  whyReadOnly(rig.info(table), rig.database.client.state, false)

function columnReasons(rig: Rig, table: string) {
  const info = rig.info(table)
  return info.columns.map((column, index) => tableColumn(info, column, index).readOnly)
}

describe('a column of a view', () => {
  it('is read-only where no trigger stores it, and says why', async () => {
    expect(columnReasons(await openRig(caseSql('writes.sql')), 'half')).toEqual([
      'No INSTEAD OF UPDATE trigger of half stores id.',
      undefined,
      'No INSTEAD OF UPDATE trigger of half stores b.',
    ])
  })

  it.each([
    ['UPDATE OF "A", [b] ON v BEGIN SELECT 1', [true, true, false]],
    ['UPDATE ON v BEGIN UPDATE t SET a = NEW."a", b = old.b', [true, false, false]],
    ['INSERT ON v BEGIN INSERT INTO t (c) VALUES (new.c)', [false, false, true]],
  ])('follows INSTEAD OF %s', async (trigger, editable) => {
    const rig = await openRig(`CREATE TABLE t (a, b, c); CREATE VIEW v AS SELECT * FROM t;
      CREATE TRIGGER g INSTEAD OF ${trigger}; END`)
    expect(columnReasons(rig, 'v').map((reason) => reason === undefined)).toEqual(editable)
  })
})

describe('a virtual table', () => {
  it.each([
    ['sqlite-wasm', 'fts5(body, content=doc, content_rowid=id)', /Edit the rows in doc\./],
    ['sqlite-wasm', `FTS5(body, CONTENT = 'doc')`, /Edit the rows in doc\./],
    ['sqlite-wasm', 'fts5(body, cont="doc")', /Edit the rows in doc\./],
    ['sqlite-wasm', `fts5(body, content='', contentless_delete=1)`, /no copy of its text/],
    ['sqlite-wasm', `fts5vocab(doc_index, row)`, /module fts5vocab/],
    ['sqlite-wasm', 'dbstat', /module dbstat/],
    ['sql.js', 'fts4(body, content="doc")', /Edit the rows in doc\./],
    ['sql.js', 'fts4(body, content=)', /no copy of its text/],
  ] as const)('on %s using %s is read-only', async (driver, module, reason) => {
    const rig = await openRig(
      `CREATE TABLE doc (id INTEGER PRIMARY KEY, body); CREATE VIRTUAL TABLE v USING ${module}`,
      driver,
    )
    expect(reasonOf(rig, 'v')).toMatch(reason)
  })

  it.each(['fts5(content, tokenize=porter)', 'rtree(id, low, high)'])(
    'using %s can be edited',
    async (module) => {
      expect(reasonOf(await openRig(`CREATE VIRTUAL TABLE v USING ${module}`), 'v')).toBeUndefined()
    },
  )
})

describe('Copy as INSERT', () => {
  it('runs in another SQLite, without generated or computed columns and aliases', async () => {
    const rig = await openRig(caseSql('writes.sql'))
    const origins = [...rig.info('item').columns, undefined]
    const names = ['alias', 'tag', 'size', '1 + 1']
    const text = formatRows('insert', { table: 'item', names, rows: [['r', 'x', 1n, 2n]], origins })
    expect(text).toBe(`INSERT INTO "item" ("code", "tag") VALUES ('r', 'x');\n`)
    const returning = text.replace(';', ' RETURNING code')
    expect(queryFile(rig.database.bytes(), returning)).toEqual([['r']])
    expect(() =>
      formatRows('insert', { table: 'item', names: ['size'], rows: [], origins: [origins[2]] }),
    ).toThrow('none of these columns')
  })
})

describe.each(DRIVERS)('the journal on %s', (driver) => {
  it('cannot be switched off in any spelling, for any schema', async () => {
    const rig = await openRig('CREATE TABLE t (a)', driver)
    await rig.run(`ATTACH ':memory:' AS other`)
    for (const text of [
      'PRAGMA journal_mode=OFF',
      `/* fast */ pragma main . "Journal_Mode" = 'off';`,
      'PRAGMA journal_mode(of)',
      'PRAGMA journal_mode == [O]',
      'PRAGMA other.journal_mode = "OFF"',
      'PRAGMA temp.journal_mode = off',
    ]) {
      await expect(rig.run(text), text).rejects.toThrow('cannot be switched off')
    }
    expect(rig.list('PRAGMA journal_mode')).not.toEqual(['off'])
    expect(rig.list('PRAGMA journal_mode = MEMORY')).toEqual(['memory'])
  })
})

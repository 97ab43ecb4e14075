import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  addColumn,
  addConstraint,
  moveColumn,
  removeColumn,
  setConstraint,
  togglePrimaryKey,
} from '@/models/designer/draft-edits'
import { DefinitionError } from '@/sql/ddl/cursor'
import { parseHead, parseIndex, parseTrigger } from '@/sql/ddl/parse-create'
import { parseTable } from '@/sql/ddl/parse-table'
import { editTable } from '@/sql/design/edit-table'
import { draftOf, type TableDraft } from '@/sql/design/table-draft'
import { namesOf } from '@/sql/design/write-table'
import { SqlError } from '@/sql/error'
import { splitScript } from '@/sql/split'
import { caseSql } from '../../support/samples'
import { openTest } from '../../support/engine'
import { scaled } from '../faults/seeded'
import { column, definition, main, rows, type Step } from './design-steps'

const seeded = { seed: 7, numRuns: scaled(300) }
const edited = (sql: string, ...steps: Step[]) =>
  editTable(
    sql,
    steps.reduce((draft, step) => step(draft), draftOf(sql)),
  )

const gap = fc.constantFrom(' ', '\n  ', ' /* a, (b */ ', ' -- c, d)\n', '\r\n\t')
const types = ['', 'INT', 'integer', 'VARCHAR(20)', 'DECIMAL (10, 2)', 'unsigned big int', '"a b"']
const columnConstraints = [
  'NOT NULL ON CONFLICT IGNORE',
  'CONSTRAINT "un,ique" UNIQUE',
  'DEFAULT -1.5',
  "DEFAULT 'it''s, (so'",
  'DEFAULT (1 + (2))',
  'COLLATE NOCASE',
  "CHECK (1 IN (1, 2) AND ')' <> '')",
  'REFERENCES p ON DELETE SET DEFAULT ON UPDATE SET NULL NOT DEFERRABLE',
  'REFERENCES [p] (x) MATCH SIMPLE DEFERRABLE INITIALLY DEFERRED',
]
const names = ['key', '"b c"', '[d]', '`e``f`', "'g'", 'größe']
const tableConstraints = ['UNIQUE (key DESC)', 'CHECK (key > 0)', 'CONSTRAINT k PRIMARY KEY (key)']

const createTable = fc
  .record({
    columns: fc.array(
      fc.tuple(gap, fc.constantFrom(...types), fc.shuffledSubarray(columnConstraints), gap, gap),
      { minLength: 1, maxLength: names.length },
    ),
    constraints: fc.shuffledSubarray(tableConstraints),
    between: fc.constantFrom(', ', ' ', ',\n'),
  })
  .map(({ columns, constraints, between }) => {
    const items = columns.map(
      ([before, type, own, inside, after], index) =>
        before + [names[index], type, ...own].filter(Boolean).join(inside) + after,
    )
    return `CREATE TABLE t (${[...items, constraints.join(between)].filter(Boolean).join(',')})`
  })

describe('reading a definition', () => {
  it('finds the columns that SQLite finds, and writes any definition back unchanged', async () => {
    await using db = await openTest()
    fc.assert(
      fc.property(createTable, (sql) => {
        using _savepoint = db.worker.savepoint()
        rows(db, sql)
        const draft = draftOf(definition(db, 't'))
        const info = db.worker.catalog.table(main('t'))
        expect(draft.columns.map(({ name, notNull }) => [name, notNull])).toEqual(
          info.columns.map(({ name, notNull }) => [name, notNull]),
        )
        expect(namesOf(draft, draft.primaryKey)).toEqual(info.primaryKey.map(({ name }) => name))
        expect(editTable(sql, draft)).toBe(sql)
      }),
      { ...seeded, numRuns: scaled(80) },
    )
  })

  it('answers damaged and random text with a clear error, or reads it without loss', () => {
    const samples = ['rebuild.sql', 'identity.sql', 'relations.sql'].flatMap((name) =>
      [...splitScript(caseSql(name))].map(({ text }) => text).filter((t) => t.startsWith('CREATE')),
    )
    const noise = fc.oneof(fc.string(), fc.constantFrom(...'(),\'"[;', '--', '/*', ' AS ', ' ON '))
    const damaged = fc
      .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(12), noise)
      .map(([sql, at, cut, text]) => {
        const start = at % sql.length
        return sql.slice(0, start) + text + sql.slice(start + cut)
      })
    const roundTrip = (sql: string) => expect(editTable(sql, draftOf(sql))).toBe(sql)
    fc.assert(
      fc.property(fc.oneof(damaged, damaged, fc.string({ unit: 'binary' })), (sql) => {
        for (const parse of [parseHead, parseTable, parseIndex, parseTrigger, roundTrip]) {
          try {
            parse(sql)
          } catch (error) {
            if (!(error instanceof DefinitionError)) throw error
            expect(error.message).toMatch(/^Expected .+ in the definition, but found /)
          }
        }
      }),
      { ...seeded, numRuns: scaled(2000) },
    )
  })

  it('reads parentheses of any depth', () => {
    const deep = `${'('.repeat(50_000)}1${')'.repeat(50_000)}`
    expect(draftOf(`CREATE TABLE t (a CHECK (${deep}))`).columns[0]?.check).toBe(deep)
  })
})

describe('editing a definition in place', () => {
  const commented = 'CREATE TABLE t (\n  a INT, -- first\n  -- about b\n  b TEXT -- last\n)'

  it('moves comments with their column', () => {
    expect(edited(commented, (draft) => moveColumn(draft, 1, -1))).toBe(
      'CREATE TABLE t (\n  -- about b\n  b TEXT, -- last\n  a INT -- first\n)',
    )
  })

  it('drops a column with its own comments only', () => {
    expect(edited(commented, (draft) => removeColumn(draft, 0))).toBe(
      'CREATE TABLE t (\n  -- about b\n  b TEXT -- last\n)',
    )
  })

  it('keeps the name and conflict clause of a primary key that gains a column', () => {
    const sql = 'CREATE TABLE t (a CONSTRAINT k PRIMARY KEY ON CONFLICT FAIL, b)'
    expect(edited(sql, (draft) => togglePrimaryKey(draft, 1))).toBe(
      'CREATE TABLE t (a, b, CONSTRAINT k PRIMARY KEY (a, b) ON CONFLICT FAIL)',
    )
  })

  it('changes one action of a foreign key and leaves its other words', () => {
    const sql = 'CREATE TABLE t (a references [p]( x ) on update cascade match simple)'
    const cascade = (draft: TableDraft) => ({
      ...draft,
      constraints: draft.constraints.map((key) => ({ ...key, onDelete: 'SET NULL' as const })),
    })
    expect(edited(sql, cascade)).toBe(
      'CREATE TABLE t (a references [p]( x ) ON DELETE SET NULL on update cascade match simple)',
    )
  })

  it('separates new words from their neighbours', () => {
    const sql = "CREATE TABLE t (a, b DEFAULT(1)NOT NULL, c INT DEFAULT'x'UNIQUE)"
    const steps = [
      column('a', { type: 'TEXT' }),
      column('b', { defaultSql: '2' }),
      column('c', { defaultSql: '' }),
    ]
    expect(edited(sql, ...steps)).toBe(
      'CREATE TABLE t (a TEXT, b DEFAULT 2 NOT NULL, c INT UNIQUE)',
    )
  })

  it('gives a text that SQLite takes and that reads back as the draft, for random edits', async () => {
    await using db = await openTest()
    const fields = fc.record(
      {
        type: fc.constantFrom(...types),
        notNull: fc.boolean(),
        unique: fc.boolean(),
        defaultSql: fc.constantFrom('', '7', "'x'", '(2 * 3)'),
        collation: fc.constantFrom('', 'RTRIM'),
      },
      { requiredKeys: [] },
    )
    const step = fc.tuple(fc.nat(5), fc.nat(), fields).map(([kind, pick, changes]): Step => {
      return (draft) => {
        const { id = 0, name = '' } = draft.columns[pick % draft.columns.length] ?? {}
        if (kind === 0) return column(name, changes)(draft)
        if (kind === 1) return moveColumn(draft, id, -1)
        if (kind === 2) return draft.columns.length > 1 ? removeColumn(draft, id) : draft
        if (kind === 3) return addColumn(draft, changes)
        if (kind === 4) return togglePrimaryKey(draft, id)
        const more = addConstraint(draft, 'unique')
        return setConstraint(more, {
          id: more.constraints.at(-1)?.id ?? 0,
          kind: 'unique',
          columns: [id],
        })
      }
    })
    const meaning = (draft: TableDraft) => ({
      columns: draft.columns.map((each) => ({ ...each, id: 0 })),
      key: namesOf(draft, draft.primaryKey),
      constraints: draft.constraints.map((each) => each.kind).sort(),
    })
    fc.assert(
      fc.property(createTable, fc.array(step, { maxLength: 6 }), (sql, steps) => {
        const draft = steps.reduce((current, each) => each(current), draftOf(sql))
        const text = editTable(sql, draft)
        expect(meaning(draftOf(text))).toEqual(meaning(draft))
        try {
          using _compiled = db.worker.prepare({ text, values: [] })
        } catch (error) {
          // Random keys may disagree about conflicts, which is no fault of the text.
          if (!(error instanceof SqlError) || !/conflicting/.test(error.message)) throw error
        }
      }),
      seeded,
    )
  })
})

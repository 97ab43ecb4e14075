import sqlite3InitModule from '@sqlite.org/sqlite-wasm'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatScript } from '@/models/query/format-script'
import { bindScript, parameterNames, readParameter } from '@/models/query/parameters'
import { readScriptFile } from '@/models/query/script-file'
import { statementAt } from '@/models/query/statement-at'
import { parameterMarks } from '@/sql/query/parameter-marks'
import { isReadOnly, reshapedTables } from '@/sql/query/statement-kind'
import { splitScript } from '@/sql/split'
import { tokenize } from '@/sql/tokens'
import { scaled } from '../faults/seeded'

const sqlite3 = await sqlite3InitModule()
const texts = (script: string) => [...splitScript(script)].map(({ text }) => text)

describe('splitting a script', () => {
  it('closes statements exactly where sqlite3_complete does', () => {
    const pieces = [
      ...[';', ';', ';', 'SELECT 1', 'CREATE', 'TEMP', 'TRIGGER', 'CREATE TRIGGER', 'BEGIN', 'END'],
      ...['END;', "'a;''b'", '"a;b"', '[a;b]', '`a;b`', '-- a;b\n', '/* a;b */', "x'3b'", '-', '/'],
      ...['EXPLAIN CREATE', 'é', '1e5', '$a'],
    ]
    const scripts = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' })
    fc.assert(
      fc.property(scripts, (parts) => {
        const script = parts.join(' ')
        const ends: number[] = []
        let start = 0
        for (let end = 1; end <= script.length; end++) {
          const piece = script.slice(start, end)
          const atSemicolon = [...tokenize(piece)].at(-1)?.text === ';'
          if (!atSemicolon || !sqlite3.capi.sqlite3_complete(piece)) continue
          if (piece.replace(/-- a;b|\/\* a;b \*\//g, '').trim() !== ';') ends.push(end)
          start = end
        }
        const closed = [...splitScript(script)].filter((statement) => statement.closed)
        expect(closed.map(({ end }) => end)).toEqual(ends)
      }),
      { seed: 5, numRuns: scaled(400) },
    )
  })

  it('covers any text with tokens, and gives statements that are slices of it', () => {
    const unit = fc.constantFrom(...`;'"\`[]-/*x$:(?1e. \n\0é`)
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), (script) => {
        expect([...tokenize(script)].map(({ text }) => text).join('')).toBe(script)
        for (const { text, start, end } of splitScript(script)) {
          expect(script.slice(start, end)).toBe(text)
          for (const mark of parameterMarks(text))
            expect(text.startsWith(mark.text, mark.offset)).toBe(true)
        }
      }),
      { seed: 5, numRuns: scaled(500) },
    )
  })

  it('drops empty statements and keeps an unclosed last one', () => {
    expect(texts(';; SELECT 1; -- none\n ; SELECT 2 -- end')).toEqual(['SELECT 1;', 'SELECT 2'])
  })

  it('finds the statement that a cursor means', () => {
    const at = (marked: string) => statementAt(marked.replace('|', ''), marked.indexOf('|'))?.text
    expect(at('SELECT 1;| SELECT 2')).toBe('SELECT 1;')
    expect(at('SELECT 1; -- one|\nSELECT 2')).toBe('SELECT 1;')
    expect(at('SELECT 1;\n|\nSELECT 2')).toBe('SELECT 1;')
    expect(at('SELECT 1;\n|SELECT 2')).toBe('SELECT 2')
    expect(at('SELECT 1;\n-- two|\nSELECT 2')).toBe('SELECT 2')
    expect(at('SELECT 1;\n\n\n|')).toBe('SELECT 1;')
    expect(at('-- none|')).toBeUndefined()
  })

  it('finds the tables whose pending changes a script would strand', () => {
    const tables = ['a', 'b b', 'c', 'd', 'e'].map((name) => ({ schema: 'main', name }))
    const script = `ALTER TABLE A RENAME x TO y; DROP TABLE IF EXISTS main."b b";
      ALTER TABLE c ADD z; DROP INDEX d; SELECT 'DROP TABLE e'`
    expect(reshapedTables(script, tables)).toEqual(tables.slice(0, 2))
  })

  it('looks past WITH for what a statement does', () => {
    expect(isReadOnly('with replace(a) as (select 1), b as (values (2)) delete from t')).toBe(false)
    expect(isReadOnly('WITH a AS (SELECT 1) SELECT * FROM a; EXPLAIN DROP TABLE t')).toBe(true)
    expect(isReadOnly('SELECT 1; EXPLAIN PRAGMA foreign_keys = 0')).toBe(false)
  })
})

describe('parameters', () => {
  it('are numbered as SQLite numbers them', () => {
    const database = new sqlite3.oo1.DB()
    const marks = [
      '?',
      '?2',
      '?5',
      ':a',
      '@a',
      '$a',
      ':é',
      '$a::b',
      '$a(1)',
      "':x'",
      '1 AS a$b',
      '/*?*/1',
    ]
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...marks), { minLength: 1 }), (parts) => {
        const text = `SELECT ${parts.join(', ')}`
        const statement = database.prepare(text)
        const found = parameterMarks(text)
        expect(Math.max(0, ...found.map(({ index }) => index))).toBe(statement.parameterCount)
        for (const mark of found.filter((each) => !each.text.startsWith('?'))) {
          expect(mark.index).toBe(statement.getParamIndex(mark.text))
        }
        statement.finalize()
      }),
      { seed: 5, numRuns: scaled(200) },
    )
    database.close()
  })

  it('share a field by name across statements, but a bare mark has its own', () => {
    const names = parameterNames('SELECT :a, ?, ?2; SELECT :a, ?; SELECT ?2, @b')
    expect(names).toEqual([':a', '?2', '?2 (2)', '@b'])
  })

  it('bind a number by themselves only where nothing is lost', () => {
    const auto = (text: string) => readParameter({ type: 'auto', text })
    expect(['12', '-1.50', '007', '1e5', '99999999999999999999', ''].map(auto)).toEqual(
      [12n, -1.5, '007', '1e5', '99999999999999999999', ''].map((value) => ({ value })),
    )
  })

  it('refuse text that is not of their type, and a write with a field never filled', () => {
    const bind = (text: string, inputs = {}) =>
      bindScript(text, { start: 0, end: text.length }, inputs)
    expect(() => bind('SELECT :n', { ':n': { type: 'integer', text: '1.5' } })).toThrow(
      /:n needs a whole number/,
    )
    expect(() => bind('SELECT :n', { ':n': { type: 'blob', text: 'abc' } })).toThrow(/hex digits/)
    expect(() => bind('DELETE FROM t WHERE a > :n')).toThrow(/:n has no value/)
  })
})

describe('formatting', () => {
  it('lays out statements and keeps comments, strings and parameters', () => {
    const script =
      "-- top\nselect a,'x  ;y' from [my t] where b=:b and c=?; -- why\n/* next */ delete from t"
    expect(formatScript(script)).toBe(
      "-- top\nSELECT\n  a,\n  'x  ;y'\nFROM\n  [my t]\nWHERE\n  b = :b\n  AND c = ?; -- why\n\n/* next */\nDELETE FROM t",
    )
  })

  it('refuses what it cannot read rather than change its meaning', () => {
    expect(() => formatScript("SELECT (1, 'open")).toThrow(/beyond the formatter/)
  })
})

describe('a .sql file', () => {
  it('is read as UTF-8 or UTF-16, and anything else is refused', async () => {
    expect(await readScriptFile(new Blob([Buffer.from('\ufeffSELECT é', 'utf16le')]))).toBe(
      'SELECT é',
    )
    await expect(readScriptFile(new Blob([Buffer.from('é', 'latin1')]))).rejects.toThrow(/UTF-8/)
    await expect(readScriptFile(new Blob(['SQLite format 3\0']))).rejects.toThrow(/binary/)
  })
})

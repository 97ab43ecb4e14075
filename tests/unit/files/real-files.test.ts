import { readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { casePath, caseSql } from '../../support/samples'
import { scratchPath } from '../../support/scratch'
import { createDatabase, integrityOf, queryFile } from '../../support/second-sqlite'
import { openTest } from '../../support/engine'
import { Desk } from '../models/desk'
import { answer, browse, editFirstRow, exported, openFile, shown } from './open-file'

const openCase = (...names: [string, ...string[]]) =>
  openFile(...(names.map(casePath) as [string, ...string[]]))

const pragmas = (file: Uint8Array, ...names: string[]) =>
  names.map((name) => queryFile(file, `PRAGMA ${name}`)[0][0])

describe('the cases', () => {
  it('reads and writes a schema with double-quoted strings', async () => {
    await using database = await openTest({ sql: caseSql('quoted.sql') })
    using view = await browse(database, 'open_task')
    expect(shown(view)).toEqual([[1n]])
    await editFirstRow(database, 'task', 1, 'done')
    await view.settled()
    expect(view.rowCount).toBe(0)
  })

  it('edits a UTF-16 file, and exports it as it came', async () => {
    await using database = await openCase('utf16.db')
    using words = await browse(database, 'word')
    expect(shown(words).map((row) => row?.[1])).toEqual(['größe', '日本語', '🙂'])
    await editFirstRow(database, 'word', 1, 'größer')
    const file = await exported(database)
    expect(pragmas(file, 'encoding', 'page_size', 'user_version')).toEqual(['UTF-16le', 1024, 7])
    await using again = await openTest({ file, driver: 'sql.js' })
    expect((await answer(again, 'SELECT w FROM word')).flat()).toEqual(['größer', '日本語', '🙂'])
  })

  it('runs a trigger into an FTS4 table', async () => {
    await using database = await openCase('fts4.db')
    await editFirstRow(database, 'note', 1, 'red hen')
    const found = await answer(database, "SELECT body FROM note_fts WHERE note_fts MATCH 'hen'")
    expect(found).toEqual([['red hen']])
  })

  it('browses FTS5 and R*Tree tables, and knows their shadow tables', async () => {
    await using database = await openCase('fts5-rtree.db')
    const unfolded = database.client.objects.filter(({ kind }) => kind !== 'shadow')
    expect(unfolded.map(({ name }) => name).sort()).toEqual(['area', 'doc'])
    for (const { name } of unfolded) {
      using model = await browse(database, name)
      expect(shown(model)).toHaveLength(queryFile(database.bytes(), `SELECT * FROM ${name}`).length)
    }
    expect(await answer(database, "SELECT count(*) FROM doc WHERE doc MATCH 'owl'")).toEqual([[1n]])
  })

  it('disables only what needs an unknown collation, by name', async () => {
    await using database = await openCase('collation.db')
    using contacts = await browse(database, 'contact')
    expect(contacts.rowCount).toBe(3)
    contacts.setFilter({ columns: { 1: 'cx' } })
    await contacts.settled()
    expect(contacts.rowCount).toBe(1)
    const desk = new Desk(database)
    await desk.start()
    const refused = (await desk.table('contact')).setData([{ row: 0, column: 1, value: 'x' }])
    await expect(refused).rejects.toThrow('LOCALIZED')
    await editFirstRow(database, 'plain', 0, 'edited')
    expect(queryFile(await exported(database), 'SELECT v FROM plain')[0]).toEqual(['edited'])
  })

  it('names an unknown module, and keeps its table through an export', async () => {
    await using database = await openCase('module.db')
    const vectors = database.client.objects.find(({ name }) => name === 'vectors')
    expect(vectors?.missingModule).toBe('vec0')
    await editFirstRow(database, 'plain', 0, 'edited')
    const file = await exported(database)
    expect(queryFile(file, 'SELECT v FROM plain')[0]).toEqual(['edited'])
    expect(queryFile(file, 'SELECT sql FROM sqlite_schema').flat()).toContain(vectors?.sql)
  })

  it('applies a WAL, and exports one file that is still in WAL mode', async () => {
    await using alone = await openCase('wal.db')
    expect(await answer(alone, 'SELECT count(*) FROM entry')).toEqual([[1n]])
    await using both = await openCase('wal.db', 'wal.db-wal')
    await answer(both, "UPDATE entry SET v = 'new'")
    const file = await exported(both)
    expect(queryFile(file, 'SELECT v FROM entry').flat()).toEqual(['new', 'new'])
    expect(pragmas(file, 'journal_mode', 'integrity_check')).toEqual(['wal', 'ok'])
  })

  it('rolls back a hot journal', async () => {
    await using database = await openCase('crashed.db', 'crashed.db-journal')
    expect(queryFile(await exported(database), 'SELECT sum(v) FROM entry')).toEqual([[400]])
  })
})

describe('files of every shape', () => {
  it.each([512, 1024, 2048, 4096, 8192, 16384, 32768, 65536])(
    'keeps a page size of %i, and the header’s own fields',
    async (size) => {
      const script = `PRAGMA page_size = ${size}; PRAGMA user_version = 3; PRAGMA application_id = 9;
        CREATE TABLE t(a); INSERT INTO t VALUES (1), (zeroblob(100000))`
      await using database = await openFile(createDatabase(script))
      await editFirstRow(database, 't', 0, 2n)
      const file = await exported(database)
      expect(pragmas(file, 'page_size', 'user_version', 'application_id')).toEqual([size, 3, 9])
      expect(integrityOf(file)).toBe('ok')
    },
  )

  it('opens 2,000 tables, and edits the last of 1,000 columns', async () => {
    const tables = Array.from({ length: 1999 }, (_, at) => `CREATE TABLE t${at}(a);`)
    const columns = Array.from({ length: 1000 }, (_, at) => `c${at}`)
    await using database = await openFile(
      createDatabase(`BEGIN; ${tables.join('')} CREATE TABLE wide(${columns});
        INSERT INTO wide DEFAULT VALUES; COMMIT`),
    )
    expect(database.client.objects).toHaveLength(2000)
    await editFirstRow(database, 'wide', 999, 'far')
    expect(await answer(database, 'SELECT c999 FROM wide')).toEqual([['far']])
  })

  it('shows what can be read of a damaged file, and exports it untouched', async () => {
    const bytes = readFileSync(
      createDatabase(`CREATE TABLE hurt(a); CREATE TABLE sound(a);
        INSERT INTO hurt VALUES (1); INSERT INTO sound VALUES (2)`),
    ).fill(0xff, 4096, 8192)
    const path = scratchPath('damaged.db')
    writeFileSync(path, bytes)
    await using database = await openFile(path)
    using sound = await browse(database, 'sound')
    expect(shown(sound)).toEqual([[2n]])
    using hurt = await browse(database, 'hurt')
    expect(hurt.error?.message ?? hurt.extent.reason).toMatch(/malformed|damaged/)
    expect(bytes.equals(await exported(database))).toBe(true)
  })

  it('refuses to export in a transaction, and leaves no part of the file', async () => {
    await using database = await openTest({ sql: 'CREATE TABLE t(a)' })
    await answer(database, 'BEGIN')
    await expect(exported(database)).rejects.toThrow(/transaction/)
    expect(await database.engine.store.exists('export')).toBe(false)
  })
})

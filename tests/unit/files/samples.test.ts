import { copyFileSync, existsSync, readdirSync, readFileSync, chmodSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { quoteName } from '@/sql/quote'
import { samplePath, samplesMissing } from '../../support/samples'
import { scratchPath } from '../../support/scratch'
import { nativeMissing, nativeSqlite } from '../../support/second-sqlite'
import { browse, exported, openFile } from './open-file'

const missing = samplesMissing || nativeMissing
const names = missing ? [] : readdirSync(samplePath('databases'))
const databases = names.filter((name) => !/(\.sql|-wal|-shm)$/.test(name))

/** The file as native SQLite leaves it once it has applied any WAL. */
function recovered(path: string, sidecars: string[]) {
  const copy = scratchPath('sample.db')
  for (const file of [path, ...sidecars]) {
    copyFileSync(file, copy + file.slice(path.length))
    chmodSync(copy + file.slice(path.length), 0o600)
  }
  nativeSqlite(new Uint8Array(), `.open '${copy}'\nPRAGMA wal_checkpoint(TRUNCATE);`)
  return copy
}

/** Counts b-tree entries, since `count(*)` fails under a collation that SQLite does not know. */
function nativeCounts(file: string) {
  const script = `SELECT json_group_object(name, cells) FROM (
    SELECT stat.name, sum(ncell * (pagetype = 'leaf' OR wr)) AS cells
    FROM dbstat AS stat JOIN pragma_table_list AS list ON list.name = stat.name GROUP BY 1);`
  return JSON.parse(nativeSqlite(file, script)) as Record<string, number>
}

describe('real-world databases', () => {
  it('are there to be tested', ({ skip }) => {
    skip(!!missing, missing)
    expect(databases).toContain('chinook.sqlite')
  })

  it.each(databases.filter((name) => name.startsWith('sqlcipher')))(
    '%s is recognised as encrypted',
    (name) => expect(openFile(samplePath(`databases/${name}`))).rejects.toThrow('encrypted'),
  )

  it.each(databases.filter((name) => !name.startsWith('sqlcipher')))(
    '%s opens, pages to the end of each table, and exports unchanged',
    async (name) => {
      const path = samplePath(`databases/${name}`)
      const sidecars = [`${path}-wal`].filter(existsSync)
      const native = recovered(path, sidecars)
      const counts = nativeCounts(native)
      await using database = await openFile(path, ...sidecars)

      const tables = database.client.objects.filter(({ kind }) => !/view|index|trigger/.test(kind))
      expect(tables.map((table) => table.name)).toEqual(
        expect.arrayContaining(Object.keys(counts).filter((table) => table !== 'sqlite_schema')),
      )
      for (const table of tables) {
        using model = await browse(database, table.name)
        if (table.missingModule) {
          expect(model.error?.message).toContain(table.missingModule)
          continue
        }
        // An FTS5 table whose tokenizer is unknown has as many rows as its table of sizes.
        const rows =
          counts[/tokenize.*calibre/.test(table.sql) ? `${table.name}_docsize` : table.name] ??
          Number(nativeSqlite(native, `SELECT count(*) FROM ${quoteName(table.name)};`))
        expect([table.name, model.error, model.rowCount]).toEqual([table.name, undefined, rows])
        if (rows === 0) continue
        expect(model.row(0), table.name).toBeDefined()
        model.show({ first: Math.max(0, rows - 50), last: rows - 1 })
        await model.settled()
        expect(model.row(rows - 1), table.name).toBeDefined()
      }

      expect(readFileSync(native).equals(await exported(database))).toBe(true)
    },
  )
})

import { afterAll, describe, expect, it } from 'vitest'
import { complete } from '@/models/query/completion'
import { checkScript } from '@/models/query/script-check'
import { openTest } from '../../support/engine'

const db = await openTest({
  sql: `CREATE TABLE artist (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE album (id INTEGER PRIMARY KEY, title TEXT, artist_id REFERENCES artist);
    CREATE TABLE shelf (room, n, PRIMARY KEY (room, n));
    CREATE TABLE "my box" ("order", room, shelf_n, FOREIGN KEY (room, shelf_n) REFERENCES shelf);
    CREATE VIEW broken AS SELECT * FROM gone`,
})
afterAll(() => db[Symbol.asyncDispose]())

async function offered(marked: string, kind?: string) {
  const found = await complete(db.client, marked.replace('|', ''), marked.indexOf('|'))
  return found?.suggestions
    .filter((suggestion) => !kind || suggestion.kind === kind)
    .map(({ insert, label }) => insert ?? label)
}

describe('completion', () => {
  it('offers tables after FROM, quoted where they need it', async () => {
    expect(await offered('SELECT * FROM artist, |')).toEqual(
      expect.arrayContaining(['album', '"my box"']),
    )
    expect(await offered('SELECT * FROM main.|')).toContain('artist')
  })

  it('offers columns through an alias that is declared later', async () => {
    expect(await offered('SELECT b.| FROM artist a JOIN album AS b')).toEqual([
      'id',
      'title',
      'artist_id',
    ])
    expect(await offered('SELECT b."or| FROM "my box" b')).toContain('"order"')
  })

  it('qualifies a column that two tables share', async () => {
    const columns = await offered('SELECT | FROM artist a, album', 'column')
    expect(columns).toEqual(['a.id', 'name', 'album.id', 'title', 'artist_id'])
  })

  it('knows common tables, subqueries, and the scope of each part of a UNION', async () => {
    expect(await offered('WITH c(x, y) AS (SELECT 1, 2) SELECT c.| FROM c')).toEqual(['x', 'y'])
    expect(await offered('SELECT s.| FROM (SELECT name, count(*) AS n FROM artist) s')).toEqual([
      'name',
      'n',
    ])
    expect(await offered('SELECT 1 FROM artist UNION SELECT | FROM shelf', 'column')).toEqual([
      'room',
      'n',
    ])
    expect(await offered('INSERT INTO artist (id, |')).toEqual(['id', 'name'])
    expect(await offered('UPDATE shelf SET |', 'column')).toEqual(['room', 'n'])
  })

  it('offers join conditions from foreign keys, composite ones too', async () => {
    expect(await offered('SELECT * FROM artist a JOIN album b ON |', 'join')).toEqual([
      'b.artist_id = a.id',
    ])
    expect(await offered('SELECT * FROM "my box" b JOIN |', 'join')).toEqual([
      'shelf ON shelf.room = b.room AND shelf.n = b.shelf_n',
    ])
  })

  it('offers functions and keywords, and nothing inside a string or comment', async () => {
    expect(await offered('SELECT co| FROM broken')).toEqual(
      expect.arrayContaining(['coalesce', 'CASE']),
    )
    expect(await offered("SELECT 'ar|'")).toBeUndefined()
    expect(await offered('SELECT 1 -- ar|')).toBeUndefined()
  })
})

async function underlined(script: string) {
  const problems = await checkScript(db.client, script, { start: 0, end: script.length })
  return problems.map(({ start, end }) => script.slice(start, end))
}

describe('checking while typing', () => {
  it('underlines at the offset that SQLite gives, past text that is not ASCII', async () => {
    const script =
      "SELECT '日本🙂', a.nme FROM artist a; SELECT 1 FORM artist; SELECT * FROM nowhere"
    expect(await underlined(script)).toEqual(['a.nme', 'artist', 'nowhere'])
  })

  it('runs nothing, and prepares no PRAGMA', async () => {
    const script =
      'PRAGMA foreign_keys = OFF; EXPLAIN PRAGMA foreign_keys = OFF; DROP TABLE album; BEGIN'
    expect(await underlined(script)).toEqual([])
    expect(db.client.state).toMatchObject({ foreignKeys: true, inTransaction: false })
    expect(db.client.objects.map(({ name }) => name)).toContain('album')
  })

  it('allows for what earlier statements create or alter, and for nothing later', async () => {
    const script = `SELECT * FROM late; CREATE TABLE IF NOT EXISTS main.late (a); INSERT INTO Late VALUES (1);
      ALTER TABLE artist ADD born; SELECT born FROM artist; ALTER TABLE shelf RENAME TO rack;
      SELECT * FROM rack; SELECT * FROM late WHERE ORDER; SELECT born FROM album`
    expect(await underlined(script)).toEqual(['late', 'ORDER', 'born'])
  })

  it('lets a statement that is still being typed be incomplete', async () => {
    expect(await underlined('SELECT * FROM')).toEqual([])
  })
})

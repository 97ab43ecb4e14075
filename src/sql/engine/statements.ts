import { name, raw, sql } from '../build'
import type { Sql } from '../statement'

/** Settings of a user's handle. Sorts and temporary tables go to files, so the heap stays small. */
export const CONNECTION_SETUP = [raw('PRAGMA temp_store = FILE'), raw('PRAGMA foreign_keys = ON')]

/** Nothing in it outlives a crash, but an interrupted write must still be undone. */
export const SCRATCH_SETUP = [
  raw('PRAGMA temp_store = FILE'),
  raw('PRAGMA journal_mode = MEMORY'),
  raw('PRAGMA synchronous = OFF'),
  raw('PRAGMA cache_size = -8192'),
]

const rehearsed = { schema: 'main', name: 'item' }

/** A table with a key, an index and a parent, and a query of it as a grid would make. */
export const REHEARSAL = {
  setup: [
    raw('CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT UNIQUE, parent REFERENCES item)'),
    raw(`INSERT INTO item VALUES (1, 'one', 1)`),
  ],
  query: {
    source: { kind: 'table', table: rehearsed },
    lookups: [
      {
        column: 2,
        columns: ['parent'],
        parent: rehearsed,
        parentColumns: ['id'],
        labelColumns: ['name'],
      },
    ],
  },
} as const

export const COMMIT = raw('COMMIT')
export const ROLLBACK = raw('ROLLBACK')
export const QUERY_ONLY = raw('PRAGMA query_only = ON')
/** Makes SQLite pass over the schema entries that it cannot parse. */
export const TOLERATE_SCHEMA = raw('PRAGMA writable_schema = ON')
/** Refused inside a transaction, and without effect on a database in memory. */
export const TRANSACTION_PROBE = raw('PRAGMA main.synchronous = OFF')
export const CHECKPOINT = raw('PRAGMA main.wal_checkpoint(TRUNCATE)')
export const SQLITE_VERSION = raw('SELECT sqlite_version()')
export const LAST_INSERT_ID = raw('SELECT last_insert_rowid()')
export const TOTAL_CHANGES = raw('SELECT total_changes()')
export const READ_PAGE = raw(`SELECT data FROM sqlite_dbpage('main') WHERE pgno = ?`)

type Setting =
  'encoding' | 'foreign_keys' | 'journal_mode' | 'page_count' | 'page_size' | 'schema_version'

export function readSetting(setting: Setting): Sql {
  return raw(`PRAGMA main.${setting}`)
}

export function setForeignKeys(on: boolean): Sql {
  return raw(`PRAGMA foreign_keys = ${on ? 'ON' : 'OFF'}`)
}

export function limitPages(count: number): Sql {
  return raw(`PRAGMA main.max_page_count = ${count}`)
}

export function savepointStatements(id: number): Record<'begin' | 'release' | 'undo', Sql> {
  const savepoint = name(`litedesk_savepoint_${id}`)
  return {
    begin: sql`SAVEPOINT ${savepoint}`,
    release: sql`RELEASE ${savepoint}`,
    undo: sql`ROLLBACK TO ${savepoint}`,
  }
}

export function attach(file: string, schema: string): Sql {
  return sql`ATTACH ${file} AS ${schema}`
}

export function detach(schema: string): Sql {
  return sql`DETACH ${schema}`
}

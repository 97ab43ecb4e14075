import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import Database from 'libsql'
import { scratchPath } from './scratch'

/** A database file: its path, or its bytes. It is always read through a copy. */
type DatabaseFile = string | Uint8Array

function copyOf(file: DatabaseFile): string {
  const path = scratchPath('copy.db')
  writeFileSync(path, typeof file === 'string' ? readFileSync(file) : file)
  return path
}

/** Makes a database file from a script, with foreign keys off, and returns its path. */
export function createDatabase(script: string, name = 'test.db'): string {
  const path = scratchPath(name)
  const database = new Database(path)
  database.exec('PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF')
  database.exec(script)
  database.close()
  return path
}

/** Rows as arrays, by a SQLite that is not ours. Integers are numbers where that is exact. */
export function queryFile(file: DatabaseFile, sql: string): unknown[][] {
  const database = new Database(copyOf(file))
  try {
    const rows = database.prepare(sql).safeIntegers(true).raw(true).all() as unknown[][]
    const plain = (value: unknown) =>
      typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value
    return rows.map((row) => row.map(plain))
  } finally {
    database.close()
  }
}

/** `ok` for a sound file. */
export function integrityOf(file: DatabaseFile): string {
  return queryFile(file, 'PRAGMA integrity_check').join('\n')
}

/** Why tests that need the native command are skipped, or the empty string when they can run. */
export const nativeMissing = spawnSync('sqlite3', ['-version']).error
  ? 'The sqlite3 command is not installed.'
  : ''

/** What the native `sqlite3` prints for a script, which may hold dot commands. */
export function nativeSqlite(file: DatabaseFile, script: string): string {
  const options = { input: script, encoding: 'utf8', maxBuffer: 2 ** 28 } as const
  return execFileSync('sqlite3', ['-bail', '-batch', copyOf(file)], options).trimEnd()
}

/** Why tests that compare files with `sqldiff` are skipped, or the empty string when they can run. */
export const sqldiffMissing = spawnSync('sqldiff', ['--help']).error
  ? 'The sqldiff command is not installed.'
  : ''

/** The statements that turn one file into the other. */
export function sqldiff(before: DatabaseFile, after: DatabaseFile): string[] {
  const output = execFileSync('sqldiff', [copyOf(before), copyOf(after)], { encoding: 'utf8' })
  return output.split('\n').filter(Boolean)
}

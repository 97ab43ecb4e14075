import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const FOLDER = process.env.LITEDESK_BENCH_DIR ?? join(tmpdir(), 'litedesk-bench')

/** The rows of `events` in each database. */
export const SIZES = { '1MB': 8_000, '100MB': 1_000_000, '1GB': 10_000_000, '5GB': 50_000_000 }
export type Size = keyof typeof SIZES

export const QUERIES = {
  Count: 'SELECT count(*) FROM events',
  'GROUP BY': 'SELECT kind, count(*), avg(amount) FROM events GROUP BY kind',
  'LIKE scan': "SELECT count(*) FROM events WHERE note LIKE '%77 7%'",
  'Top 200': 'SELECT * FROM events ORDER BY amount DESC LIMIT 200',
  Join: `SELECT count(*), sum(e.amount) FROM events e JOIN users u ON u.id = e.user_id WHERE u.country = 'c7'`,
  'Index build': 'CREATE INDEX events_user ON events (user_id)',
}

export const CHANGED_ROWS = 10_000
export const CSV_ROWS = 1_000_000

export function sqlite3(path: string, script: string): string {
  return execFileSync('sqlite3', ['-bail', '-batch', path], { input: script, encoding: 'utf8' })
}

const series = (rows: number) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${rows})`

function script(rows: number): string {
  const users = Math.min(10_000, rows / 20)
  const wide = Array.from({ length: 199 }, (_, index) => index + 1)
  const wideValue = (at: number) => (at % 2 ? `i * ${at} % 1000` : `'v' || (i * ${at} % 1000)`)
  return `
    PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
    CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT NOT NULL, country TEXT);
    ${series(users)} INSERT INTO users SELECT i, 'User ' || i, 'c' || (i % 40) FROM n;
    CREATE TABLE wide (id INTEGER PRIMARY KEY, ${wide.map((at) => `c${at} ${at % 2 ? 'INTEGER' : 'TEXT'}`)});
    ${series(Math.min(5000, rows / 40))} INSERT INTO wide SELECT i, ${wide.map(wideValue)} FROM n;
    CREATE TABLE wide_notes (id INTEGER PRIMARY KEY, wide_id INTEGER REFERENCES wide, note TEXT);
    ${series(200)} INSERT INTO wide_notes SELECT i, 1 + i % 40, 'note ' || i FROM n;
    CREATE TABLE events (
      id INTEGER PRIMARY KEY, user_id INTEGER REFERENCES users, kind TEXT, amount REAL, at TEXT, note TEXT
    );
    ${series(rows)} INSERT INTO events SELECT
      i, 1 + i * 7919 % ${users}, 'kind ' || (i * 31 % 12), i * 2654435761 % 1000003 / 100.0,
      datetime(1600000000 + i * 7, 'unixepoch'),
      printf('note %d %d about what happened on that day', i * 48271 % 2147483647, i % 1000)
    FROM n;`
}

function made(name: string, make: (path: string) => void): string {
  const path = join(FOLDER, name)
  if (existsSync(path)) return path
  console.error(`Making ${name}`)
  mkdirSync(FOLDER, { recursive: true })
  rmSync(`${path}.part`, { force: true })
  make(`${path}.part`)
  renameSync(`${path}.part`, path)
  return path
}

/** Made once, and kept for later runs. */
export const databaseOf = (size: Size) =>
  made(`${size}.db`, (path) => sqlite3(path, script(SIZES[size])))

export const csvFile = () =>
  made('imported.csv', (path) =>
    sqlite3(databaseOf('100MB'), `.headers on\n.mode csv\n.once '${path}'\nSELECT * FROM events;`),
  )

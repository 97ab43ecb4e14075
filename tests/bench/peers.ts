import { execFileSync } from 'node:child_process'
import { copyFileSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { listen } from '../../scripts/serve/site'
import { launch } from './browser'
import { CHANGED_ROWS, CSV_ROWS, csvFile, FOLDER, QUERIES, sqlite3 } from './data'
import type { Note } from './figures'

const fromSqlJs = (name: string) =>
  readFileSync(createRequire(import.meta.url).resolve(`sql.js/dist/${name}`))

const VIEWER = {
  '/': `<!doctype html><input type="file"><table></table><script>
    const worker = new Worker('worker.js')
    const ask = (message) => new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data)
      worker.postMessage(message)
    })
    const ready = ask({})
    document.querySelector('input').onchange = async ({ target }) => {
      if (window.idle) return
      const [{ values }] = await ask({ file: target.files[0], sql: 'SELECT * FROM events LIMIT 100' })
      for (const cells of values) {
        const row = document.querySelector('table').insertRow()
        for (const cell of cells) row.insertCell().textContent = cell
      }
    }</script>`,
  '/worker.js': `importScripts('sql-wasm.js')
    const loading = initSqlJs()
    let database
    onmessage = async ({ data: { file, sql } }) => {
      const { Database } = await loading
      if (file) database = new Database(new Uint8Array(await file.arrayBuffer()))
      postMessage(sql && database.exec(sql))
    }`,
  '/sql-wasm.js': fromSqlJs('sql-wasm.js'),
  '/sql-wasm.wasm': fromSqlJs('sql-wasm.wasm'),
}
const TYPES = { js: 'text/javascript', wasm: 'application/wasm' }

async function openViewer() {
  const { server, origin } = await listen(({ url = '' }, response) => {
    response
      .writeHead(200, { 'Content-Type': TYPES[url.split('.')[1]] ?? 'text/html' })
      .end(VIEWER[url])
  }, 0)
  const browser = await launch()
  await browser.page.goto(origin)
  await browser.page.evaluate('ready')
  return {
    page: browser.page,
    async [Symbol.asyncDispose]() {
      await browser[Symbol.asyncDispose]()
      server.close()
    },
  }
}

/** The whole file in memory in a worker, as today's web viewers have it. */
export async function measureSqlJs(path: string, note: Note, withQueries: boolean) {
  await using viewer = await openViewer()
  const { page } = viewer
  await page.evaluate(`void (window.rows = probe.painted(() => document.querySelector('td')))`)
  await page.setInputFiles('input', path)
  note('sql.js First rows', await page.evaluate('rows.then((end) => end - probe.events.change)'))
  for (const [name, sql] of withQueries ? Object.entries(QUERIES) : []) {
    const run = `ask(${JSON.stringify({ sql })}).then(() => performance.now() - start)`
    note(`sql.js ${name}`, await page.evaluate(`{ const start = performance.now(); ${run} }`))
  }
}

export async function measureStreamCopy(path: string, note: Note) {
  await using viewer = await openViewer()
  const { page } = viewer
  await page.evaluate('window.idle = true')
  await page.setInputFiles('input', path)
  note(
    'stream Working copy',
    await page.evaluate(`probe.streamCopy(document.querySelector('input').files[0], 'copy')`),
  )
  const stored = `probe.file('copy').then((handle) => handle.getFile())`
  note(
    'stream Export',
    await page.evaluate(`${stored}.then((file) => probe.streamCopy(file, 'exported'))`),
  )
}

/** Times are those of the whole command, its start included. */
export function measureNative(source: string, note: Note, parts: ReadonlySet<string>) {
  const path = join(FOLDER, 'native.db')
  const output = join(FOLDER, 'native.csv')
  copyFileSync(source, path)
  // Or the first commit would wait for the whole copy to reach the disk.
  execFileSync('sync')
  const time = (name: string, script: string) => {
    const start = performance.now()
    sqlite3(path, `PRAGMA foreign_keys = ON;\n${script}`)
    note(`native ${name}`, performance.now() - start)
  }
  if (parts.has('queries')) for (const [name, sql] of Object.entries(QUERIES)) time(name, `${sql};`)
  if (parts.has('submit')) {
    const update = (_, row) => `UPDATE events SET note = 'changed ${row}' WHERE id = ${row + 1};`
    time('Submit', `BEGIN;\n${Array.from({ length: CHANGED_ROWS }, update).join('\n')}\nCOMMIT;`)
  }
  if (parts.has('csv')) {
    sqlite3(
      path,
      'CREATE TABLE imported (id INTEGER, user_id INTEGER, kind TEXT, amount REAL, at TEXT, note TEXT)',
    )
    time('CSV import', `.import --csv --skip 1 '${csvFile()}' imported`)
    time(
      'CSV export',
      `.headers on\n.mode csv\n.once '${output}'\nSELECT * FROM imported LIMIT ${CSV_ROWS};`,
    )
  }
  for (const made of [path, output]) rmSync(made, { force: true })
}

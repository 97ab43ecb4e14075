import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import type { Page } from '@playwright/test'
import { AppPage } from '../support/app-page'
import { DIST, hostSite } from '../support/host'
import { launch } from './browser'
import { CHANGED_ROWS, csvFile, QUERIES, sqlite3 } from './data'
import { median, type Note } from './figures'
import { measureInteractions } from './interactions'

const JUMPS = 15

/** From the click that `start` makes to the answer to the request of this name. */
async function timed(page: Page, request: string, start: () => Promise<unknown>): Promise<number> {
  const since = await page.evaluate('performance.now()')
  await start()
  return page.evaluate(`probe.answered(({ name }) => name === '${request}', ${since})
    .then(({ end }) => end - probe.events.click)`)
}

/** What the page had fetched by the time it showed its first control. */
async function firstScreenKb(page: Page, url: string): Promise<number> {
  await page.addInitScript(`window.firstScreen = new Promise((resolve) => new MutationObserver(() => {
    if (document.body?.textContent.includes('Try the sample')) resolve(performance.now())
  }).observe(document, { childList: true, subtree: true }))`)
  await page.goto(url)
  const names =
    await page.evaluate(`firstScreen.then((shown) => performance.getEntriesByType('resource')
    .filter((entry) => entry.responseEnd < shown && /\\.(js|css)$/.test(entry.name))
    .map((entry) => entry.name.split('/').at(-1)))`)
  const size = (name) => gzipSync(readFileSync(join(DIST, 'assets', name))).length
  return (
    names.filter((name) => !name.includes('worker')).reduce((sum, name) => sum + size(name), 0) /
    1000
  )
}

const OPENED = `probe.calls.find((call) => call.name === 'open' && call.location === 'stored' && call.end)`
const COUNTED = `probe.calls.some((call) => call.counted === 'complete' && call.start > ${OPENED}.end && call.table === 'events')`

async function open(app: AppPage, path: string, note: Note) {
  const { page } = app
  await page.evaluate(
    `void (window.rows = probe.painted(() => document.querySelector('[role=gridcell]')?.textContent))`,
  )
  await app.drop(path)
  note('First rows', await page.evaluate('rows.then((end) => end - probe.events.change)'))
  await page.evaluate(`probe.until(() => ${OPENED})`)
  note('Working copy', await page.evaluate(`${OPENED}.end - probe.events.change`))
  await page.evaluate(`probe.until(() => ${COUNTED})`)
  note('Row count', await page.evaluate(`${COUNTED.replace('.some', '.find')}.end - ${OPENED}.end`))
}

/** Scrolls for as long as `more` says so, and gives each fetch that this caused. */
function fetches(page: Page, share: string, more: string) {
  return page.evaluate(`(async () => {
    const found = []
    for (let step = 0; ${more}; step++) found.push(await probe.jump(${share}))
    return found.filter(Boolean)
  })()`)
}

const SCATTERED = '(step * 0.618 + 0.3) % 1'

function noteMedian(note: Note, name: string, values: number[]) {
  if (values.length > 0) note(name, median(values))
}

/** A second opening, since scrolling meanwhile would slow the copy that the first one times. */
async function pageWhileBusy(app: AppPage, path: string, note: Note) {
  const { page } = app
  await app.drop(path)
  await page.getByRole('gridcell').first().waitFor()
  const copying = await fetches(page, '1', `!${OPENED}`)
  noteMedian(
    note,
    'Fetch during the copy',
    copying.map((each) => each.wait),
  )
  const counting = await fetches(page, SCATTERED, `!${COUNTED}`)
  const busy = counting.filter((each) => each.counted === 'counting')
  noteMedian(
    note,
    'Fetch during the count',
    busy.map((each) => each.wait),
  )
}

/** The first page is reached as any other is, after enough jumps to have been dropped from memory. */
async function pageIdle({ page }: AppPage, note: Note) {
  await page.evaluate('probe.jump(0.5)')
  // The page of the current row is never dropped.
  await page.mouse.click(900, 400)
  const [jumps, firstPages] = [[], []]
  for (let round = 0; round < 3; round++) {
    jumps.push(...(await fetches(page, SCATTERED, `step < ${JUMPS}`)))
    firstPages.push(...(await fetches(page, '0', 'step < 1')))
  }
  noteMedian(
    note,
    'First page',
    firstPages.map((each) => each.fetch),
  )
  noteMedian(
    note,
    'Jump',
    jumps.map((each) => each.fetch),
  )
  noteMedian(
    note,
    'Fetch, idle',
    jumps.map((each) => each.wait),
  )
}

async function runQueries(app: AppPage, note: Note) {
  await app.runSql('SELECT 1')
  await app.page.getByRole('grid', { name: 'Results' }).waitFor()
  for (const [name, sql] of Object.entries(QUERIES)) {
    await app.page.getByRole('textbox', { name: 'SQL editor' }).fill(sql)
    note(name, await timed(app.page, 'query.run', () => app.button('Run all').click()))
    assert.equal(await app.page.getByRole('alert').count(), 0)
  }
}

/** From the click on Cancel to the answer, while an endless statement runs. */
async function cancel(app: AppPage, note: Note) {
  const editor = app.page.getByRole('textbox', { name: 'SQL editor' })
  await editor.fill(
    'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n',
  )
  const runAndCancel = async () => {
    await app.button('Run all').click()
    // One that is still queued would be cancelled on the spot, and never be answered.
    await app.page.evaluate(
      `probe.until(() => probe.calls.some((call) => call.name === 'query.run' && !call.end))`,
    )
    await app.button('Cancel').click()
  }
  note('Cancel', await timed(app.page, 'query.run', runAndCancel))
  // Spooled up to its budget, for the heap to show it.
  await editor.fill('SELECT * FROM events')
  const since = await app.page.evaluate('performance.now()')
  note(
    'SELECT *, first rows',
    await timed(app.page, 'query.run', () => app.button('Run all').click()),
  )
  await app.page.evaluate(
    `probe.answered((call) => !call.table && /paused|complete/.test(call.counted), ${since})`,
  )
}

async function submit(app: AppPage, rows: number, note: Note) {
  const { page } = app
  await app.openTable('events')
  await page.mouse.click(900, 400)
  await page.keyboard.press('ControlOrMeta+Home')
  await page.keyboard.press('End')
  const lines = Array.from({ length: Math.min(rows, CHANGED_ROWS) }, (_, row) => `changed ${row}`)
  await page.evaluate((text) => navigator.clipboard.writeText(text), lines.join('\n'))
  await page.keyboard.press('ControlOrMeta+V')
  await app.button(`${lines.length.toLocaleString('en-US')} changes`).waitFor()
  await page.waitForTimeout(2000)
  note('Submit', await timed(page, 'edits.submit', () => app.button('Submit').click()))
  await page.waitForTimeout(3000)
}

async function transferCsv(app: AppPage, note: Note) {
  const { page } = app
  await app.drop(csvFile())
  const dialog = page.getByRole('dialog', { name: 'Import data' })
  const start = () => dialog.getByRole('button', { name: 'Import' }).click()
  note('CSV import', await timed(page, 'transfer.import', start))
  await page.getByRole('grid', { name: 'imported' }).waitFor()
  await page.waitForTimeout(1000)
  await app.button('Export rows').click()
  const save = () => page.getByRole('dialog').getByRole('button', { name: 'Export' }).click()
  note('CSV export', await timed(page, 'transfer.exportRows', save))
}

/** Edits the last row, downloads the database, and has native SQLite check the file. */
async function proveLastRow(app: AppPage, rows: number) {
  const { page } = app
  await app.openTable('events')
  await page.mouse.click(900, 400)
  await page.keyboard.press('ControlOrMeta+End')
  await page.getByRole('rowheader', { name: String(rows) }).waitFor()
  await page.keyboard.type('the last row\n')
  await timed(page, 'edits.submit', () => app.button('Submit').click())
  await page.evaluate('delete window.showSaveFilePicker')
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.button('Export database').click(),
  ])
  const check = `SELECT note FROM events WHERE id = ${rows}; PRAGMA integrity_check;`
  assert.equal(sqlite3(await download.path(), check), 'the last row\nok\n')
  console.error('  The exported file holds the edit of its last row, and passes integrity_check.')
}

async function noteHeaps(app: AppPage, note: Note) {
  const { page } = app
  const since = await page.evaluate('performance.now()')
  await app.button('Stored in this browser').click()
  // Wasm memory never shrinks, so its size now is its peak.
  const { heapBytes } = await page.evaluate(`probe.answered((call) => call.heapBytes, ${since})`)
  note('wasm heap', heapBytes / 1e6)
  await page.keyboard.press('Escape')
  await page.evaluate('probe.calls = []')
  const session = await page.context().newCDPSession(page)
  await session.send('HeapProfiler.collectGarbage')
  note('page heap', (await session.send('Runtime.getHeapUsage')).usedSize / 1e6)
}

async function inApp(work: (app: AppPage, firstScreen: number) => Promise<void>) {
  const host = await hostSite()
  try {
    await using browser = await launch()
    const app = new AppPage(browser.page, host.url)
    const firstScreen = await firstScreenKb(app.page, host.url)
    await app.page.getByText('Works offline').waitFor()
    await app.page.waitForTimeout(1000)
    await work(app, firstScreen)
  } finally {
    await host.close()
  }
}

export async function measureLitedesk(
  path: string,
  rows: number,
  note: Note,
  parts: ReadonlySet<string>,
) {
  await inApp(async (app, firstScreen) => {
    note('first screen', firstScreen)
    await open(app, path, note)
    execFileSync('sync')
    if (parts.has('copy'))
      note(
        'Export',
        await timed(app.page, 'files.export', () => app.button('Export database').click()),
      )
    execFileSync('sync')
    if (parts.has('paging')) await pageIdle(app, note)
    if (parts.has('queries')) await runQueries(app, note)
    if (parts.has('queries')) await cancel(app, note)
    if (parts.has('interactions')) await measureInteractions(app, note)
    if (parts.has('submit')) await submit(app, rows, note)
    if (parts.has('csv')) await transferCsv(app, note)
    if (parts.has('proof')) await proveLastRow(app, rows)
    await noteHeaps(app, note)
  })
  if (parts.has('paging') && !parts.has('proof'))
    await inApp((app) => pageWhileBusy(app, path, note))
}

import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { countCases } from '../support/case-counts'
import { storedPaths } from '../support/faults'
import { createDatabase } from '../support/second-sqlite'
import { allowStorageFaults, reloadWithFault, type StorageFault } from '../support/storage-faults'
import { alertWith, expectAnswer, expectStored, typeInto } from '../support/user-steps'
import { exhaustive } from '../unit/faults/seeded'

test.use({ visit: false })

const PETS = "CREATE TABLE pet(id INTEGER PRIMARY KEY, name); INSERT INTO pet VALUES (1, 'Rex')"
const ROOT = 'StorageManager.getDirectory'
const FOLDER = 'FileSystemDirectoryHandle.getDirectoryHandle'
const FILE = 'FileSystemDirectoryHandle.getFileHandle'
const LISTING = 'FileSystemDirectoryHandle.keys'
const ACCESS = 'FileSystemFileHandle.createSyncAccessHandle'

const inPage = (call: string, error = 'UnknownError', about?: string): StorageFault => ({
  where: 'page',
  call,
  error,
  about,
})
const inWorker = (call: string, error = 'UnknownError'): StorageFault => ({
  where: 'worker',
  call,
  error,
})

/** Each keeps the database, or a part of what is stored about it, from opening. */
const STOPPING = {
  'files in the page': [
    inPage(ROOT, 'SecurityError'),
    inPage(FOLDER, 'NotFoundError'),
    inPage(FILE, 'NotFoundError'),
    inPage('FileSystemFileHandle.getFile', 'AbortError'),
  ],
  'files in the worker': [inWorker(ROOT, 'SecurityError'), inWorker(FILE), inWorker(ACCESS)],
  records: [
    inPage('IDBFactory.open'),
    ...['database', 'pending-change'].map((kind) => inPage('IDBObjectStore.getAll', '', kind)),
    ...['database', 'workspace'].map((kind) => inPage('IDBObjectStore.get', '', kind)),
  ],
}

const EVERY_CALL = [
  ...[ROOT, LISTING, 'FileSystemFileHandle.getFile'].map((call) => inPage(call)),
  ...[FOLDER, FILE].flatMap((call) => [inPage, inWorker].map((at) => at(call, 'NotFoundError'))),
  ...[ROOT, LISTING, ACCESS].map((call) => inWorker(call)),
  ...['IDBFactory.open', 'IDBObjectStore.get', 'IDBObjectStore.getAll'].map((call) => inPage(call)),
  inPage('IDBDatabase.transaction', 'InvalidStateError'),
]

/** Leaves a commit, a checkpoint, a query with its history, and a pending change. */
async function work(app: AppPage) {
  const { page } = app
  await allowStorageFaults(page.context())
  await page.goto(app.url)
  await app.openSql(PETS, 'pets.db')
  await expectAnswer(app, "INSERT INTO pet VALUES (2, 'Kit') RETURNING name", 'Kit')
  await app.command('Take checkpoint…')
  await app.button('Take checkpoint').click()
  await expect(page.getByText('Took the checkpoint')).toBeVisible()
  await app.openTable('pet')
  await typeInto(app, 1, 'name', 'Tom')
  return storedPaths(page)
}

const retryButton = ({ page }: AppPage) =>
  page.getByRole('button', { name: /^(Try again|Reload)$/ }).first()

async function expectWhole(app: AppPage, paths: string[]) {
  await expect(app.cell(1, 'name')).toContainText('Tom')
  await expect(app.cell(2, 'name')).toHaveText('Kit')
  await expect(app.page.getByRole('tab', { name: 'Query 1' })).toBeVisible()
  await expectStored(app)
  expect(await storedPaths(app.page)).toEqual(paths)
}

async function expectHistory(app: AppPage) {
  await app.page.getByRole('tab', { name: 'Query 1' }).click()
  await app.button('Query history').click()
  await expect(app.page.getByRole('region', { name: 'History' })).toContainText('INSERT INTO pet')
}

for (const [name, faults] of Object.entries(STOPPING)) {
  test(`a failure to reach ${name} is reported, erases nothing, and can be tried again`, async ({
    app,
    page,
  }) => {
    const paths = await work(app)
    for (const fault of faults) {
      await test.step(JSON.stringify(fault), async () => {
        const { lift } = await reloadWithFault(page, fault)
        await expect(retryButton(app)).toBeVisible()
        await expect(alertWith(app, /storage/).first()).toBeVisible()
        await expect(page.getByText('in memory only')).toBeHidden()
        await lift()
        await retryButton(app).click()
        await expectWhole(app, paths)
      })
    }
    await expectHistory(app)
  })
}

test('a database that could not be opened is opened by the next reload', async ({ app, page }) => {
  const paths = await work(app)
  const { lift } = await reloadWithFault(page, inWorker(ROOT))
  await expect(alertWith(app, 'Could not open pets.db')).toBeVisible()
  await app.expectAccessible()
  await app.drop(createDatabase(PETS))
  await expect(alertWith(app, /Could not copy test\.db.*storage failed/s)).toBeVisible()
  await lift()
  await page.reload()
  await expectWhole(app, paths)
})

test('a file that is locked is waited for, under WebKit’s name for that too', async ({ app }) => {
  const paths = await work(app)
  for (const error of ['NoModificationAllowedError', 'InvalidStateError']) {
    const { lift, strikes } = await reloadWithFault(app.page, inWorker(ACCESS, error))
    await expect.poll(strikes).toBeGreaterThan(3)
    await lift()
    await expectWhole(app, paths)
    await expect(app.page.getByRole('alert')).toHaveCount(0)
  }
})

test('one refusal at a first visit does not leave databases in memory', async ({ app, page }) => {
  await allowStorageFaults(page.context())
  await page.goto(app.url)
  const { strikes } = await reloadWithFault(page, { ...inPage(ROOT, 'SecurityError'), nth: 1 })
  await app.openSql(PETS)
  await expectStored(app)
  expect(strikes()).toBe(1)
})

test('one call that fails at a start loses nothing', async ({ app, page }) => {
  if (exhaustive) test.setTimeout(0)
  const paths = await work(app)
  const edited = app.cell(1, 'name').filter({ hasText: 'Tom' })
  for (const fault of exhaustive ? EVERY_CALL : [inPage(ROOT), inWorker(ROOT), inPage(LISTING)]) {
    for (let nth = 1; exhaustive || nth === 1; nth++) {
      const { lift, strikes } = await reloadWithFault(page, { ...fault, nth })
      if (nth === 1) await expect.poll(strikes, fault.call).toBe(1)
      await expect(edited.or(retryButton(app)).first()).toBeVisible()
      await lift()
      if (await retryButton(app).isVisible()) await retryButton(app).click()
      await test.step(JSON.stringify({ ...fault, nth }), () => expectWhole(app, paths))
      if (strikes() === 0) break
      countCases('Failed calls to OPFS and IndexedDB, in Chromium')
    }
  }
  await expectHistory(app)
})

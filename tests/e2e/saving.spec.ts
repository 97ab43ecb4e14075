import { readFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { holdCopies, inWorkers } from '../support/faults'
import { casePath } from '../support/samples'
import { createDatabase, integrityOf, queryFile } from '../support/second-sqlite'
import { alertWith, fromSwitcher, submit, typeInto } from '../support/user-steps'

test.use({ persistent: true, visit: false })

const PETS = "CREATE TABLE pet(id INTEGER PRIMARY KEY, name); INSERT INTO pet VALUES (1, 'Rex')"
const WAL_PETS = `${PETS}; PRAGMA journal_mode = WAL`

/**
 * No test can operate the system's dialogs, so the pickers hand out real handles from OPFS. The
 * save dialog empties the file that is picked, as Chromium's does.
 */
function installDisk() {
  const handle = async (name: string, create = true) =>
    (await navigator.storage.getDirectory()).getFileHandle(name, { create })
  const disk = {
    toOpen: ['pets.db'],
    toSave: 'saved.db',
    suggested: '',
    file: async (name: string) => (await handle(name, false)).getFile(),
    async write(name: string, bytes: number[]) {
      const stream = await (await handle(name)).createWritable()
      await stream.write(new Uint8Array(bytes))
      await stream.close()
    },
  }
  Object.assign(window, {
    showOpenFilePicker: () => Promise.all(disk.toOpen.map((name) => handle(name))),
    async showSaveFilePicker({ suggestedName }) {
      disk.suggested = suggestedName
      await disk.write(disk.toSave, [])
      return handle(disk.toSave)
    },
  })
  return disk
}

/** Lets `holdCopies` hold a write to a file on disk. */
function gateSaves() {
  const real = FileSystemFileHandle.prototype.createWritable
  FileSystemFileHandle.prototype.createWritable = async function () {
    await navigator.locks.request('test/gate', () => undefined)
    return real.call(this)
  }
}

async function withDisk(app: AppPage) {
  const { page } = app
  await inWorkers(page.context(), /database\.worker/, gateSaves)
  await page.goto(app.url)
  const disk = await page.evaluateHandle(installDisk)
  const read = async (name: string) =>
    new Uint8Array(
      await disk.evaluate(async (d, file) => [...(await (await d.file(file)).bytes())], name),
    )
  const put = (name: string, path: string) =>
    disk.evaluate((d, [file, bytes]) => d.write(file, bytes), [
      name,
      [...readFileSync(path)],
    ] as const)
  return {
    handle: disk,
    read,
    put,
    write: (script: string) => put('pets.db', createDatabase(script)),
    pick: (toSave: string) => disk.evaluate((d, name) => void (d.toSave = name), toSave),
    suggested: () => disk.evaluate((d) => d.suggested),
    async open(...names: string[]) {
      await disk.evaluate((d, toOpen) => void (d.toOpen = toOpen), names)
      await app.command('Open a file to save back to…')
      await expect.poll(() => page.title()).toContain(names[0])
    },
    async petsIn(name: string) {
      const bytes = await read(name)
      expect(integrityOf(bytes)).toBe('ok')
      return queryFile(bytes, 'SELECT name FROM pet').flat()
    },
  }
}

async function rename(app: AppPage, name: string) {
  await typeInto(app, 1, 'name', name)
  await submit(app)
}

const WAYS = {
  Export: (app: AppPage) => app.button('Export database').click(),
  'Save as': (app: AppPage) => fromSwitcher(app, 'Save as…'),
}

async function cancelled(app: AppPage, start: () => Promise<unknown>) {
  const letGo = await holdCopies(app.page)
  await start()
  await app.button('Cancel').click()
  await letGo()
  await expect(app.page.getByText(/^Exporting/)).toBeHidden()
}

const unexported = ({ page }: AppPage) => page.getByText('not exported', { exact: true })
const walQuestion = ({ page }: AppPage) => page.getByRole('dialog').getByText('is a WAL database')

test('the original is saved over only while it is unchanged', async ({ app, page }) => {
  const disk = await withDisk(app)
  await disk.write(PETS)
  await disk.open('pets.db')
  await rename(app, 'Tom')
  expect(await disk.petsIn('pets.db')).toEqual(['Rex'])
  await fromSwitcher(app, 'Save over the original')
  await expect(unexported(app)).toBeHidden()
  expect(await disk.petsIn('pets.db')).toEqual(['Tom'])

  await disk.write(`${PETS}, (2, 'Kit'); CREATE TABLE more(a)`)
  await fromSwitcher(app, 'Save over the original')
  await expect(alertWith(app, 'has changed on disk')).toBeVisible()
  expect(await disk.petsIn('pets.db')).toEqual(['Rex', 'Kit'])
  await app.button('Reload from disk').click()
  await expect(page.getByText('Reloaded pets.db')).toBeVisible()
  await expect(app.cell(2, 'name')).toHaveText('Kit')

  await fromSwitcher(app, 'Save as…')
  await expect(page.getByText('Saved as saved.db')).toBeVisible()
  expect(await disk.petsIn('saved.db')).toEqual(['Rex', 'Kit'])
  await page.reload()
  await expect(app.cell(2, 'name')).toHaveText('Kit')
})

test('a WAL file that Save as made is saved over only after a warning', async ({ app, page }) => {
  const disk = await withDisk(app)
  await app.openSql(WAL_PETS)
  await fromSwitcher(app, 'Save as…')
  await expect(page.getByText('Saved as saved.db')).toBeVisible()
  await rename(app, 'Tom')
  await fromSwitcher(app, 'Save over the original')
  await expect(walQuestion(app)).toBeVisible()
  await page.keyboard.press('Escape')
  expect(await disk.petsIn('saved.db')).toEqual(['Rex'])
  await fromSwitcher(app, 'Save over the original')
  await app.button('Save over it').click()
  await expect(unexported(app)).toBeHidden()
  expect(await disk.petsIn('saved.db')).toEqual(['Tom'])
})

for (const [way, save] of Object.entries(WAYS)) {
  test(`${way} onto the original has the checks of saving over it`, async ({ app, page }) => {
    const disk = await withDisk(app)
    await disk.write(PETS)
    await disk.open('pets.db')
    await rename(app, 'Tom')

    await test.step('a cancel leaves the original, and no other file', async () => {
      await cancelled(app, () => save(app))
      await expect.poll(() => disk.read('saved.db').catch(() => 'gone')).toBe('gone')
      await disk.pick('pets.db')
      await cancelled(app, () => save(app))
      expect(await disk.petsIn('pets.db')).toEqual(['Rex'])
      await expect(unexported(app)).toBeVisible()
    })

    await test.step('an unchanged original is written', async () => {
      await save(app)
      await expect(page.getByText('Saved over pets.db')).toBeVisible()
      expect([await disk.suggested(), await disk.petsIn('pets.db')]).toEqual(['pets.db', ['Tom']])
    })

    await test.step('a changed one is left as it is', async () => {
      await disk.write(`${WAL_PETS}; INSERT INTO pet VALUES (2, 'Kit'); PRAGMA wal_checkpoint`)
      await save(app)
      await expect(alertWith(app, 'has changed on disk')).toBeVisible()
      expect(await disk.suggested()).toBe('pets (2).db')
      expect(await disk.petsIn('pets.db')).toEqual(['Rex', 'Kit'])
    })

    await test.step('a WAL file is asked about', async () => {
      await app.button('Reload from disk').click()
      await expect(app.cell(2, 'name')).toHaveText('Kit')
      await rename(app, 'Max')
      await save(app)
      await expect(walQuestion(app)).toBeVisible()
      expect(await disk.petsIn('pets.db')).toEqual(['Rex', 'Kit'])
      await page.keyboard.press('Escape')
    })

    await test.step('one that came with its -wal file is refused', async () => {
      for (const name of ['wal.db', 'wal.db-wal']) await disk.put(name, casePath(name))
      await disk.open('wal.db', 'wal.db-wal')
      await disk.pick('wal.db')
      await save(app)
      await expect(alertWith(app, 'came with a -wal')).toBeVisible()
      expect(Buffer.from(await disk.read('wal.db'))).toEqual(readFileSync(casePath('wal.db')))
    })
  })
}

test('an original that came with no handle is known when it is picked', async ({ app, page }) => {
  const disk = await withDisk(app)
  await disk.write(PETS)
  await disk.handle.evaluate(async (d) => {
    const transfer = new DataTransfer()
    transfer.items.add(await d.file('pets.db'))
    const input = document.querySelector('input[type=file]') as HTMLInputElement
    input.files = transfer.files
    input.dispatchEvent(new Event('change'))
  })
  await rename(app, 'Tom')
  await disk.pick('pets.db')
  await cancelled(app, () => WAYS.Export(app))
  expect(await disk.petsIn('pets.db')).toEqual(['Rex'])
  await WAYS.Export(app)
  await expect(page.getByText('Saved over pets.db')).toBeVisible()
  expect(await disk.petsIn('pets.db')).toEqual(['Tom'])
})

test('an original that could not be put back is warned of, and never deleted', async ({
  app,
  page,
}) => {
  const disk = await withDisk(app)
  await app.openSql(WAL_PETS)
  await fromSwitcher(app, 'Save as…')
  await expect(page.getByText('Saved as saved.db')).toBeVisible()
  // As after a reload: the file cannot be read until the user is asked.
  await page.evaluate(() => (FileSystemHandle.prototype.queryPermission = async () => 'prompt'))
  const size = () => disk.handle.evaluate(async (d) => (await d.file('saved.db')).size)
  const whole = await size()
  async function pickItAnyway() {
    await WAYS.Export(app)
    await expect(page.getByRole('dialog')).toContainText('Do not save over saved.db')
    await app.button('Pick another file').click()
    await expect(page.getByRole('dialog')).toBeHidden()
  }

  await cancelled(app, pickItAnyway)
  await expect(alertWith(app, 'had already emptied “saved.db”')).toBeVisible()
  await expect(unexported(app)).toBeVisible()
  expect(await size()).toBe(0)
  await fromSwitcher(app, 'Save over the original')
  await expect(unexported(app)).toBeHidden()
  expect(await size()).toBe(whole)

  await pickItAnyway()
  await expect(page.getByText('If saved.db-wal or saved.db-journal lies beside')).toBeVisible()
  expect(await size()).toBe(whole)
})

import { copyFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { samplePath, samplesMissing } from '../support/samples'
import { scratchPath } from '../support/scratch'
import {
  createDatabase,
  integrityOf,
  nativeMissing,
  nativeSqlite,
  queryFile,
} from '../support/second-sqlite'
import { expectAnswer, expectStored, submit, typeInto } from '../support/user-steps'

// As a stranger meets it: a profile on disk, and a static host that sets no headers.
test.use({ serviceWorkers: 'allow', persistent: true, plainHost: true })

const MUSIC = `
  CREATE TABLE Genre(GenreId INTEGER PRIMARY KEY, Name TEXT);
  CREATE TABLE Track(
    TrackId INTEGER PRIMARY KEY, Name TEXT NOT NULL, GenreId REFERENCES Genre, Milliseconds INTEGER
  );
  INSERT INTO Genre VALUES (1, 'Folk'), (2, 'Jazz');
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
  INSERT INTO Track SELECT i, 'Song ' || i, 1 + i % 2, i * 1000 FROM n;`

function contentOf(file: string) {
  const tables = queryFile(file, "SELECT name FROM sqlite_schema WHERE type = 'table'").flat()
  return Object.fromEntries(tables.map((name) => [name, queryFile(file, `SELECT * FROM ${name}`)]))
}

/** A real drop, as the system delivers it. */
async function dragIn({ page }: AppPage, file: string) {
  await expect(page.getByRole('main')).toHaveAttribute('aria-busy', 'false')
  const session = await page.context().newCDPSession(page)
  const data = { items: [], files: [file], dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data })
  }
}

async function tellStory(app: AppPage, original: string, name: string) {
  const file = scratchPath(name)
  copyFileSync(original, file)
  const unexported = app.page.getByText('not exported', { exact: true })

  await dragIn(app, file)
  await expect.poll(() => app.page.title()).toContain(name)
  await expect(app.grid.getByRole('gridcell').first()).toBeVisible()
  await app.openTable('Track')
  await typeInto(app, 1, 'Name', 'Morning Song')
  await typeInto(app, 3, 'Name', 'Abendlied für Zoë')
  await expect(unexported).toBeHidden()
  await submit(app)
  const query = "SELECT TrackId FROM Track WHERE Name = 'Abendlied für Zoë'"
  await expectAnswer(app, query, '3')
  await expectStored(app)

  await app.page.reload()
  await expect(app.page.getByRole('textbox', { name: 'SQL editor' })).toHaveText(query)
  await expect(unexported).toBeVisible()
  await app.openTable('Track')
  await expect(app.cell(1, 'Name')).toHaveText('Morning Song')

  const exported = await app.exportDatabase()
  await expect(unexported).toBeHidden()
  expect(exported.endsWith(name)).toBe(true)
  expect(integrityOf(exported)).toBe('ok')
  if (!nativeMissing) expect(nativeSqlite(exported, 'PRAGMA integrity_check;')).toBe('ok')
  const expected = contentOf(original)
  expected.Track[0][1] = 'Morning Song'
  expected.Track[2][1] = 'Abendlied für Zoë'
  expect(contentOf(exported)).toEqual(expected)
  expect(contentOf(file)).toEqual(contentOf(original))
}

for (const [database, file, missing] of [
  ['a database of our own', () => createDatabase(MUSIC), ''],
  ['Chinook', () => samplePath('databases/chinook.sqlite'), samplesMissing],
] as const) {
  test(`${database} is edited, queried, reloaded and exported, then again offline`, async ({
    app,
    context,
    host,
  }) => {
    test.skip(!!missing, missing)
    await tellStory(app, file(), 'online.db')

    await app.readyForOffline()
    await host.close()
    await context.setOffline(true)
    await app.page.reload()
    await expect(app.cell(1, 'Name')).toHaveText('Morning Song')
    await tellStory(app, file(), 'offline.db')
    await expect(app.page.getByRole('alert')).toHaveCount(0)
  })
}

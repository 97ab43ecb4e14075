import { writeFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { samplePath, samplesMissing } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { createDatabase, nativeMissing, nativeSqlite } from '../support/second-sqlite'
import { chooseFromMenu, editorOf } from './query-steps'

async function runFile(app: AppPage, path: string) {
  await app.openSql('PRAGMA user_version = 1')
  await app.button('New query').click()
  const chooser = app.page.waitForEvent('filechooser')
  await chooseFromMenu(app, 'More query actions', 'Open .sql file')
  await (await chooser).setFiles(path)
  await expect(editorOf(app.page)).not.toBeEmpty()
  await app.button('Run all').click()
  await expect(app.page.getByText(/statements ran in/)).toBeVisible({ timeout: 60_000 })
  await expect(app.page.getByRole('alert')).toHaveCount(0)
}

test('a script of 30,000 statements runs, and its report stays small', async ({ app, page }) => {
  const path = scratchPath('many.sql')
  const inserts = Array.from({ length: 30_000 }, (_, n) => `INSERT INTO t VALUES (${n}, 'a;b');`)
  writeFileSync(path, ['CREATE TABLE t (a, b);', ...inserts].join('\n'))
  await runFile(app, path)
  await expect(page.getByText('30,000 rows changed')).toBeVisible()
  await expect(page.getByRole('table', { name: 'Statements' }).locator('tbody tr')).toHaveCount(100)
})

for (const name of ['chinook.sql', 'northwind.sql', 'sakila-schema.sql']) {
  test(`${name} gives the same tables as in native sqlite3`, async ({ app }) => {
    test.skip(!!(samplesMissing || nativeMissing), samplesMissing || nativeMissing)
    const path = samplePath(`databases/${name}`)
    await runFile(app, path)
    const ours = nativeSqlite(await app.exportDatabase(), '.dump')
    const script = `PRAGMA synchronous = OFF;\n.output /dev/null\n.read '${path}'\n.output\n.dump`
    expect(ours.split('\n')).toEqual(nativeSqlite(createDatabase(''), script).split('\n'))
  })
}

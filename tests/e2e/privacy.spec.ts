import { writeFileSync } from 'node:fs'
import { listen } from '../../scripts/serve/site'
import { expect, test } from '../support/app'
import { scratchPath } from '../support/scratch'
import { typeInto } from '../support/user-steps'

test.use({ serviceWorkers: 'allow' })

/** Shown as HTML, this would make an element and a request. */
const MARKUP = '<img src=leak>'

test('a tour of every view asks only for the app’s own files, and shows markup as text', async ({
  app,
  page,
  context,
}) => {
  const requests: string[] = []
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`))
  const view = page.getByRole('tabpanel')
  async function expectShown(text: string, where = view) {
    await expect(where.first()).toContainText(text)
    await expect(page.locator('img[src=leak]')).toHaveCount(0)
  }

  await app.button('Try the sample').click()
  await expect(app.tab('Master-detail')).toHaveAttribute('aria-selected', 'true')

  await app.openSql(
    `CREATE TABLE "${MARKUP}" (id INTEGER PRIMARY KEY, "name ${MARKUP}" TEXT, note TEXT, picture);
     CREATE TABLE child (parent INTEGER REFERENCES "${MARKUP}");
     INSERT INTO "${MARKUP}" VALUES (1, 'value ${MARKUP}', 'old',
       CAST('<svg xmlns="http://www.w3.org/2000/svg"><image href="leak"/></svg>' AS BLOB));
     INSERT INTO child VALUES (1)`,
    `file ${MARKUP}.db`,
  )
  await typeInto(app, 1, 'note', 'new')
  await app.button('Submit').click()
  await app.cell(1, 'picture').click()
  await page.keyboard.press('Alt+I')
  for (const place of [app.grid, view.getByLabel('Inspector', { exact: true })]) {
    await expect(place.locator('img[src^="blob:"], img[src^="data:"]')).toBeVisible()
  }
  for (const name of ['Form', 'Master-detail', 'Structure']) {
    await app.tab(name).click()
    await expectShown(`name ${MARKUP}`)
  }

  await app.command('Diagram')
  await expectShown(`name ${MARKUP}`)
  await app.command('What changed')
  await expectShown(MARKUP)
  await app.command('Maintenance')
  await expectShown(MARKUP)
  await app.command('Search all tables')
  await page.getByLabel('Value to find').fill('value')
  await page.keyboard.press('Enter')
  await expectShown(`value ${MARKUP}`)

  await app.runSql(`SELECT "name ${MARKUP}", id FROM "${MARKUP}"`)
  await app.tab('Chart').click()
  await expectShown(`name ${MARKUP}`, view.locator('svg[class^=plot]'))
  await app.download(() => app.command('Save chart as PNG'))
  await app.runSql(`SELECT * FROM "missing ${MARKUP}"`)
  await expectShown(`missing ${MARKUP}`, page.getByRole('alert'))

  const csv = scratchPath('imported.csv')
  writeFileSync(csv, `heading ${MARKUP},n\ncell ${MARKUP},1\n`)
  await app.drop(csv)
  const dialog = page.getByRole('dialog', { name: 'Import data' })
  await expectShown(`cell ${MARKUP}`, dialog)
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(dialog).toBeHidden()
  await app.exportDatabase()

  const ownFile = /^(assets\/[\w.-]+|icons\/[\w.-]+|[\w-]+\.(js|html|sql|txt|webmanifest))?$/
  const others = requests.filter((request) => {
    if (/^GET (blob|data):/.test(request)) return false
    return !ownFile.test(
      request.replace(`GET ${app.url}`, '').replace(/\?__WB_REVISION__=\w+$/, ''),
    )
  })
  expect(requests.length).toBeGreaterThan(20)
  expect(others).toEqual([])
})

test('the policy stops the page and its workers from reaching another origin', async ({
  app,
  page,
  faults,
}) => {
  let reached = 0
  const { server, origin } = await listen((_request, response) => response.end(`${++reached}`), 0)
  await app.openSql('CREATE TABLE t (a)')
  await expect(app.grid).toBeVisible()
  const worker = page.workers().find((one) => one.url().includes('database.worker'))
  const reach = (url: string) =>
    fetch(url, { mode: 'no-cors' }).then(
      () => 'sent',
      () => 'refused',
    )

  expect(await page.evaluate(reach, origin)).toBe('refused')
  expect(await worker?.evaluate(reach, origin)).toBe('refused')
  server.close()
  expect(reached).toBe(0)
  await page.close()
  expect(faults.splice(0).join()).toContain('connect-src')
})

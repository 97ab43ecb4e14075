import { fileURLToPath } from 'node:url'
import { chromium, type Locator, type Page } from '@playwright/test'
import { findBrowser } from './find-browser'
import { listen, siteHandler } from './serve/site'

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url))

function control(page: Page, role: 'button' | 'tab' | 'treeitem' | 'grid', name: string): Locator {
  return page.getByRole(role, { name, exact: true })
}

async function take(page: Page, name: string, theme: 'light' | 'dark'): Promise<void> {
  await page.emulateMedia({ colorScheme: theme })
  await page.locator(`html[data-theme=${theme}]`).waitFor()
  await page.mouse.move(0, 0)
  const path = `docs/images/${name}.png`
  await page.screenshot({ path: inProject(path), animations: 'disabled' })
  console.log(path)
}

async function showSample(page: Page): Promise<void> {
  await control(page, 'button', 'Try the sample').click()
  await page.getByRole('gridcell', { name: 'Bakery' }).first().waitFor()
  await page.getByText('Works offline').waitFor()
}

async function showPendingChanges(page: Page): Promise<void> {
  await control(page, 'treeitem', 'Transactions').click()
  const grid = control(page, 'grid', 'Transactions')
  const cell = (name: string): Locator => grid.getByRole('gridcell', { name, exact: true }).first()
  await cell('Monthly rail pass').click()
  await page.keyboard.type('Annual rail pass\n')
  await cell('-86.5').click()
  await page.keyboard.type('-865\n')
  await cell('Corner shop').click()
  await page.keyboard.type('Greengrocer\n')
  await cell('Cinema').click()
  await control(page, 'button', 'Delete row').click()
  await control(page, 'button', '3 changes').waitFor()
  await cell('Swimming pool').click()
}

async function showReport(page: Page): Promise<void> {
  await control(page, 'button', 'Revert').click()
  await control(page, 'button', 'Monthly report').click()
  await control(page, 'tab', 'Chart').click()
  await page.getByRole('img', { name: /^Bar chart/ }).waitFor()
}

async function showDiagram(page: Page): Promise<void> {
  await control(page, 'button', 'Diagram').click()
  await page.getByText('4 tables · 3 relations').waitFor()
}

const { server, origin } = await listen(siteHandler(inProject('dist')), 0)
const browser = await chromium.launch({ executablePath: findBrowser('chromium') })
try {
  const viewport = { width: 1280, height: 760 }
  const page = await browser.newPage({ viewport, reducedMotion: 'reduce' })
  await page.goto(origin)
  await showSample(page)
  await take(page, 'master-detail', 'dark')
  await showPendingChanges(page)
  await take(page, 'grid', 'light')
  await showReport(page)
  await take(page, 'query', 'light')
  await showDiagram(page)
  await take(page, 'diagram', 'dark')
} finally {
  await browser.close()
  server.close().closeAllConnections()
}

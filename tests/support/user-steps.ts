import { expect } from '@playwright/test'
import type { AppPage } from './app-page'

/** Types over a cell, and leaves the change pending. */
export async function typeInto(app: AppPage, row: number, column: string, text: string) {
  await app.cell(row, column).click()
  await app.page.keyboard.type(text)
  await app.page.keyboard.press('Enter')
  await expect(app.cell(row, column)).toContainText(text)
  await expect(app.button('Submit')).toBeEnabled()
}

export async function submit(app: AppPage) {
  await app.button('Submit').click()
  await expect(app.page.getByText('not exported', { exact: true })).toBeVisible()
  await expect(app.button('Revert')).toBeDisabled()
}

/** Runs a script, and checks the first value of its last result. */
export async function expectAnswer(app: AppPage, sql: string, answer: string) {
  await app.runSql(sql)
  const results = app.page.getByRole('grid', { name: 'Results' })
  await expect(results.getByRole('gridcell').first()).toHaveText(answer)
}

export async function expectStored(app: AppPage) {
  await expect(app.button('Stored in this browser')).toBeVisible()
}

/** Picks from the switcher's menu, through any submenus. */
export async function fromSwitcher(app: AppPage, ...path: string[]) {
  await app.page.getByRole('button', { name: /^Database:/ }).click()
  for (const name of path) await app.page.getByRole('menu').getByText(name, { exact: true }).click()
}

export function alertWith(app: AppPage, text: string | RegExp) {
  return app.page.getByRole('alert').filter({ hasText: text })
}

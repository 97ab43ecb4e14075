import { readFileSync } from 'node:fs'
import { expect, type Locator } from '@playwright/test'
import type { AppPage } from './app-page'
import { casePath } from './samples'

export function openCase(app: AppPage, name: string) {
  return app.openSql(readFileSync(casePath(name), 'utf8'))
}

/** Types with no pause. A tab or a line end in `text` is that key. */
export async function typeKeys(app: AppPage, text: string) {
  for (const part of text.split(/(\t)/)) {
    await (part === '\t' ? app.page.keyboard.press('Tab') : app.page.keyboard.type(part))
  }
}

export async function press(app: AppPage, ...keys: string[]) {
  for (const key of keys) await app.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'))
}

export function heading(app: AppPage, name: string) {
  return app.grid.getByRole('columnheader', { name, exact: true })
}

/** The drawn cells of a column, counted from 1. */
export function columnCells(grid: Locator, place: number) {
  return grid.locator(`[role=gridcell][aria-colindex="${place + 1}"]`)
}

/** Right-clicks, and picks an item through any submenus. */
export async function fromMenu(app: AppPage, target: Locator, ...path: string[]) {
  await target.click({ button: 'right' })
  for (const name of path) await app.page.getByRole('menu').getByText(name, { exact: true }).click()
  await expect(app.page.getByRole('menu')).toHaveCount(0)
}

export async function submitAll(app: AppPage) {
  await app.button('Submit').click()
  await expect(app.button('Revert')).toBeDisabled()
}

export function status(app: AppPage) {
  return app.page.getByRole('contentinfo')
}

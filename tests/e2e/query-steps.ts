import type { Page } from '@playwright/test'
import type { AppPage } from '../support/app-page'

const MARKUP = '<img src=x onerror=alert(1)>'
export const SHOP = `
  CREATE TABLE maker (id INTEGER PRIMARY KEY, name TEXT);
  CREATE TABLE item (id INTEGER PRIMARY KEY, maker_id REFERENCES maker, kind TEXT, price REAL);
  INSERT INTO maker VALUES (1, 'Ash'), (2, '${MARKUP}');
  INSERT INTO item VALUES (1, 1, 'bowl', 4.5), (2, 1, 'cup', 2), (3, 2, 'bowl', 6), (4, 2, NULL, 1);`
export const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)'

export const editorOf = (page: Page) => page.getByRole('textbox', { name: 'SQL editor' })
export const resultsOf = (page: Page) => page.getByRole('grid', { name: 'Results' })

export async function rerun(app: AppPage, text: string) {
  await editorOf(app.page).fill(text)
  await app.page.getByRole('button', { name: 'Run all' }).click()
}

export async function chooseFromMenu(app: AppPage, menu: string, item: string) {
  await app.button(menu).click()
  await app.page.getByRole('menuitem', { name: item }).click()
}

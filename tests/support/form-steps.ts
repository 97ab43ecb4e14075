import { expect, type Locator, type Page } from '@playwright/test'
import type { AppPage } from './app-page'
import { press } from './grid-steps'

export const STRATEGIES = ['On submit', 'On row change', 'On field change'] as const

export const field = (page: Page, name: string) =>
  page
    .getByRole('group', { name: 'Record' })
    .getByLabel(name, { exact: true })
    .filter({ visible: true })

/** Runs the palette's entry with this label, without the mouse. */
export async function byPalette({ page }: AppPage, label: string) {
  await page.keyboard.press('ControlOrMeta+K')
  const palette = page.getByRole('dialog', { name: 'Command palette' })
  await expect(palette.getByRole('combobox')).toBeFocused()
  await page.keyboard.insertText(label)
  await expect(palette.getByRole('option', { selected: true })).toHaveAccessibleName(label)
  await page.keyboard.press('Enter')
  await expect(palette).toBeHidden()
}

/** Presses Tab, or Shift+Tab, until a control has the focus. */
export async function tabTo(app: AppPage, control: Locator) {
  const way = () =>
    control.evaluate((target) => {
      const from = document.activeElement
      if (from === target) return []
      const isAfter = from.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING
      return [...(from.matches('[role=grid]') ? ['Escape'] : []), isAfter ? 'Tab' : 'Shift+Tab']
    })
  for (let presses = 0, keys = await way(); keys.length > 0; keys = await way()) {
    expect(++presses).toBeLessThan(60)
    await press(app, ...keys)
  }
}

export const strategyBox = (page: Page) => page.getByRole('combobox', { name: 'Edit strategy' })

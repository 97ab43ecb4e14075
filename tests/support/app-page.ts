import { basename } from 'node:path'
import { AxeBuilder } from '@axe-core/playwright'
import { expect, type Locator, type Page } from '@playwright/test'
import { scratchPath } from './scratch'
import { createDatabase } from './second-sqlite'

/** The app as a user meets it, by the roles and names of its controls. */
export class AppPage {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  /** The grid on screen; the first, where there are several. */
  get grid(): Locator {
    return this.page.getByRole('grid').first()
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true })
  }

  tab(name: string): Locator {
    return this.page.getByRole('tab', { name, exact: true })
  }

  treeItem(name: string): Locator {
    return this.page.getByRole('treeitem', { name, exact: true })
  }

  /** Hands over files as a drop does, and waits for nothing. */
  async drop(...paths: string[]): Promise<void> {
    await this.page
      .locator('input[type=file][aria-label="Open database file"]')
      .setInputFiles(paths)
  }

  /** Opens a database, with any `-wal` or `-journal` after it, and waits for its workspace. */
  async open(path: string, ...sidecars: string[]): Promise<void> {
    await this.drop(path, ...sidecars)
    await expect.poll(() => this.page.title()).toContain(basename(path))
    await expect(this.page.getByRole('main')).toHaveAttribute('aria-busy', 'false')
  }

  /** Opens a database made from a script, and returns the path of that file. */
  async openSql(script: string, name = 'test.db'): Promise<string> {
    const path = createDatabase(script, name)
    await this.open(path)
    return path
  }

  async openTable(name: string): Promise<void> {
    await this.treeItem(name).click()
    await expect(this.page.getByRole('grid', { name, exact: true }).first()).toBeVisible()
  }

  /** Runs the palette's entry with this label. */
  async command(label: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+K')
    const palette = this.page.getByRole('dialog', { name: 'Command palette' })
    await palette.getByRole('combobox').fill(label)
    await palette.getByRole('option', { name: label, exact: true }).first().click()
  }

  /** Saves the download that `start` causes, and returns its path. */
  async download(start: () => Promise<unknown>): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()])
    const path = scratchPath(download.suggestedFilename())
    await download.saveAs(path)
    return path
  }

  /** Returns the path of the exported file. */
  exportDatabase(): Promise<string> {
    return this.download(() => this.button('Export database').click())
  }

  /** Rows count from 1, as their headers show. The cell must be scrolled into view. */
  cell(row: number, column: string, grid = this.grid): Locator {
    return grid.locator(`cell=${JSON.stringify({ row, column })}`)
  }

  /** Starts a script in a new query tab. */
  async runSql(text: string): Promise<void> {
    await this.button('New query').click()
    await this.page.getByRole('textbox', { name: 'SQL editor' }).fill(text)
    await this.button('Run all').click()
  }

  /** Waits until the service worker holds the whole site. Needs `serviceWorkers: 'allow'`. */
  async readyForOffline(): Promise<void> {
    await expect(this.page.getByText('Works offline')).toBeVisible()
  }

  /** Runs axe on what is on screen, in both themes. */
  async expectAccessible(): Promise<void> {
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
      await expect(this.page.locator('html')).toHaveAttribute('data-theme', colorScheme)
      const axe = new AxeBuilder({ page: this.page }).setLegacyMode()
      // Only contrast depends on the theme.
      if (colorScheme === 'dark') axe.withRules('color-contrast')
      const { violations } = await axe.analyze()
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
      )
      expect(found, `axe in the ${colorScheme} theme`).toEqual([])
    }
  }
}

/** A selector engine that finds a grid's cell by its row's number and its column's header. */
export function cellEngine() {
  return {
    queryAll(grid: Element, selector: string): Element[] {
      const { row, column } = JSON.parse(selector) as { row: number; column: string }
      const header = [...grid.querySelectorAll('[role=columnheader]')].find(
        (found) => (found.getAttribute('aria-label') ?? found.textContent?.trim()) === column,
      )
      const headerRows = grid.querySelectorAll('[role=row]:not(:has([role=rowheader]))').length
      const inRow = `[role=row][aria-rowindex="${row + headerRows}"]`
      const inColumn = `[role=gridcell][aria-colindex="${header?.getAttribute('aria-colindex')}"]`
      return [...grid.querySelectorAll(`${inRow} ${inColumn}`)]
    },
  }
}

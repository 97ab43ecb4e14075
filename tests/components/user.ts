import axe from 'axe-core'
import { expect } from 'vitest'
import { commands, page, type Locator } from 'vitest/browser'
import { useInputHoldStore } from '@/stores/input-hold'

/** Resolves once every key and click so far has had its turn. */
export async function inputDone() {
  const input = useInputHoldStore()
  do await new Promise((resolve) => setTimeout(resolve))
  while (input.isActing || input.queue.length > 0)
}

/** Real keys, as fast as they can be sent. */
export async function press(...keys: string[]) {
  await commands.press(...keys)
  await inputDone()
}

export const type = (text: string) => press(...text)

export async function click(target: Locator, options?: Parameters<Locator['click']>[0]) {
  await target.click(options)
  await inputDone()
}

export const role = (kind: string, name?: string | RegExp) =>
  page.getByRole(kind, { name, exact: true })

export const textOf = (element: Element | null) => element?.textContent.replace(/\s+/g, ' ').trim()

export const texts = (found: Locator) => found.elements().map(textOf)

/** Waits for an element to meet the matcher that follows. */
export const see = (target: Locator) => expect.element(target)

export async function expectAccessible() {
  for (const theme of ['dark', 'light']) {
    document.documentElement.dataset.theme = theme
    // Only contrast depends on the theme.
    const only = theme === 'dark' ? { runOnly: ['color-contrast'] } : {}
    const { violations } = await axe.run(document.body, { ...only, resultTypes: ['violations'] })
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
    )
    expect(found, `axe in the ${theme} theme`).toEqual([])
  }
}

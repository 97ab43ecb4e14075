import type { Page } from '@playwright/test'
import type { AppPage } from '../support/app-page'
import type { Note } from './figures'

const STEPS = 30

/** The main thread's longest task during `work`, from a trace: the long-task API sees none under 50 ms. */
async function longestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  const session = await page.context().newCDPSession(page)
  const events = []
  session.on('Tracing.dataCollected', ({ value }) => value.forEach((event) => events.push(event)))
  const includedCategories = ['disabled-by-default-devtools.timeline', 'blink.user_timing']
  await session.send('Tracing.start', {
    traceConfig: { includedCategories, excludedCategories: ['*'] },
  })
  await page.evaluate(`performance.mark('measuring')`)
  await work()
  await page.waitForTimeout(200)
  const complete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve))
  await session.send('Tracing.end')
  await complete
  await session.detach()
  const { pid, tid } = events.find((event) => event.name === 'measuring')
  const tasks = events.filter(
    (event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid,
  )
  return tasks.reduce((longest, task) => Math.max(longest, task.dur ?? 0), 0) / 1000
}

async function repeat(page: Page, step: (index: number) => Promise<unknown>) {
  for (let index = 0; index < STEPS; index++) {
    await step(index)
    await page.waitForTimeout(40)
  }
}

/** By position, so that no search for the button runs on the thread that is being measured. */
async function pressingNext(app: AppPage) {
  const { x, y } = await app.button('Next').first().boundingBox()
  await app.page.waitForTimeout(500)
  return longestTask(app.page, () => repeat(app.page, () => app.page.mouse.click(x + 8, y + 8)))
}

export async function measureInteractions(app: AppPage, note: Note) {
  const { page } = app
  for (const [table, master, label] of [
    ['events', 'users', ''],
    ['wide', 'wide', ', 200 columns'],
  ]) {
    await app.openTable(table)
    await page.mouse.click(900, 400)
    const scroll = (index) => page.mouse.wheel(index % 3 ? 0 : 700, index % 2 ? 120 : 1500)
    note(`task scrolling${label}`, await longestTask(page, () => repeat(page, scroll)))
    note(`elements${label}`, await page.evaluate(`probe.grid().querySelectorAll('*').length`))

    await page.keyboard.press('End')
    const type = (index) => page.keyboard.press(index % 10 === 9 ? 'Enter' : '7')
    note(`task typing${label}`, await longestTask(page, () => repeat(page, type)))
    await app.button('Revert').click()

    await app.tab('Form').click()
    note(`task next record${label}`, await pressingNext(app))
    await app.tab('Grid').click()

    await app.openTable(master)
    await app.tab('Master-detail').click()
    note(`task next master${label}`, await pressingNext(app))
    await app.tab('Grid').click()
  }
}

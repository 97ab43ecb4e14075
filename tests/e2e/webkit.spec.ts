import { statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { hostSite } from '../support/host'
import { createDatabase, nativeSqlite } from '../support/second-sqlite'
import { ENTER, webkitMissing, WebKitWindow } from '../support/webkit'

/** The page's uncaught errors. */
declare const errors: string[]

const ENDLESS = [
  'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n',
  `SELECT '${'a'.repeat(60)}!' REGEXP '^(a+)+$'`,
]

async function runSql(webkit: WebKitWindow, text: string): Promise<void> {
  await webkit.click('button', 'New query')
  const focused = () => [document.activeElement?.ariaLabel, document.activeElement?.textContent]
  await expect.poll(async () => (await webkit.evaluate(focused))[0]).toBe('SQL editor')
  await webkit.evaluate((pasted) => document.execCommand('insertText', false, pasted), text)
  await expect.poll(() => webkit.evaluate(focused)).toEqual(['SQL editor', text])
  await webkit.click('button', 'Run all')
}

test('the main story runs in WebKit, and each write is made once', async () => {
  if (process.env.LITEDESK_WEBKIT === 'required') expect(webkitMissing).toBe('')
  if (webkitMissing) console.warn(webkitMissing)
  test.skip(Boolean(webkitMissing), webkitMissing)
  test.slow()
  const host = await hostSite()
  const webkit = await WebKitWindow.open()
  try {
    await webkit.send('url', { url: host.url })
    await webkit.evaluate(() => {
      Object.assign(globalThis, { errors: [] })
      addEventListener('error', ({ message }) => errors.push(message))
      addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)))
    })
    const file = createDatabase(`CREATE TABLE song (id INTEGER PRIMARY KEY, title TEXT, n);
      INSERT INTO song VALUES (1, 'First Light', 9223372036854775807), (2, 'Dusk', 1.0)`)
    await webkit.send(`${await webkit.find('input', 'Open database file')}/value`, { text: file })
    await webkit.find('[role=grid]', 'song')

    await webkit.click('[role=gridcell]', 'Dusk')
    await webkit.type(`Dawn${ENTER}`)
    await webkit.click('button', 'Submit')

    await runSql(webkit, "INSERT INTO song (title) VALUES ('Noon') RETURNING upper(title)")
    await webkit.find('[role=gridcell]', 'NOON')
    for (const text of ENDLESS) {
      await runSql(webkit, text)
      await webkit.click('button', 'Cancel')
      await runSql(webkit, "SELECT group_concat(title, ' / ') FROM song")
      await webkit.find('[role=gridcell]', 'First Light / Dawn / Noon')
    }
    await webkit.click('button', 'Export database')
    const exported = join(webkit.downloads, 'test.db')
    await expect.poll(() => statSync(exported, { throwIfNoEntry: false })?.size).toBeTruthy()
    expect(
      nativeSqlite(exported, 'PRAGMA integrity_check; SELECT * FROM song').split('\n'),
    ).toEqual(['ok', '1|First Light|9223372036854775807', '2|Dawn|1.0', '3|Noon|'])
    expect(await webkit.evaluate(() => errors)).toEqual([])
  } finally {
    await webkit.close()
    await host.close()
  }
})

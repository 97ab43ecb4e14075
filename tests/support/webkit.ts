import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect } from '@playwright/test'
import { findOnPath } from '../../scripts/find-browser'
import { listen } from '../../scripts/serve/site'
import { scratchPath } from './scratch'

/** WebDriver's name for the id of an element. */
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf'
export const ENTER = '\uE007'

const browser = ['/usr/lib', '/usr/libexec']
  .filter(existsSync)
  .flatMap((root) => [root, ...readdirSync(root).map((name) => `${root}/${name}`)])
  .flatMap((folder) => ['4.1', '4.0'].map((api) => `${folder}/webkit2gtk-${api}/MiniBrowser`))
  .find(existsSync)

/** Why the test in WebKit is skipped, or the empty string when it can run. */
export const webkitMissing =
  browser && ['WebKitWebDriver', 'xvfb-run', 'xauth', 'sqlite3'].every(findOnPath)
    ? ''
    : 'WebKit is not tested: it needs the Debian packages webkit2gtk-driver, xvfb, xauth and sqlite3.'

async function freePort(): Promise<string> {
  const { server, origin } = await listen(() => {}, 0)
  await once(server.close(), 'close')
  return new URL(origin).port
}

async function call(url: string, body?: object, method = body ? 'POST' : 'GET') {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) })
  const { value } = await response.json()
  if (!response.ok) throw new Error(`${method} ${url}: ${value.error}. ${value.message}`)
  return value
}

/** A window of WebKitGTK on a display of its own. Playwright drives only its own build of WebKit. */
export class WebKitWindow {
  private constructor(
    private readonly url: string,
    /** The browser's home folder, where it puts what it downloads. */
    readonly downloads: string,
    private readonly stopDriver: () => Promise<unknown>,
  ) {}

  static async open(): Promise<WebKitWindow> {
    const port = await freePort()
    const home = dirname(scratchPath('home'))
    const display = ['--auto-servernum', '--server-args=-screen 0 1400x900x24']
    const driver = spawn('xvfb-run', [...display, 'WebKitWebDriver', `--port=${port}`], {
      // In a process group of its own, so that the display and the browser end with it.
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, HOME: home, XDG_CONFIG_HOME: home, TMPDIR: home, GDK_BACKEND: 'x11' },
    })
    const ended = once(driver, 'exit')
    const stopDriver = () => {
      if (driver.exitCode === null) process.kill(-Number(driver.pid))
      return ended
    }
    try {
      const origin = `http://127.0.0.1:${port}`
      await expect(() => call(`${origin}/status`)).toPass({ timeout: 60_000 })
      const alwaysMatch = {
        'webkitgtk:browserOptions': { binary: browser, args: ['--automation'] },
      }
      const { sessionId } = await call(`${origin}/session`, { capabilities: { alwaysMatch } })
      const window = new WebKitWindow(`${origin}/session/${sessionId}`, home, stopDriver)
      await window.send('window/rect', { width: 1360, height: 820 })
      return window
    } catch (error) {
      await stopDriver()
      throw error
    }
  }

  /** A command of the WebDriver standard. */
  send(command: string, body?: object) {
    return call(`${this.url}/${command}`, body)
  }

  /** Runs a function in the page, and awaits its result. */
  evaluate<Args extends unknown[], Result>(
    run: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    return this.send('execute/sync', { script: `return (${run})(...arguments)`, args })
  }

  /** Waits for an enabled element of this kind with this name, and gives the path of its commands. */
  async find(selector: string, name: string): Promise<string> {
    const search = (kind: string, wanted: string) =>
      [...document.querySelectorAll<HTMLElement>(`:is(${kind}):not(:disabled, [inert] *)`)].find(
        (element) => (element.ariaLabel ?? element.innerText.trim()) === wanted,
      )
    let found: unknown
    const message = `${selector} named "${name}"`
    await expect
      .poll(async () => (found = await this.evaluate(search, selector, name)), { message })
      .toBeTruthy()
    return `element/${(found as Record<string, string>)[ELEMENT]}`
  }

  async click(selector: string, name: string): Promise<void> {
    await this.send(`${await this.find(selector, name)}/click`, {})
  }

  /** Presses each key wherever the focus is. */
  async type(text: string): Promise<void> {
    const actions = [...text].flatMap((value) =>
      ['keyDown', 'keyUp'].map((type) => ({ type, value })),
    )
    await this.send('actions', { actions: [{ type: 'key', id: 'keyboard', actions }] })
  }

  async close(): Promise<void> {
    await this.stopDriver()
  }
}

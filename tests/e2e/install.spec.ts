import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { casePath } from '../support/samples'
import { scratchPath } from '../support/scratch'

const NOT_SOURCE = ['.git', '.cache', 'node_modules', 'dist', 'bin', 'test-results', 'tests']
const { version } = JSON.parse(readFileSync('package.json', 'utf8'))

function run(cwd: string, command: string, ...args: string[]): string {
  const settings = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' }
  const env = { ...process.env, ...settings }
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()
}

/** Packing builds, so it happens in a copy: other tests are reading this checkout's dist. */
function copyOfSource(): string {
  const copy = scratchPath('litedesk')
  const filter = (path: string) => !NOT_SOURCE.some((name) => resolve(name) === resolve(path))
  cpSync('.', copy, { recursive: true, filter })
  return copy
}

/** Installs under an empty prefix, as a project's dependency or globally. Returns the command. */
function install(spec: string, where: 'project' | 'global'): string {
  const prefix = scratchPath('prefix')
  mkdirSync(prefix)
  run(prefix, 'npm', 'install', `--global=${where === 'global'}`, '--prefix', prefix, spec)
  return join(prefix, where === 'global' ? 'bin' : 'node_modules/.bin', 'litedesk')
}

async function serve(command: string, ...args: string[]) {
  const child = spawn(command, ['--port', '0', ...args], { stdio: ['ignore', 'pipe', 'inherit'] })
  const [greeting] = await once(child.stdout, 'data')
  const url = new URL(/http:\S+/.exec(String(greeting))?.[0] ?? '')
  return { url, stop: () => child.kill() }
}

test('the packed package gives a command that serves the app and opens one file', async ({
  page,
  request,
}) => {
  const source = copyOfSource()
  symlinkSync(resolve('node_modules'), join(source, 'node_modules'))
  run(source, 'npm', 'pack')
  const command = install(join(source, `litedesk-${version}.tgz`), 'project')

  expect(run('.', command, '--version')).toBe(version)
  expect(run('.', command, '--help')).toMatch(/--port PORT.*default 5483/)
  const refusal = (...args: string[]) => {
    const { status, stderr } = spawnSync(command, args, { encoding: 'utf8' })
    expect(status).toBe(1)
    return stderr
  }
  expect(refusal('missing.db')).toContain('missing.db does not exist')
  expect(refusal('--port', 'eighty')).toContain('"eighty" is not a port')
  expect(refusal('--colour')).toContain('--colour')

  const { url, stop } = await serve(command, casePath('wal.db'))
  try {
    expect(url.hostname).toBe('127.0.0.1')
    expect(refusal('--port', url.port)).toContain(`Port ${url.port} is in use`)
    await page.goto(url.href)
    await expect(page).toHaveTitle(/wal\.db/)
    // The second row is in the -wal file.
    await expect(page.getByRole('grid').getByRole('rowheader')).toHaveCount(2)
    const neighbour = `${url.origin}/served/utf16.db`
    expect((await request.get(neighbour)).status()).toBe(404)

    const licences = await (await request.get(`${url.origin}/third-party-licences.txt`)).text()
    for (const name of [
      '@vue/runtime-core',
      '@sqlite.org/sqlite-wasm',
      'sql.js',
      '@codemirror/view',
      'workbox-core',
    ]) {
      expect(licences).toMatch(new RegExp(`^${name} \\d`, 'm'))
    }
  } finally {
    stop()
  }
})

test('installing from a git URL builds the app and gives the same command', async ({ page }) => {
  // npm installs the whole toolchain in order to build.
  test.slow()
  const source = copyOfSource()
  run(source, 'git', 'init')
  run(source, 'git', 'add', '.')
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid']
  run(source, 'git', ...author, 'commit', '--no-gpg-sign', '--no-verify', '-m', 'Snapshot')

  const { url, stop } = await serve(install(`git+${pathToFileURL(source)}`, 'global'))
  try {
    await page.goto(url.href)
    await expect(page.getByRole('button', { name: 'New database' })).toBeVisible()
  } finally {
    stop()
  }
})

import { rmSync, writeFileSync } from 'node:fs'
import { request, type IncomingMessage, type RequestOptions } from 'node:http'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll, expect, it } from 'vitest'
import { listen, siteHandler } from '../../../scripts/serve/site'
import { scratchPath } from '../../support/scratch'

function write(path: string, content: string): string {
  writeFileSync(path, content)
  return path
}

const root = dirname(write(scratchPath('index.html'), 'the app'))
const file = write(scratchPath('my #1 größe.db'), 'the file')
const gone = write(`${file}-wal`, 'the log')
write(join(dirname(file), 'private.db'), 'not to be served')
write(join(root, '../outside.txt'), 'not to be served')

const { server, origin } = await listen(siteHandler(root, [file, gone]), 0)
afterAll(() => server.close())

async function get(path: string, options: RequestOptions = {}) {
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    request(origin, { path, ...options }, resolve)
      .on('error', reject)
      .end(),
  )
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

it('serves the site on loopback, under a policy that allows no other origin', async () => {
  expect(server.address()).toMatchObject({ address: '127.0.0.1' })
  const { body, headers } = await get('/index.html')
  expect(body).toBe('the app')
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/)
  expect(headers['content-security-policy']).not.toMatch(/https?:|\*|'unsafe-eval'/)
})

it('serves the named file, and sends the bare address on to it', async () => {
  expect((await get(`/served/${encodeURIComponent('my #1 größe.db')}`)).body).toBe('the file')
  const { hash } = new URL((await get('/')).headers.location ?? '', origin)
  expect(new URLSearchParams(hash.slice(1)).getAll('open')).toEqual([
    'my #1 größe.db',
    'my #1 größe.db-wal',
  ])
})

it.each(['/served/private.db', '/served/', '/../outside.txt', '/%2e%2e/outside.txt', '/%'])(
  'has nothing at %s',
  async (path) => expect((await get(path)).status).toBe(404),
)

it('says so when the named file has gone', async () => {
  rmSync(gone)
  const { status, body } = await get(`/served/${encodeURIComponent('my #1 größe.db-wal')}`)
  expect([status, body]).toEqual([404, expect.stringContaining('can no longer be read')])
})

it('answers only to its own names, and only to reads', async () => {
  const statusAs = async (host: string) => (await get('/index.html', { headers: { host } })).status
  expect(await statusAs('localhost:5483')).toBe(200)
  expect(await statusAs('example.invalid')).toBe(403)
  expect(await statusAs('localhost.example.invalid')).toBe(403)
  expect((await get('/index.html', { method: 'POST' })).status).toBe(405)
})

import { createReadStream } from 'node:fs'
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http'
import { once } from 'node:events'
import { basename } from 'node:path'
import sirv from 'sirv'
import { SECURITY_HEADERS } from './policy.ts'

const LOOPBACK = '127.0.0.1'

/** A page elsewhere can point its own name at loopback; the Host header gives that away. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i
const SERVED = '/served/'

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`)
}

function sendFile(response: ServerResponse, path: string): void {
  response.setHeader('Content-Type', 'application/octet-stream')
  response.setHeader('Cache-Control', 'no-store')
  const stream = createReadStream(path).on('error', (error) => {
    if (response.headersSent) response.destroy(error)
    else refuse(response, 404, `${basename(path)} can no longer be read.`)
  })
  stream.pipe(response).on('close', () => stream.destroy())
}

/** The fragment that tells the app to fetch and open these files. */
export function openingFragment(files: readonly string[]): string {
  const names = new URLSearchParams(files.map((path) => ['open', basename(path)]))
  return files.length > 0 ? `#${names}` : ''
}

/** Serves the built site in `root`, and of the user's files only those that are listed. */
export function siteHandler(root: string, files: readonly string[] = []): RequestListener {
  const site = sirv(root, {
    etag: true,
    setHeaders: (to) => to.setHeader('Cache-Control', 'no-cache'),
  })
  const served = new Map(files.map((path) => [SERVED + encodeURIComponent(basename(path)), path]))

  return (request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value)
    const file = served.get(request.url ?? '')
    if (!OWN_HOST.test(request.headers.host ?? '')) {
      refuse(response, 403, `Litedesk answers only as ${LOOPBACK} or localhost.`)
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      refuse(response, 405, 'Litedesk only serves files.')
    } else if (file) {
      sendFile(response, file)
    } else if (request.url === '/' && files.length > 0) {
      response.writeHead(302, { Location: `index.html${openingFragment(files)}` }).end()
    } else {
      site(request, response, () => refuse(response, 404, 'Not found.'))
    }
  }
}

/** Port 0 takes any free port. */
export async function listen(
  handler: RequestListener,
  port: number,
): Promise<{ server: Server; origin: string }> {
  const server = createServer(handler).listen(port, LOOPBACK)
  await once(server, 'listening')
  const address = server.address()
  return {
    server,
    origin: `http://${LOOPBACK}:${typeof address === 'object' ? address?.port : port}`,
  }
}

import type { RequestListener } from 'node:http'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { listen, siteHandler } from '../../scripts/serve/site'

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url))

const SUB_PATH = '/apps/litedesk'

export interface Host {
  readonly url: string
  /** Serves another folder from now on, as deploying a new version does. */
  deploy(folder: string): void
  /** Takes the site off the network. */
  close(): Promise<void>
}

/** Serves the built site under a sub-path: with our headers, or as a `plain` static host would. */
export async function hostSite({ plain = false } = {}): Promise<Host> {
  const serve = (folder: string): RequestListener => (plain ? sirv(folder) : siteHandler(folder))
  let site = serve(DIST)
  const { server, origin } = await listen((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end()
    request.url = request.url.slice(SUB_PATH.length)
    site(request, response)
  }, 0)
  return {
    url: `${origin}${SUB_PATH}/`,
    deploy: (folder) => void (site = serve(folder)),
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  }
}

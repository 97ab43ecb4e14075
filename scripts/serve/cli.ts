#!/usr/bin/env node
import { spawn } from 'node:child_process'
import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { version } from '../../package.json'
import { listen, openingFragment, siteHandler } from './site.ts'

/** Fixed, because a browser keeps stored databases by origin, and the port is part of that. */
const DEFAULT_PORT = 5483

const HELP = `Usage: litedesk [options] [FILE]

Serves Litedesk on this computer alone, and opens it in your browser.
FILE is a database or a data file to open. It is read, and never written.

Options:
  -p, --port PORT  the port to listen on (default ${DEFAULT_PORT}); the browser keeps
                   a separate set of databases for each port
      --no-open    print the address without starting a browser
  -v, --version    print the version
  -h, --help       print this help`

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new Error(`"${text}" is not a port. Give a number up to 65535.`)
}

/** The file, and the journal or write-ahead log that holds its latest changes. */
function filesFor(name: string): string[] {
  const path = resolve(name)
  if (!existsSync(path)) throw new Error(`${name} does not exist.`)
  if (!statSync(path).isFile()) throw new Error(`${name} is not a file.`)
  accessSync(path, constants.R_OK)
  return [path, ...[`${path}-wal`, `${path}-journal`].filter((sidecar) => existsSync(sidecar))]
}

function openBrowser(url: string): void {
  const openers: Partial<Record<string, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  }
  const [command = 'xdg-open', ...flags] = openers[process.platform] ?? []
  spawn(command, [...flags, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.log('No browser could be started. Open the address above in one.'))
    .unref()
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: 'string', short: 'p', default: String(DEFAULT_PORT) },
      'no-open': { type: 'boolean' },
      version: { type: 'boolean', short: 'v' },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (values.help) return console.log(HELP)
  if (values.version) return console.log(version)
  if (positionals.length > 1) throw new Error('Give one file at most.')

  const port = parsePort(values.port)
  const files = positionals.flatMap(filesFor)
  // This file runs as bin/litedesk.js.
  const root = resolve(fileURLToPath(import.meta.url), '../../dist')
  const { origin } = await listen(siteHandler(root, files), port).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error
    throw new Error(`Port ${port} is in use. Stop what is using it, or choose another with --port.`)
  })
  const url = `${origin}/${openingFragment(files)}`
  console.log(`Litedesk is at ${url}\nPress Ctrl+C to stop.`)
  if (process.stdout.isTTY && !values['no-open']) openBrowser(url)
}

main().catch((error: Error) => {
  console.error(`litedesk: ${error.message}\nRun "litedesk --help" for usage.`)
  process.exitCode = 1
})

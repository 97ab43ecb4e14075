import sqliteWasmUrl from '@sqlite.org/sqlite-wasm/sqlite3.wasm?url'
import sqlJsUrl from 'sql.js/dist/sql-wasm-browser.wasm?url'
import type { DriverName } from '@/sql/protocol/connection'
import type { PageMessage, WorkerMessage } from '@/sql/protocol/worker'
import { blobProbe } from './connections/blob-probe'
import { Host } from './connections/host'
import { droppedFile } from './storage/dropped-file'
import { openFileStore, sweepTemporaryFiles, temporaryPath } from './storage/opfs-store'
import { workerLock } from './storage/worker-lock'

function post(message: WorkerMessage): void {
  self.postMessage(message)
}

async function compile(driver: DriverName): Promise<WebAssembly.Module> {
  const response = await fetch(driver === 'sql.js' ? sqlJsUrl : sqliteWasmUrl)
  if (!response.ok) throw new Error(`The database engine could not be loaded (${response.status}).`)
  // Streaming needs the right type, which not every static host sends.
  const streams = response.headers.get('Content-Type') === 'application/wasm'
  if (streams) return WebAssembly.compileStreaming(response)
  return WebAssembly.compile(await response.arrayBuffer())
}

const host = openFileStore().then((store) => {
  const storage = { store, temporaryPath, openBlob: async (blob: Blob) => droppedFile(blob) }
  return new Host({ storage, probe: blobProbe(), compile, post })
})

self.addEventListener('message', (event: MessageEvent<PageMessage>) => {
  host.then((ready) => ready.receive(event.data)).catch(reportError)
})

// Both are missing where the page is not a secure context or may store nothing; the store says so.
if ('locks' in navigator) workerLock().then((lock) => post({ kind: 'alive', lock }), console.warn)
sweepTemporaryFiles().catch(console.warn)

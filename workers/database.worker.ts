import type { PageMessage, WorkerMessage } from '@/sql/protocol/worker'
import { blobProbe } from './connections/blob-probe'
import { Dispatcher } from './connections/dispatcher'
import { droppedFile } from './storage/dropped-file'
import { openFileStore, sweepTemporaryFiles, temporaryPath } from './storage/opfs-store'
import { workerLock } from './storage/worker-lock'

function post(message: WorkerMessage): void {
  self.postMessage(message)
}

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url)
  if (!response.ok) throw new Error(`The database engine could not be loaded (${response.status}).`)
  // Streaming needs the right type, which not every static host sends.
  const streams = response.headers.get('Content-Type') === 'application/wasm'
  if (streams) return WebAssembly.compileStreaming(response)
  return WebAssembly.compile(await response.arrayBuffer())
}

const dispatcher = openFileStore().then((store) => {
  const storage = { store, temporaryPath, openBlob: async (blob: Blob) => droppedFile(blob) }
  return new Dispatcher({ storage, probe: blobProbe(), compile, post })
})

self.addEventListener('message', (event: MessageEvent<PageMessage>) => {
  dispatcher.then((ready) => ready.receive(event.data)).catch(reportError)
})

// Both are missing where the page is not a secure context or may store nothing; the store says so.
if ('locks' in navigator) workerLock().then((lock) => post({ kind: 'alive', lock }), console.warn)
sweepTemporaryFiles().catch(console.warn)

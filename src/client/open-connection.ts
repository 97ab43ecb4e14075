import { DEFAULT_DRIVER } from '@/sql/drivers'
import { IN_MEMORY_WORKER } from '@/sql/files/opfs'
import type { OpenOptions } from '@/sql/protocol/connection'
import type { WorkerMessage } from '@/sql/protocol/worker'
import type { Connection } from './connection'
import { Engine } from './engine'
import { hasFileStorage } from './registry/stored-files'

let workerName = 'database'

const engine = new Engine((receive, die) => {
  const worker = new Worker(new URL('../../workers/database.worker.ts', import.meta.url), {
    type: 'module',
    name: workerName,
  })
  worker.addEventListener('message', (event: MessageEvent<WorkerMessage>) => receive(event.data))
  worker.addEventListener('messageerror', () => die('its answer could not be read'))
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    die(event.message || 'its script could not be loaded')
  })
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() }
})

/** No worker starts before it is known where files are kept, so that all of them agree. */
async function readyEngine(): Promise<Engine> {
  if (!(await hasFileStorage())) workerName = IN_MEMORY_WORKER
  return engine
}

export async function openConnection(
  id: string,
  options: OpenOptions,
  { previewing = false } = {},
): Promise<Connection> {
  return (await readyEngine()).open(id, options, previewing)
}

/** Starts the default driver ahead of the first file. */
export function warmUp(): void {
  // The first opening meets the same failure, and reports it.
  readyEngine()
    .then((ready) => ready.channelFor(DEFAULT_DRIVER).call({ kind: 'warm up' }))
    .catch(() => {})
}

/** Hears when a worker has died and been restarted. The error says what, if anything, was lost. */
export function onEngineTrouble(listener: (error: Error) => void): () => void {
  return engine.onTrouble(listener)
}

import { DEFAULT_DRIVER } from '@/sql/drivers'
import type { OpenOptions } from '@/sql/protocol/connection'
import type { WorkerMessage } from '@/sql/protocol/worker'
import type { Connection } from './connection'
import { Engine } from './engine'

const engine = new Engine((receive, die) => {
  const worker = new Worker(new URL('../../workers/database.worker.ts', import.meta.url), {
    type: 'module',
    name: 'database',
  })
  worker.addEventListener('message', (event: MessageEvent<WorkerMessage>) => receive(event.data))
  worker.addEventListener('messageerror', () => die('its answer could not be read'))
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    die(event.message || 'its script could not be loaded')
  })
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() }
})

export function openConnection(
  id: string,
  options: OpenOptions,
  { previewing = false } = {},
): Promise<Connection> {
  return engine.open(id, options, previewing)
}

/** Starts the default driver ahead of the first file. */
export function warmUp(): void {
  // The first opening meets the same failure, and reports it.
  engine
    .channelFor(DEFAULT_DRIVER)
    .call({ kind: 'warm up' })
    .catch(() => {})
}

/** Hears when a worker has died and been restarted. The error says what, if anything, was lost. */
export function onEngineTrouble(listener: (error: Error) => void): () => void {
  return engine.onTrouble(listener)
}

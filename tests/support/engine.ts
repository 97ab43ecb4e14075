import { resolveObjectURL } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import type { Spawn } from '@/client/channel'
import type { Connection } from '@/client/connection'
import { Engine } from '@/client/engine'
import { DEFAULT_DRIVER, type DriverName } from '@/sql/drivers'
import type { PageMessage } from '@/sql/protocol/worker'
import { splitScript } from '@/sql/split'
import type { Connection as WorkerConnection } from '@workers/connections/connection'
import { Dispatcher } from '@workers/connections/dispatcher'
import type { FileStore, SyncFile } from '@workers/storage/file-store'
import { MemoryFile, MemoryStore } from '@workers/storage/memory-store'
import { randomName } from '@workers/storage/storage'

const modules = new Map<string, Promise<WebAssembly.Module>>()

/** Vite gives an asset's address from the project's root, or after `/@fs` from that of the disk. */
function compile(url: string) {
  const path = url.startsWith('/@fs/') ? url.slice(4) : new URL(`../..${url}`, import.meta.url)
  if (!modules.has(url)) modules.set(url, WebAssembly.compile(readFileSync(path)))
  return modules.get(url) as Promise<WebAssembly.Module>
}

async function openBlob(blob: Blob): Promise<SyncFile> {
  const file = new MemoryFile()
  file.write(new Uint8Array(await blob.arrayBuffer()), { at: 0 })
  return file
}

async function writeStored(store: FileStore, path: string, bytes: Uint8Array) {
  const file = await store.open(path)
  file.truncate(0)
  file.write(bytes, { at: 0 })
  file.flush()
  file.close()
}

export async function readStored(store: FileStore, path: string) {
  const file = await store.open(path)
  const bytes = new Uint8Array(file.getSize())
  file.read(bytes, { at: 0 })
  file.close()
  return bytes
}

/** Node 20 clones a `File` into a nameless `Blob`, so a request's own files are passed as they are. */
function cloneForWorker(message: PageMessage): PageMessage {
  const copy = structuredClone(message)
  if (message.call.kind !== 'request' || copy.call.kind !== 'request') return copy
  for (const [key, value] of Object.entries(message.call.input ?? {})) {
    if (value instanceof File) Object.assign(copy.call.input ?? {}, { [key]: value })
  }
  return copy
}

/**
 * The real engine, with its workers in this thread and its files in `store`. Messages are cloned
 * as a worker's are. Progress arrives at once, so that `onProgress` can cancel a running request.
 */
export class TestEngine extends Engine {
  /** Called whenever a worker is about to look for a cancel. */
  onPoll?: () => unknown
  private readonly workers: Map<Dispatcher, (cause: string) => void>

  constructor(readonly store: FileStore = new MemoryStore()) {
    const workers = new Map<Dispatcher, (cause: string) => void>()
    const isRevoked = (url: string) => {
      this.onPoll?.()
      return !resolveObjectURL(url)
    }
    const spawn: Spawn = (receive, die) => {
      const dispatcher = new Dispatcher({
        storage: { store, openBlob, temporaryPath: async () => `temporary/${randomName()}` },
        probe: { interval: 0, works: true, isRevoked },
        compile,
        post(message) {
          const copy = structuredClone(message)
          if (copy.kind === 'progress') receive(copy)
          else queueMicrotask(() => receive(copy))
        },
      })
      workers.set(dispatcher, die)
      return {
        post(message) {
          const copy = cloneForWorker(message)
          setImmediate(() => workers.has(dispatcher) && void dispatcher.receive(copy))
        },
        terminate: () => workers.delete(dispatcher),
      }
    }
    super(spawn)
    this.workers = workers
  }

  /** The worker's side of an open connection. */
  workerSide(id: string): WorkerConnection {
    for (const dispatcher of this.workers.keys()) {
      const connection = dispatcher.connections.get(id)
      if (connection) return connection
    }
    throw new Error(`${id} is not open.`)
  }

  /** Ends every worker without letting it close anything. */
  crash() {
    for (const die of [...this.workers.values()]) die('a test ended it')
  }
}

export interface TestOptions {
  /** A script, loaded with foreign keys off. */
  sql?: string
  /** A path, or the bytes themselves. */
  file?: string | Uint8Array
  /** The paths of a `-wal` or `-journal`, or true for those that lie beside `file`. */
  sidecars?: boolean | readonly string[]
  driver?: DriverName
  readOnly?: boolean
  /** Give two databases one engine, and they can attach each other. */
  engine?: TestEngine
}

export interface TestDatabase extends AsyncDisposable {
  readonly client: Connection
  /** Changes made here directly are announced with the end of the next request. */
  readonly worker: WorkerConnection
  readonly engine: TestEngine
  /** Where the file is in `engine.store`. */
  readonly path: string
  /** The committed database as one file. */
  bytes(): Uint8Array
}

function sidecarPaths({ file, sidecars = false }: TestOptions) {
  if (typeof sidecars !== 'boolean') return sidecars
  return sidecars ? [`${file}-wal`, `${file}-journal`].filter(existsSync) : []
}

export async function openTest(options: TestOptions = {}): Promise<TestDatabase> {
  const {
    sql,
    file,
    driver = DEFAULT_DRIVER,
    readOnly = false,
    engine = new TestEngine(),
  } = options
  const id = randomName()
  const path = `tests/${id}/database`
  if (file)
    await writeStored(engine.store, path, typeof file === 'string' ? readFileSync(file) : file)
  for (const sidecar of sidecarPaths(options)) {
    const suffix = sidecar.endsWith('-wal') ? '-wal' : '-journal'
    await writeStored(engine.store, path + suffix, readFileSync(sidecar))
  }
  const location = { kind: 'stored', path } as const
  if (sql) {
    const loader = await engine.open(id, { driver, location, readOnly: false })
    await loader.request('connection.setForeignKeys', false)
    const runner = engine.workerSide(id)
    for (const { text } of splitScript(sql)) runner.run({ text, values: [] })
    // The end of a request is when sql.js saves.
    await loader.request('connection.details', undefined)
    await loader.close()
  }
  const client = await engine.open(id, { driver, location, readOnly })
  return {
    client,
    engine,
    path,
    get worker() {
      return engine.workerSide(id)
    },
    bytes() {
      using image = engine.workerSide(id).image()
      const bytes = new Uint8Array(image.size)
      image.read(bytes, 0)
      return bytes
    },
    [Symbol.asyncDispose]: () => client.close(),
  }
}

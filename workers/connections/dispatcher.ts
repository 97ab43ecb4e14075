import { DEFAULT_DRIVER, traitsOf } from '@/sql/drivers'
import { REHEARSAL, ROLLBACK, setForeignKeys } from '@/sql/engine/statements'
import { errorToData, SqlError } from '@/sql/error'
import type { OpenOptions } from '@/sql/protocol/connection'
import type { Call, OpenCall, PageMessage, RequestCall, WorkerMessage } from '@/sql/protocol/worker'
import { Drivers } from '../drivers/drivers'
import type { Storage } from '../storage/storage'
import { storageError } from '../storage/storage-error'
import type { EngineContext } from './handlers'
import { OpenConnection } from './open-connection'
import { Publisher } from './publisher'
import { handlerOf } from './routes'
import { RunningJob, type CancelProbe } from './running-job'

/** What differs between a browser's worker and the tests under Node. */
export interface Platform {
  readonly storage: Storage
  readonly probe: CancelProbe
  compile(url: string): Promise<WebAssembly.Module>
  post(message: WorkerMessage): void
}

/** A trap leaves the state inside the wasm half changed. `using` may have wrapped it. */
function isTrap(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  if ('suppressed' in error && 'error' in error)
    return isTrap(error.suppressed) || isTrap(error.error)
  return error instanceof WebAssembly.RuntimeError
}

/** The worker's side of the protocol: its open connections, and the calls on them. */
export class Dispatcher {
  readonly connections = new Map<string, OpenConnection>()
  private readonly openings = new Set<Promise<void>>()
  /** The requests that wait for the page's leave to save, by id. */
  private readonly saves = new Map<number, () => void>()
  private readonly drivers: Drivers
  private readonly publisher: Publisher

  constructor(private readonly platform: Platform) {
    this.drivers = new Drivers(platform.compile, platform.storage)
    this.publisher = new Publisher((connection, update) =>
      platform.post({ kind: 'update', connection, update }),
    )
  }

  async receive({ id, call }: PageMessage): Promise<void> {
    if (call.kind === 'save') return this.saves.get(id)?.()
    const { post } = this.platform
    try {
      post({ kind: 'reply', id, output: await this.answer(id, call) })
    } catch (thrown) {
      const error = errorToData(thrown)
      post(isTrap(thrown) ? { kind: 'broken', error } : { kind: 'failure', id, error })
    }
  }

  private async answer(id: number, call: Call): Promise<unknown> {
    switch (call.kind) {
      case 'warm up':
        return this.warmUp()
      case 'open': {
        const opening: Promise<void> = this.open(call).finally(() => this.openings.delete(opening))
        this.openings.add(opening)
        return opening
      }
      case 'request':
        // After a restart, the other database may still be waiting for its files.
        if (call.name === 'connection.attach') await Promise.allSettled(this.openings)
        return this.request(id, call)
      case 'close':
        return this.close(call.connection)
    }
  }

  /** Wasm and script are compiled as they first run, so a first page is rehearsed on a toy table. */
  private async warmUp(): Promise<void> {
    const options = {
      driver: DEFAULT_DRIVER,
      location: { kind: 'temporary' },
      readOnly: false,
    } as const
    const [opened, page] = await Promise.all([
      this.connect('rehearsal', options),
      handlerOf('rows.page'),
    ])
    using connection = opened
    for (const statement of REHEARSAL.setup) connection.run(statement)
    const input = { cursor: 0, query: REHEARSAL.query, first: 0, last: 9 }
    const call = {
      kind: 'request',
      connection: connection.id,
      name: 'rows.page',
      input,
      sentAt: Date.now(),
    } as const
    await page(
      input,
      this.contextOf(connection, new RunningJob(call, this.platform.probe, () => undefined)),
    )
  }

  private async connect(id: string, options: OpenOptions): Promise<OpenConnection> {
    const driver = await this.drivers.get(options.driver)
    const storage = this.platform.storage.store.kind
    const { cancel } = traitsOf(options.driver)
    // Ending a worker would take a store in memory with it.
    const possible = cancel === 'restart' ? storage === 'opfs' : this.platform.probe.works
    return OpenConnection.open(id, driver, options, {
      cancel: possible ? cancel : 'never',
      storage,
    })
  }

  /** The old connection stays open until the new one is, so a failure loses nothing. */
  private async open({ connection: id, options, foreignKeys, mustExist }: OpenCall): Promise<void> {
    const { location } = options
    if (mustExist && location.kind === 'stored') {
      const found = await this.platform.storage.store.exists(location.path)
      if (!found) throw storageError(new DOMException(location.path, 'NotFoundError'))
    }
    const old = this.connections.get(id)
    if (old?.database.inTransaction) {
      old.run(ROLLBACK)
      this.publisher.publish(old)
    }
    const connection = await this.connect(id, options)
    const attachments = [...(old?.attachments ?? [])]
    const holders = old ? attachmentsOf(old) : []
    try {
      this.close(id)
    } catch (error) {
      connection[Symbol.dispose]()
      throw error
    }
    this.connections.set(id, connection)
    if (!foreignKeys) connection.run(setForeignKeys(false))
    for (const [schema, peer] of attachments) attachAgain(connection, peer, schema)
    for (const [schema, holder] of holders) attachAgain(holder, connection, schema)
    this.publisher.opened(connection)
    for (const [, holder] of holders) this.publisher.publish(holder)
  }

  private close(id: string): void {
    const connection = this.connections.get(id)
    if (!connection) return
    for (const [schema, holder] of attachmentsOf(connection)) {
      holder.detach(schema)
      this.publisher.publish(holder)
    }
    this.connections.delete(id)
    connection[Symbol.dispose]()
  }

  private async request(id: number, call: RequestCall): Promise<unknown> {
    const connection = this.connections.get(call.connection)
    if (!connection) throw new Error('The database is closed.')
    const handler = await handlerOf(call.name)
    const { probe, post } = this.platform
    const job = new RunningJob(call, probe, (progress) => post({ kind: 'progress', id, progress }))
    connection.job = job
    try {
      // It may have been cancelled while it waited behind another connection's work.
      job.checkCancelled()
      return await handler(call.input, this.contextOf(connection, job))
    } finally {
      job.finished = true
      if (call.token && connection.database.needsSave) await this.askToSave(id)
      this.save(connection)
      this.publisher.publish(connection, call.source)
    }
  }

  /** The page may be about to end this worker, and to tell the user that nothing was written. */
  private async askToSave(id: number): Promise<void> {
    await new Promise<void>((resolve) => {
      this.saves.set(id, resolve)
      this.platform.post({ kind: 'ready to save', id })
    })
    this.saves.delete(id)
  }

  /** A commit that could not be saved must not live on in memory, so the worker has to go. */
  private save(connection: OpenConnection): void {
    try {
      connection.database.save()
    } catch (error) {
      this.platform.post({ kind: 'broken', error: errorToData(error) })
      throw error
    }
  }

  private contextOf(connection: OpenConnection, job: RunningJob): EngineContext {
    return {
      connection,
      job,
      store: this.platform.storage.store,
      stayCancellable: () => job.stayCancellable(),
      peer: (id) => {
        const peer = this.connections.get(id)
        if (peer && (peer.job?.finished ?? true)) peer.job = job
        return peer
      },
      openBeside: async (location) => {
        const options = { driver: connection.state.driver, location, readOnly: true }
        return Object.assign(await this.connect(connection.id, options), { job })
      },
    }
  }
}

/** The reopening stands even where the other database is locked. It then leaves the schema tree. */
function attachAgain(holder: OpenConnection, peer: OpenConnection, schema: string): void {
  try {
    holder.attach(peer, schema)
  } catch (error) {
    if (!(error instanceof SqlError)) throw error
  }
}

/** Each connection that has attached this one, under the name that it gave it. */
function attachmentsOf(connection: OpenConnection): [schema: string, holder: OpenConnection][] {
  return [...connection.holders].flatMap((holder) =>
    [...holder.attachments]
      .filter(([, peer]) => peer === connection)
      .map(([schema]): [string, OpenConnection] => [schema, holder]),
  )
}

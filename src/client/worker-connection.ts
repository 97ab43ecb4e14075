import type { DriverName } from '@/sql/drivers'
import { isCancelled, toError } from '@/sql/error'
import type { Change, ConnectionState, OpenOptions } from '@/sql/protocol/connection'
import type { Requests } from '@/sql/protocol/requests'
import type { Input, Output } from '@/sql/protocol/service'
import type { Update } from '@/sql/protocol/worker'
import { tableId, type SchemaObject, type TableInfo, type TableRef } from '@/sql/schema'
import { CallQueue, cancelled } from './call-queue'
import type { Channel } from './channel'
import {
  CancelledWithRollback,
  type ChangeNotice,
  type Connection,
  type RequestOptions,
} from './connection'
import { Observable } from './observable'

/** How long a cancelled request has to stop by itself, where a cancel ends the worker. */
const GRACE_MS = 750

/** What a connection needs of the engine. */
interface Workers {
  channelFor(driver: DriverName): Channel
  release(channel: Channel): void
  reportRestart(reason: Error, losses: readonly string[]): void
}

interface Listener {
  readonly hear: (change: ChangeNotice) => void
  readonly source?: string
}

interface Running {
  readonly name: keyof Requests
  /** Ending the worker would leave it unknown whether the request's write was made. */
  mustFinish: boolean
  timer?: ReturnType<typeof setTimeout>
}

export class WorkerConnection extends Observable implements Connection {
  /** The worker sends it before it answers the first opening. */
  state!: ConnectionState
  objects: readonly SchemaObject[] = []
  generation = 0
  closed = false
  /** The worker that has this connection open. */
  private channel?: Channel
  private readonly queue = new CallQueue()
  private readonly changeListeners = new Set<Listener>()
  private readonly tables = new Map<string, Promise<TableInfo>>()
  private running?: Running
  /** One URL serves every request until a cancel revokes it, since making one is not cheap. */
  private token?: string
  /** A request may have committed just before its worker died. */
  private unsureOfCommit = false

  private constructor(
    private readonly engine: Workers,
    readonly id: string,
    private options: OpenOptions,
    public previewing: boolean,
  ) {
    super()
  }

  static async open(
    engine: Workers,
    id: string,
    options: OpenOptions,
    previewing: boolean,
  ): Promise<Connection> {
    const connection = new WorkerConnection(engine, id, options, previewing)
    connection.apply(await connection.connect(options, false))
    return connection
  }

  request<Name extends keyof Requests>(
    name: Name,
    input: Input<Requests[Name]>,
    options: RequestOptions = {},
  ): Promise<Output<Requests[Name]>> {
    if (this.closed) return Promise.reject(cancelled())
    const send = (): Promise<unknown> => this.send(name, input, options)
    return this.queue.add(send, options.signal, () => this.interrupt()) as Promise<
      Output<Requests[Name]>
    >
  }

  table({ schema, name }: TableRef): Promise<TableInfo> {
    const id = tableId({ schema, name })
    const known = this.tables.get(id)
    if (known) return known
    const info = this.request('connection.table', { schema, name })
    this.tables.set(id, info)
    info.catch(() => this.tables.delete(id))
    return info
  }

  onChange(hear: (change: ChangeNotice) => void, source?: string): () => void {
    const listener = { hear, source }
    this.changeListeners.add(listener)
    return () => this.changeListeners.delete(listener)
  }

  whenCopied(signal?: AbortSignal): Promise<void> {
    if (!this.previewing) return Promise.resolve()
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        if (this.previewing && !this.closed && !signal?.aborted) return
        unsubscribe()
        signal?.removeEventListener('abort', settle)
        if (this.previewing) reject(cancelled())
        else resolve()
      }
      const unsubscribe = this.subscribe(settle)
      signal?.addEventListener('abort', settle)
      settle()
    })
  }

  reopen(options: OpenOptions): Promise<void> {
    if (this.closed) return Promise.reject(cancelled())
    return this.queue.add(async () => {
      // Another worker cannot take the files until this one has let go of them.
      if (options.driver !== this.options.driver) await this.disconnect()
      const opened = await this.connect(options, false)
      this.options = options
      this.previewing = false
      this.reopened(opened)
    })
  }

  async close(): Promise<void> {
    this.closed = true
    this.queue.cancelAll()
    try {
      await this.queue.add(() => this.disconnect())
      this.revokeToken()
    } catch (error) {
      this.closed = false
      throw error
    } finally {
      this.notify()
    }
  }

  /** Opens the worker's side, and gives what it said of itself. */
  private async connect(options: OpenOptions, mustExist: boolean): Promise<Update> {
    const { id, channel: current } = this
    const channel = current ?? this.engine.channelFor(options.driver)
    const foreignKeys = (this.state as ConnectionState | undefined)?.foreignKeys ?? true
    if (!current && channel.subscribers.has(id)) throw new Error('The database is open already.')
    let opened: Update = {}
    let opening = true
    channel.subscribers.set(id, {
      update: (update) => {
        if (opening && update.objects && !update.change) opened = update
        else this.apply(update)
      },
      lost: (reason) => channel === this.channel && this.lost(reason),
    })
    try {
      await channel.call({ kind: 'open', connection: id, options, foreignKeys, mustExist })
    } catch (error) {
      if (!current) this.leave(channel)
      throw error
    } finally {
      opening = false
    }
    this.channel = channel
    return opened
  }

  private async disconnect(): Promise<void> {
    const { channel } = this
    if (!channel) return
    await channel.call({ kind: 'close', connection: this.id }).catch((error: unknown) => {
      if (channel.alive) throw error
    })
    this.channel = undefined
    this.leave(channel)
  }

  private leave(channel: Channel): void {
    channel.subscribers.delete(this.id)
    this.engine.release(channel)
  }

  /** After a worker's death, or a failed move to another driver, the last good options hold. */
  private async connected(): Promise<Channel> {
    if (!this.channel) this.reopened(await this.connect(this.options, true))
    if (!this.channel) throw new Error('The database could not be opened again.')
    return this.channel
  }

  private async send(
    name: keyof Requests,
    input: unknown,
    options: RequestOptions,
  ): Promise<unknown> {
    const { signal, source, onProgress } = options
    const channel = this.channel ?? (await this.connected())
    if (signal?.aborted) throw cancelled()
    const token = signal && (this.token ??= URL.createObjectURL(new Blob()))
    const call = { connection: this.id, name, input, source, token, sentAt: Date.now() }
    const { inTransaction } = this.state
    // Work on files looks for a cancel by itself, and writes without asking.
    const running: Running = { name, mustFinish: name.startsWith('files.') }
    const onSaving = (): void => {
      running.mustFinish = true
      clearTimeout(running.timer)
    }
    this.running = running
    try {
      return await channel.call({ kind: 'request', ...call }, { onProgress, onSaving })
    } catch (error) {
      // The loss of a worker is reported by the engine.
      const lost = inTransaction && !this.state.inTransaction && channel.alive
      throw lost && isCancelled(error) ? new CancelledWithRollback(error) : error
    } finally {
      clearTimeout(running.timer)
      this.running = undefined
    }
  }

  private interrupt(): void {
    this.revokeToken()
    const { running, channel, state } = this
    if (!running || running.mustFinish || state.cancel !== 'restart') return
    // A view that has scrolled on must not cost the user their transaction.
    const precious = state.inTransaction && running.name.startsWith('rows.')
    if (precious || state.location === 'temporary') return
    running.timer = setTimeout(() => channel?.end(cancelled()), GRACE_MS)
  }

  private revokeToken(): void {
    if (this.token) URL.revokeObjectURL(this.token)
    this.token = undefined
  }

  private lost(reason: Error): void {
    const { state, running } = this
    this.channel = undefined
    if (this.closed) return
    const crashed = !isCancelled(reason)
    const mayWrite = running !== undefined && !running.name.startsWith('rows.') && !state.readOnly
    this.unsureOfCommit ||= crashed && mayWrite
    const volatile = state.location === 'temporary' || state.storage === 'memory'
    const losses = [
      ...(state.inTransaction ? ['The open transaction was rolled back.'] : []),
      ...(volatile && state.location !== 'dropped'
        ? ['A database that was only in memory is lost.']
        : []),
    ]
    this.apply({ state: { ...state, inTransaction: false } })
    if (crashed || losses.length > 0) this.engine.reportRestart(reason, losses)
    void this.restore(state.attached)
  }

  /** A failure to connect is met again by the next request, whose caller reports it. */
  private async restore(attached: ConnectionState['attached']): Promise<void> {
    await Promise.allSettled([
      this.queue.add(() => this.connected()),
      ...attached.map(({ connection, schema }) =>
        this.request('connection.attach', { connection, as: schema }).catch((error: unknown) => {
          if (!isCancelled(error))
            this.engine.reportRestart(toError(error), [`${schema} is no longer attached.`])
        }),
      ),
    ])
  }

  private reopened(opened: Update): void {
    const change: Change = { tables: 'all', schema: true, committed: this.unsureOfCommit }
    this.unsureOfCommit = false
    this.generation++
    this.apply({ ...opened, change })
  }

  private apply({ state, objects, change }: Update): void {
    // The preview's handle cannot write, but edits are staged for the working copy.
    if (state)
      this.state = this.previewing && !state.schemaFault ? { ...state, readOnly: false } : state
    if (objects) this.objects = objects
    if (change?.schema) this.tables.clear()
    if (state || objects) this.notify()
    if (!change) return
    for (const { hear, source } of [...this.changeListeners]) {
      hear({ ...change, own: source !== undefined && source === change.source })
    }
  }
}

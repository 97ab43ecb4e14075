import { errorFromData, toError } from '@/sql/error'
import type { Progress } from '@/sql/protocol/service'
import type { Call, PageMessage, Update, WorkerMessage } from '@/sql/protocol/worker'

export interface Endpoint {
  post(message: PageMessage): void
  terminate(): void
}

/** Starts a worker, which reports through these two functions. */
export type Spawn = (
  receive: (message: WorkerMessage) => void,
  die: (cause: string) => void,
) => Endpoint

/** A connection, as the channel sees it. */
export interface Subscriber {
  update(update: Update): void
  /** The worker is gone. Its calls reject with `reason` after this. */
  lost(reason: Error): void
}

/** What the maker of a call hears before its answer. */
interface CallListeners {
  readonly onProgress?: (progress: Progress) => void
  /** From here on the worker must be left to finish the call. */
  readonly onSaving?: () => void
}

interface Pending extends CallListeners {
  readonly resolve: (output: unknown) => void
  readonly reject: (error: Error) => void
}

function stopped(cause: string): Error {
  return new Error(`The database engine stopped unexpectedly (${cause}).`)
}

/** The calls to one worker, for as long as it lives. */
export class Channel {
  readonly subscribers = new Map<string, Subscriber>()
  private readonly endpoint: Endpoint
  private readonly pending = new Map<number, Pending>()
  private lastId = 0
  private ending?: Error

  constructor(spawn: Spawn) {
    this.endpoint = spawn(
      (message) => this.receive(message),
      (cause) => this.end(stopped(cause)),
    )
  }

  get alive(): boolean {
    return this.ending === undefined
  }

  call(call: Call, listeners: CallListeners = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.ending) throw this.ending
      const id = ++this.lastId
      this.pending.set(id, { resolve, reject, ...listeners })
      try {
        this.endpoint.post({ id, call })
      } catch (error) {
        this.take(id)?.reject(toError(error))
      }
    })
  }

  end(reason: Error): void {
    if (this.ending) return
    this.ending = reason
    this.endpoint.terminate()
    for (const subscriber of [...this.subscribers.values()]) subscriber.lost(reason)
    for (const id of this.pending.keys()) this.take(id)?.reject(reason)
  }

  private take(id: number): Pending | undefined {
    const pending = this.pending.get(id)
    this.pending.delete(id)
    return pending
  }

  private receive(message: WorkerMessage): void {
    if (this.ending) return
    switch (message.kind) {
      case 'alive':
        // A worker that the browser kills sends no event, but it lets go of its lock.
        return void navigator.locks.request(message.lock, () =>
          this.end(stopped('the browser ended it, perhaps for lack of memory')),
        )
      case 'update':
        return this.subscribers.get(message.connection)?.update(message.update)
      case 'progress':
        return this.pending.get(message.id)?.onProgress?.(message.progress)
      case 'ready to save':
        this.pending.get(message.id)?.onSaving?.()
        return this.endpoint.post({ id: message.id, call: { kind: 'save' } })
      case 'reply':
        return this.take(message.id)?.resolve(message.output)
      case 'failure':
        return this.take(message.id)?.reject(errorFromData(message.error))
      case 'broken': {
        const error = errorFromData(message.error)
        return this.end('code' in message.error ? error : stopped(error.message))
      }
    }
  }
}

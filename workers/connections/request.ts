import type { Location } from '@/sql/protocol/connection'
import type { Input, Output, Progress } from '@/sql/protocol/service'
import type { FileStore } from '../storage/file-store'
import type { Connection } from './connection'

/**
 * The running request. A cancel interrupts a running statement by itself. It comes too late once
 * the request has committed, or released its outermost savepoint over a write.
 */
export interface Job {
  /** Throws an `AbortError` once cancelled. Cheap: call it in every long loop. */
  checkCancelled(): void
  /** Throttled, and delivered even while the worker is busy. */
  report(progress: Progress): void
}

export interface RequestContext {
  readonly connection: Connection
  readonly job: Job
  readonly store: FileStore
  /** For a request that reports each of its writes, and so can be cancelled between them. */
  stayCancellable(): void
  /** Another open connection of this worker. */
  peer(id: string): Connection | undefined
  /** Opens a database read-only on this connection's driver, until it is disposed. */
  openBeside(location: Location): Promise<Connection & Disposable>
}

/** The worker's side of a service. The connection takes no other request until one settles. */
export type Handlers<Service, Context = RequestContext> = {
  readonly [Name in keyof Service]: (
    input: Input<Service[Name]>,
    context: Context,
  ) => Output<Service[Name]> | Promise<Output<Service[Name]>>
}

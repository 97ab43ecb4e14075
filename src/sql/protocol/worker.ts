import type { ErrorData } from '../error'
import type { SchemaObject } from '../schema'
import type { Change, ConnectionState, OpenOptions } from './connection'
import type { Requests } from './requests'
import type { Progress } from './service'

/** Opens a connection, or moves an open one to other bytes. */
export interface OpenCall {
  readonly kind: 'open'
  readonly connection: string
  readonly options: OpenOptions
  readonly foreignKeys: boolean
  /** Set after a restart, where a missing file is a loss and not a new database. */
  readonly mustExist: boolean
}

export interface RequestCall {
  readonly kind: 'request'
  readonly connection: string
  readonly name: keyof Requests
  readonly input: unknown
  readonly source?: string
  /** A `blob:` URL that the page revokes to cancel, since a busy worker reads no messages. */
  readonly token?: string
  /** By `Date.now()`. */
  readonly sentAt: number
}

/** The page sends a connection's next call only once its last one is answered. */
export type Call =
  | OpenCall
  | RequestCall
  | { readonly kind: 'close'; readonly connection: string }
  | { readonly kind: 'warm up' }

export interface PageMessage {
  readonly id: number
  /** `save` answers the `ready to save` of the request with this id. */
  readonly call: Call | { readonly kind: 'save' }
}

/** What has changed about a connection. It precedes the answer to the call that changed it. */
export interface Update {
  readonly state?: ConnectionState
  readonly objects?: readonly SchemaObject[]
  readonly change?: Change
}

export type WorkerMessage =
  /** The worker holds this Web Lock for as long as it lives. */
  | { readonly kind: 'alive'; readonly lock: string }
  | { readonly kind: 'update'; readonly connection: string; readonly update: Update }
  | { readonly kind: 'progress'; readonly id: number; readonly progress: Progress }
  /** A request that can be cancelled waits to save until the page has promised not to end it. */
  | { readonly kind: 'ready to save'; readonly id: number }
  | { readonly kind: 'reply'; readonly id: number; readonly output: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly error: ErrorData }
  /** What the worker holds in memory can no longer be trusted, so it must be replaced. */
  | { readonly kind: 'broken'; readonly error: ErrorData }

import type { Change, ConnectionState, OpenOptions } from '@/sql/protocol/connection'
import type { Requests } from '@/sql/protocol/requests'
import type { Input, Output, Progress } from '@/sql/protocol/service'
import type { SchemaObject, TableInfo, TableRef } from '@/sql/schema'
import type { Subscribable } from './observable'

export interface RequestOptions {
  /**
   * Cancels the request, which then rejects with an error that `isCancelled` knows. Abort whatever
   * is not wanted: where stopping it would cost the user data, the connection lets it finish.
   */
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: Progress) => void
  /** Names the writer, so that it can recognise its own changes. */
  readonly source?: string
}

/** SQLite stops a write by rolling back the whole transaction. `isCancelled` is false for this. */
export class CancelledWithRollback extends Error {
  constructor(cause: unknown) {
    super('It was cancelled. That also rolled back your open transaction.', { cause })
  }
}

export interface ChangeNotice extends Change {
  /** The listener's own `source` made the change. */
  readonly own: boolean
}

/** The page's handle on an open database. Subscribers hear when its fields change. */
export interface Connection extends Subscribable {
  /** Also the key of all that is stored about the database. */
  readonly id: string
  readonly state: ConnectionState
  /** Kept current across schema changes. */
  readonly objects: readonly SchemaObject[]
  /** Reading the dropped file while its working copy is made. Edits can be staged; counts wait. */
  readonly previewing: boolean
  /** Rises whenever the worker's side is opened anew, which ends its cursors and results. */
  readonly generation: number
  readonly closed: boolean

  request<Name extends keyof Requests>(
    name: Name,
    input: Input<Requests[Name]>,
    options?: RequestOptions,
  ): Promise<Output<Requests[Name]>>
  /** Cached until the schema changes. */
  table(table: TableRef): Promise<TableInfo>
  /** Also hears of a reopening, as a change of everything. Returns the function that ends it. */
  onChange(listener: (change: ChangeNotice) => void, source?: string): () => void
  /** Resolves once the preview is over, and at once if there is none. Await it before a write. */
  whenCopied(signal?: AbortSignal): Promise<void>
  /** Moves to other bytes, and ends a preview. Requests made meanwhile wait. */
  reopen(options: OpenOptions): Promise<void>
  /** Later requests reject as cancelled. */
  close(): Promise<void>
}

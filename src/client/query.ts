import { isCancelled } from '@/sql/error'
import type { CursorRef, Extent, FetchedRow } from '@/sql/protocol/rows'
import type { RowQuery, RowRange } from '@/sql/row-query'
import type { Whole } from '@/sql/rows/projection'
import type { Value } from '@/sql/value'
import type { Connection } from './connection'

const BEFORE_FIRST = -1
const BATCH_ROWS = 200

export interface QueryOptions {
  /** Refuses to move back, and fetches only ahead. */
  readonly forwardOnly?: boolean
  /** The columns that moving the cursor fetches whole. All of them, unless this says otherwise. */
  readonly whole?: Whole
  /** Cancels every move. */
  readonly signal?: AbortSignal
}

let lastCursor = 0

/**
 * A cursor over a table or a statement's result, after Qt's QSqlQuery. It starts before the first
 * row. A move that finds no row gives undefined, and leaves it before the first or after the last.
 */
export class Query implements Disposable {
  /** What is known of its size so far. */
  extent: Extent = { count: 0, state: 'counting' }
  position = BEFORE_FIRST
  private readonly ref: CursorRef
  private batch: readonly FetchedRow[] = []
  private batchStart = 0

  constructor(
    private readonly connection: Connection,
    query: RowQuery,
    private readonly options: QueryOptions = {},
  ) {
    this.ref = { cursor: ++lastCursor, query }
  }

  get row(): FetchedRow | undefined {
    return this.batch[this.position - this.batchStart]
  }

  next(): Promise<FetchedRow | undefined> {
    return this.seek(this.position + 1)
  }

  previous(): Promise<FetchedRow | undefined> {
    return this.seek(this.position - 1)
  }

  first(): Promise<FetchedRow | undefined> {
    return this.seek(0)
  }

  async last(): Promise<FetchedRow | undefined> {
    return this.seek((await this.size()) - 1)
  }

  async seek(position: number): Promise<FetchedRow | undefined> {
    const { forwardOnly, whole = 'all', signal } = this.options
    const back = position < this.position
    if (back && forwardOnly) throw new RangeError('A forward-only query cannot move back.')
    if (position >= 0 && !this.batch[position - this.batchStart]) {
      const first = back ? Math.max(0, position - BATCH_ROWS + 1) : position
      this.batch = await this.fetch({ first, last: first + BATCH_ROWS - 1 }, whole, signal)
      this.batchStart = first
    }
    const found = position < 0 || this.batch[position - this.batchStart] !== undefined
    this.position = found ? Math.max(BEFORE_FIRST, position) : await this.size()
    return this.row
  }

  /** Counts to the end. `extent` then says whether a result was stopped short of it. */
  async size(): Promise<number> {
    while (this.extent.state === 'counting') await this.advance(false, this.options.signal)
    return this.extent.count
  }

  /** Reads any rows, without moving. */
  async fetch(
    range: RowRange,
    whole?: Whole,
    signal?: AbortSignal,
  ): Promise<readonly FetchedRow[]> {
    const page = await this.connection.request(
      'rows.page',
      { ...this.ref, ...range, whole },
      { signal },
    )
    this.extent = page.extent
    return page.rows
  }

  /** One short slice of counting. `resume` lets a result go on past its storage budget. */
  async advance(resume: boolean, signal?: AbortSignal): Promise<void> {
    this.extent = await this.connection.request('rows.advance', { ...this.ref, resume }, { signal })
  }

  /** The position of the row with this key, where a short search reaches it. */
  async locate(key: readonly Value[], signal?: AbortSignal): Promise<number | undefined> {
    return (
      (await this.connection.request('rows.locate', { ...this.ref, key }, { signal })) ?? undefined
    )
  }

  [Symbol.dispose](): void {
    this.connection.request('rows.close', this.ref.cursor).catch((error: unknown) => {
      // A closed connection has ended its cursors itself.
      if (!isCancelled(error)) throw error
    })
  }
}

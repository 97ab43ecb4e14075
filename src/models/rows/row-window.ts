import type { Connection } from '@/client/connection'
import { Query } from '@/client/query'
import { isCancelled, toError } from '@/sql/error'
import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import { decodeKey, encodeKey } from '@/sql/row-key'
import type { RowQuery, RowRange } from '@/sql/row-query'
import type { Whole } from '@/sql/rows/projection'

/** A page holds about this many cells, so that receiving one is a short task at any width. */
const PAGE_CELLS = 4000
const KEPT_PAGES = 12
/** How often a growing count is announced. */
const COUNT_NOTICE_MS = 100

/** The fetched pages of one cursor, and its count. It is replaced when its rows are written. */
export class RowWindow implements Disposable {
  error: Error | undefined
  readonly pageSize: number
  private readonly cursor: Query
  private readonly pages = new Map<number, readonly FetchedRow[]>()
  private wanted: number[] = []
  /** The pages whose fetch the user cancelled. They wait until the view asks for others. */
  private declined: string | undefined
  private countEnd: string | undefined
  private fetching: Promise<void> | undefined
  private counting: Promise<void> | undefined
  private aborter = new AbortController()
  private disposed = false

  constructor(
    private readonly connection: Connection,
    readonly query: RowQuery,
    width: number,
    private readonly changed: () => void,
  ) {
    this.cursor = new Query(connection, query)
    this.pageSize = Math.min(100, Math.max(10, Math.floor(PAGE_CELLS / width)))
  }

  get extent(): Extent {
    const { extent } = this.cursor
    const reason = extent.state === 'counting' ? this.countEnd : undefined
    return reason === undefined ? extent : { ...extent, state: 'stopped', reason }
  }

  get busy(): boolean {
    return this.fetching !== undefined
  }

  get work(): Promise<unknown> | undefined {
    return this.fetching ?? this.counting
  }

  get fetchedPages(): Iterable<readonly FetchedRow[]> {
    return this.pages.values()
  }

  at(position: number): FetchedRow | undefined {
    return this.pages.get(Math.floor(position / this.pageSize))?.[position % this.pageSize]
  }

  /** The position of a fetched row. */
  find(rowId: string): number | undefined {
    for (const [page, rows] of this.pages) {
      const index = rows.findIndex(({ key }) => key !== null && encodeKey(key) === rowId)
      if (index >= 0) return page * this.pageSize + index
    }
    return undefined
  }

  /** Fetches and keeps the pages of these ranges. */
  async load(ranges: readonly RowRange[]): Promise<void> {
    this.wanted = this.pagesOf(ranges)
    for (let page = this.missing(); page !== undefined; page = this.missing()) {
      const first = page * this.pageSize
      this.pages.set(page, await this.fetch({ first, last: first + this.pageSize - 1 }))
      const spare = [...this.pages.keys()].filter((kept) => !this.wanted.includes(kept))
      for (const oldest of spare.slice(0, -KEPT_PAGES)) this.pages.delete(oldest)
      this.changed()
    }
  }

  /** As `load`, in the background. One request is out at a time, always for the latest wish. */
  want(ranges: readonly RowRange[]): void {
    this.wanted = this.pagesOf(ranges)
    if (this.fetching || this.error || this.missing() === undefined) return
    if (this.wanted.join() === this.declined) return
    this.declined = undefined
    this.fetching = this.reporting(this.load(ranges), () => (this.fetching = undefined))
  }

  fetch(range: RowRange, whole?: Whole): Promise<readonly FetchedRow[]> {
    return this.cursor.fetch(range, whole, this.aborter.signal)
  }

  /** The source's row with this id, whether or not it is among these rows. */
  async byId(rowId: string, whole: Whole = []): Promise<FetchedRow | undefined> {
    const input = { query: this.query, key: decodeKey(rowId), whole }
    const row = await this.connection.request('rows.byKey', input, { signal: this.aborter.signal })
    return row?.key ? row : undefined
  }

  /** The position of a row, where a short search reaches it. */
  async locate(rowId: string): Promise<number | undefined> {
    const position = await this.cursor.locate(decodeKey(rowId), this.aborter.signal)
    if (position !== undefined && position >= this.extent.count) {
      await this.fetch({ first: position, last: position })
    }
    return position
  }

  /** Counts in short slices, between which the worker serves other requests. */
  count(resume = false): void {
    // The last page may have ended where the spool paused.
    if (resume) this.pages.delete(Math.floor(this.extent.count / this.pageSize))
    this.counting ??= this.reporting(this.countAll(resume), () => (this.counting = undefined))
  }

  cancel(): void {
    this.declined = this.wanted.join()
    this.aborter.abort()
    this.aborter = new AbortController()
  }

  [Symbol.dispose](): void {
    if (this.disposed) return
    this.disposed = true
    // A result's statement outlives this cursor.
    if (this.query.source.kind === 'table') this.aborter.abort()
    this.cursor[Symbol.dispose]()
  }

  private async countAll(resume: boolean): Promise<void> {
    const { signal } = this.aborter
    if (resume) await this.cursor.advance(true, signal)
    let announced = performance.now()
    // Scanning a dropped file is slow, and would hold up its copy.
    while (this.extent.state === 'counting' && !this.disposed && !this.connection.previewing) {
      signal.throwIfAborted()
      await this.cursor.advance(false, signal)
      if (performance.now() - announced < COUNT_NOTICE_MS) continue
      announced = performance.now()
      this.changed()
    }
  }

  private async reporting(work: Promise<void>, done: () => void): Promise<void> {
    try {
      await work
    } catch (error) {
      if (!isCancelled(error)) this.error = toError(error)
      this.countEnd = isCancelled(error) ? 'It was cancelled.' : toError(error).message
    }
    done()
    if (!this.disposed) this.changed()
  }

  private pagesOf(ranges: readonly RowRange[]): number[] {
    return ranges.flatMap(({ first, last }) => {
      const start = Math.floor(Math.max(0, first) / this.pageSize)
      const length = Math.floor(last / this.pageSize) - start + 1
      return Array.from({ length }, (_, index) => start + index)
    })
  }

  /** A wanted page that may hold rows not yet fetched. */
  private missing(): number | undefined {
    if (this.disposed) return undefined
    const { count, state } = this.extent
    return this.wanted.find(
      (page) => !this.pages.has(page) && (state === 'counting' || page * this.pageSize < count),
    )
  }
}

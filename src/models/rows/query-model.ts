import type { ChangeNotice, Connection } from '@/client/connection'
import { Observable } from '@/client/observable'
import { isCancelled, toError } from '@/sql/error'
import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import { decodeKey, encodeKey } from '@/sql/row-key'
import type { RowFilter, RowQuery, RowRange, SortKey } from '@/sql/row-query'
import type { Model, ModelColumn } from './model'
import { RowWindow } from './row-window'

export interface Arranged {
  readonly sort: readonly SortKey[]
  readonly filter: RowFilter
}

/** A source as it was read, ready to be shown along with its first rows. */
export interface Description {
  readonly names: readonly string[]
  query(arranged: Arranged): RowQuery
  /** Called at the moment when its rows replace the old ones. */
  adopt(): void
}

/** Rows fetched beyond those on screen, so that scrolling finds them there. */
const MARGIN_ROWS = 20

export const idOf = (row: FetchedRow, position: number): string =>
  row.key ? encodeKey(row.key) : `#${position}`

/** Sort keys and filters name columns by position, and follow them when the columns change. */
function realigned(
  { sort, filter }: Arranged,
  from: readonly string[],
  to: readonly string[],
): Arranged {
  const moved = (column: number): number =>
    from[column] === to[column] ? column : to.indexOf(from[column] ?? '')
  const columns = Object.entries(filter.columns ?? {}).map(
    ([at, text]) => [moved(Number(at)), text] as const,
  )
  return {
    sort: sort
      .map((key) => ({ ...key, column: moved(key.column) }))
      .filter((key) => key.column >= 0),
    filter: { ...filter, columns: Object.fromEntries(columns.filter(([at]) => at >= 0)) },
  }
}

/**
 * Pages, sorts and filters a source, read-only. New rows are fetched behind the old ones and take
 * their place at once, so a view never flickers or mixes the two.
 */
export abstract class QueryModel extends Observable implements Disposable {
  status: Model['status'] = 'loading'
  filterError: Error | undefined
  elapsedMs = 0
  abstract readonly columns: readonly ModelColumn[]
  protected window: RowWindow | undefined
  protected loading: Promise<void> | undefined
  protected readonly subscriptions: (() => void)[] = []
  private names: readonly string[] = []
  private requested: Arranged
  private applied: Arranged
  private incoming: RowWindow | undefined
  private loadError: Error | undefined
  private loads = 0
  private stale = false
  private disposed = false
  private shown: RowRange = { first: 0, last: 0 }

  constructor(
    readonly connection: Connection,
    private readonly source: RowQuery['source'],
    filter: RowFilter = {},
  ) {
    super()
    this.applied = this.requested = { sort: [], filter }
    this.subscriptions.push(
      connection.onChange((change) => {
        if (this.isAffectedBy(change)) this.refresh()
      }),
    )
    this.reload()
  }

  get error(): Error | undefined {
    return this.loadError ?? this.window?.error
  }

  get busy(): boolean {
    return this.loading !== undefined || (this.window?.busy ?? false)
  }

  get extent(): Extent {
    return this.window?.extent ?? { count: 0, state: 'counting' }
  }

  get sort(): readonly SortKey[] {
    return this.requested.sort
  }

  get filter(): RowFilter {
    return this.requested.filter
  }

  get query(): RowQuery {
    return this.window?.query ?? { source: this.source }
  }

  show(range: RowRange): void {
    this.shown = range
    this.want()
  }

  setSort(sort: readonly SortKey[]): void {
    this.requested = { ...this.requested, sort: sort.map((key) => ({ ...key })) }
    this.reload()
  }

  setFilter(filter: RowFilter): void {
    this.requested = { ...this.requested, filter: { ...filter, columns: { ...filter.columns } } }
    this.reload()
  }

  refresh(): void {
    this.stale = true
    this.reload()
  }

  fetchMore(): void {
    const { window } = this
    if (!window || window.extent.state !== 'paused') return this.refresh()
    window.count(true)
    // A result is sorted and filtered over the rows that it had when its cursor was opened.
    if (this.source.kind === 'result') this.reload()
  }

  cancel(): void {
    this.incoming?.cancel()
    this.window?.cancel()
  }

  async settled(): Promise<void> {
    for (let work = this.work(); work; work = this.work()) await work
  }

  [Symbol.dispose](): void {
    this.disposed = true
    this.loading = undefined
    this.loads++
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe()
    this.incoming?.[Symbol.dispose]()
    this.window?.[Symbol.dispose]()
  }

  protected abstract describe(): Promise<Description>
  protected abstract isAffectedBy(change: ChangeNotice): boolean
  /** Finds the current row among new rows. The function that it gives moves there. */
  protected abstract follow(
    window: RowWindow,
    rearranged: boolean,
  ): Promise<{ row: number; go(): void }>
  protected abstract readonly current: Model['current']

  /** The rows have been written, and the new ones are on their way. */
  protected get awaitsRefresh(): boolean {
    return this.stale && this.loading !== undefined
  }

  protected work(): Promise<unknown> | undefined {
    return this.loading ?? this.window?.work
  }

  protected want(): void {
    const { first, last } = this.shown
    const { row } = this.current
    this.window?.want([
      this.shown,
      { first: row, last: row },
      { first: first - MARGIN_ROWS, last: last + MARGIN_ROWS },
      { first: row - 1, last: row + 1 },
    ])
  }

  protected async locateIn(window: RowWindow, rowId: string): Promise<number | undefined> {
    if (rowId.startsWith('#')) return undefined
    const fetched = window.find((row) => row.key !== null && encodeKey(row.key) === rowId)
    return fetched ?? window.locate(decodeKey(rowId))
  }

  /** Called when no load is under way any more, whether or not it brought new rows. */
  protected loaded(): void {
    this.notify()
  }

  /** Loads other rows altogether, from their top. */
  protected restart(): void {
    this.shown = { first: 0, last: this.shown.last - this.shown.first }
    this.reload()
  }

  protected reload(): void {
    if (this.disposed) return
    const load = ++this.loads
    this.incoming?.[Symbol.dispose]()
    // The wait lets a subclass finish constructing, and several changes at once share one load.
    this.loading = Promise.resolve()
      .then(() => this.load(() => load === this.loads))
      .then(() => {
        if (load !== this.loads) return
        this.loading = this.incoming = undefined
        this.loaded()
      })
    this.notify()
  }

  private async load(isLatest: () => boolean): Promise<void> {
    try {
      if (!isLatest()) return
      const description = await this.describe()
      if (!isLatest()) return
      const { names } = description
      if (this.window && names.join('\0') !== this.names.join('\0')) {
        const unchanged = this.requested === this.applied
        this.applied = realigned(this.applied, this.names, names)
        this.requested = unchanged ? this.applied : realigned(this.requested, this.names, names)
      }
      this.names = names
      try {
        await this.open(description, this.requested, isLatest)
        if (isLatest()) this.filterError = undefined
      } catch (error) {
        if (!isLatest()) return
        if (!this.window || this.requested === this.applied) throw error
        if (isCancelled(error)) this.requested = this.applied
        else this.filterError = toError(error)
        if (this.stale) await this.open(description, this.applied, isLatest)
      }
    } catch (error) {
      if (!isLatest()) return
      this.loadError = isCancelled(error) ? new Error('Loading was cancelled.') : toError(error)
      if (!this.window || !isCancelled(error)) this.status = 'failed'
    }
  }

  private async open(
    description: Description,
    arranged: Arranged,
    isLatest: () => boolean,
  ): Promise<void> {
    const started = performance.now()
    const window = new RowWindow(
      this.connection,
      description.query(arranged),
      description.names.length,
      () => {
        if (window !== this.window) return
        this.want()
        this.notify()
      },
    )
    this.incoming = window
    try {
      const rearranged = arranged !== this.applied
      const height = this.shown.last - this.shown.first
      const shown = rearranged ? { first: 0, last: height } : this.shown
      // A view that has no rows yet shows an empty range.
      await window.load([shown, { first: shown.first, last: shown.first }])
      const elapsedMs = performance.now() - started
      const place = await this.follow(window, rearranged)
      await window.load([shown, { first: place.row, last: place.row }])
      if (!isLatest()) return
      this.window?.[Symbol.dispose]()
      this.window = window
      this.applied = arranged
      this.shown = shown
      this.elapsedMs = elapsedMs
      this.status = 'ready'
      this.loadError = this.incoming = undefined
      this.stale = false
      description.adopt()
      place.go()
      this.want()
      window.count()
    } finally {
      if (window !== this.window) window[Symbol.dispose]()
    }
  }
}

import type { ChangeNotice, Connection } from '@/client/connection'
import { Observable } from '@/client/observable'
import { isCancelled, toError } from '@/sql/error'
import type { Extent } from '@/sql/protocol/rows'
import type { RowFilter, RowQuery, RowRange, SortKey } from '@/sql/row-query'
import type { Model, ModelColumn } from './model'
import type { SourceColumn } from './model-columns'
import { RowWindow } from './row-window'
import { realigned, type Arranged, type StoredArrangement } from './sort-and-filter'

/** A source as it was read, ready to be shown along with its first rows. */
export interface Description {
  readonly columns: readonly SourceColumn[]
  query(arranged: Arranged): RowQuery
  /** Called at the moment when its rows replace the old ones. */
  adopt(): void
}

/** Rows fetched beyond those on screen, so that scrolling finds them there. */
const MARGIN_ROWS = 20

/** Where the current record is among new rows. */
export interface Followed {
  readonly row: number
  /** False once the user has gone on to another record, or begun to type. */
  holds(): boolean
  /** Called at the moment when the new rows replace the old ones. */
  go(): void
}

/**
 * Pages, sorts and filters a source, read-only. New rows are fetched behind the old ones and take
 * their place at once, so a view never flickers or mixes the two.
 */
export abstract class QueryModel extends Observable implements Disposable {
  status: Model['status'] = 'loading'
  filterError: Error | undefined
  elapsedMs = 0
  disposed = false
  abstract readonly columns: readonly ModelColumn[]
  protected window: RowWindow | undefined
  protected loading: Promise<void> | undefined
  /** The rows on show have been written since they were fetched. */
  protected stale = false
  protected readonly subscriptions: (() => void)[] = []
  private names: readonly string[] = []
  private requested: Arranged
  private applied: Arranged
  private incoming: RowWindow | undefined
  private loadError: Error | undefined
  private loads = 0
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

  /** The user's new sort or filter is not in force yet. */
  get rearranging(): boolean {
    return (
      this.loading !== undefined && this.window !== undefined && this.requested !== this.applied
    )
  }

  get arrangedAs(): StoredArrangement {
    return { ...this.applied, names: this.names }
  }

  /** Call it before the first rows have come. */
  protected restoreArrangement({ sort, filter, names }: StoredArrangement): void {
    this.requested = { sort, filter: { ...filter, match: this.applied.filter.match } }
    this.names = names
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

  /** Resolves once no load is under way. */
  async ready(): Promise<void> {
    while (this.loading) await this.loading
  }

  /** Resolves when fetching and counting have come to rest. */
  async settled(): Promise<void> {
    for (let work = this.work(); work; work = this.work()) await work
  }

  [Symbol.dispose](): void {
    if (this.disposed) return
    this.disposed = true
    this.loading = undefined
    this.loads++
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe()
    this.incoming?.[Symbol.dispose]()
    this.window?.[Symbol.dispose]()
    this.notify()
  }

  abstract isAffectedBy(change: ChangeNotice): boolean
  protected abstract describe(): Promise<Description>
  protected abstract queryFor(description: Description, arranged: Arranged): Promise<RowQuery>
  /** Called when more rows may have come. */
  protected abstract fetched(): void
  protected abstract follow(window: RowWindow, rearranged: boolean): Promise<Followed>
  protected abstract readonly current: Model['current']

  /** The rows have been written, and the new ones are on their way. */
  get awaitsRefresh(): boolean {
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
      const names = description.columns.map(({ name }) => name)
      if (this.names.length > 0 && names.join('\0') !== this.names.join('\0')) {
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
        if (this.requested === this.applied) throw error
        if (isCancelled(error)) this.requested = this.applied
        else this.filterError = toError(error)
        if (this.stale || !this.window) await this.open(description, this.applied, isLatest)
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
    const query = await this.queryFor(description, arranged)
    if (!isLatest()) return
    const window = new RowWindow(this.connection, query, description.columns.length, () => {
      if (window !== this.window) return
      this.want()
      this.fetched()
      this.notify()
    })
    this.incoming = window
    try {
      const rearranged = arranged !== this.applied && this.window !== undefined
      const height = this.shown.last - this.shown.first
      const shown = rearranged ? { first: 0, last: height } : this.shown
      // A view that has no rows yet shows an empty range.
      await window.load([shown, { first: shown.first, last: shown.first }])
      const elapsedMs = performance.now() - started
      let place: Followed
      do {
        place = await this.follow(window, rearranged)
        await window.load([shown, { first: place.row - 1, last: place.row + 1 }])
        if (!isLatest()) return
      } while (!place.holds())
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

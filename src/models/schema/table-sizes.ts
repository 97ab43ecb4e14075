import type { Connection } from '@/client/connection'
import { Observable } from '@/client/observable'
import { isCancelled, toError } from '@/sql/error'
import type { Change } from '@/sql/protocol/connection'
import { tableId, type TableRef } from '@/sql/schema'
import { countRows } from '@/models/rows/row-count'

/** `atLeast`: the table is too big to count for a label. */
export type Size = { readonly rows: number; readonly atLeast?: boolean } | { readonly error: Error }

/** Counting starts once the tree has been still for this long, so a view's rows come first. */
const REST_MS = 250
const MAX_COUNTED = 100_000

/** The row counts of the tables that the tree has on screen, taken one at a time. */
export class TableSizes extends Observable implements Disposable {
  private readonly sizes = new Map<string, Size>()
  /** An outdated size stays on show until its new one is known. */
  private readonly current = new Set<string>()
  private wanted: readonly TableRef[] = []
  private timer?: ReturnType<typeof setTimeout>
  private counting?: AbortController
  private readonly stopListening: () => void

  constructor(private readonly connection: Connection) {
    super()
    this.stopListening = connection.onChange((change) => this.outdate(change))
  }

  of(table: TableRef): Size | undefined {
    return this.sizes.get(tableId(table))
  }

  want(tables: readonly TableRef[]): void {
    this.wanted = tables
    this.restart()
  }

  [Symbol.dispose](): void {
    this.stopListening()
    this.stop()
  }

  private outdate({ tables }: Change): void {
    if (tables === 'all') this.current.clear()
    else for (const table of tables) this.current.delete(tableId(table))
    this.restart()
  }

  private stop(): void {
    clearTimeout(this.timer)
    this.counting?.abort()
  }

  private restart(): void {
    this.stop()
    const { signal } = (this.counting = new AbortController())
    this.timer = setTimeout(() => this.countWanted(signal), REST_MS)
  }

  private async countWanted(signal: AbortSignal): Promise<void> {
    for (const { schema, name } of this.wanted) {
      const id = tableId({ schema, name })
      if (this.current.has(id)) continue
      const size = await this.measure({ schema, name }, signal)
      if (signal.aborted || !size) return
      this.sizes.set(id, size)
      this.current.add(id)
      this.notify()
    }
  }

  private async measure(table: TableRef, signal: AbortSignal): Promise<Size | undefined> {
    try {
      const rows = await countRows(this.connection, table, signal, MAX_COUNTED)
      if (rows === undefined) throw new Error('Not all of its rows can be read.')
      return rows > MAX_COUNTED ? { rows: MAX_COUNTED, atLeast: true } : { rows }
    } catch (error) {
      return isCancelled(error) ? undefined : { error: toError(error) }
    }
  }
}

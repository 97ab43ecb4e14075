import { isCancelled, toError } from '@/sql/error'
import type { Extent } from '@/sql/protocol/rows'
import { appendToSpool, createSpool, dropSpool, spoolShape } from '@/sql/rows/scratch'
import type { Shape } from '@/sql/rows/shape'
import type { Field } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { SqlRunner } from '../connections/sql-runner'
import type { RowFeed } from './live-statement'
import type { Until } from './row-set'

/** A spool pauses at whichever it reaches first, so an endless query cannot fill the disk. */
const BUDGET = { rows: 1_000_000, bytes: 256 * 2 ** 20 }
/** How much is held in memory between writes. */
const BATCH = { rows: 2000, bytes: 4 * 2 ** 20 }

let spools = 0

function sizeOf(row: readonly Value[]): number {
  let bytes = 0
  for (const value of row) {
    bytes += typeof value === 'string' || value instanceof Uint8Array ? value.length + 2 : 6
  }
  return bytes
}

/** Copies rows to the scratch database as they are needed, which gives them seek and size. */
export class Spool implements Disposable {
  readonly shape: Shape
  private count = 0
  private bytes = 0
  private limit = BUDGET
  private end: Omit<Extent, 'count'> | undefined

  constructor(
    private readonly scratch: SqlRunner,
    fields: readonly Field[],
    private readonly feed: RowFeed,
  ) {
    this.shape = spoolShape(`spool ${++spools}`, fields)
    scratch.run(createSpool(this.shape))
  }

  get extent(): Extent {
    const paused = this.count >= this.limit.rows || this.bytes >= this.limit.bytes
    return { count: this.count, ...(this.end ?? { state: paused ? 'paused' : 'counting' }) }
  }

  resume(): void {
    this.limit = { rows: this.count + BUDGET.rows, bytes: this.bytes + BUDGET.bytes }
  }

  /** Spools until it holds `rows` rows, or `enough`. A failure ends it, and keeps what it has. */
  fill(rows = Infinity, enough: Until = () => false): void {
    try {
      while (this.extent.state === 'counting' && this.count < rows && !enough()) {
        this.append(Math.min(BATCH.rows, rows - this.count, this.limit.rows - this.count), enough)
      }
    } catch (error) {
      this.stop(isCancelled(error) ? 'It was cancelled.' : `It failed: ${toError(error).message}`)
      throw error
    }
  }

  stop(reason: string): void {
    this.end ??= { state: 'stopped', reason }
    this.feed[Symbol.dispose]()
  }

  [Symbol.dispose](): void {
    this.feed[Symbol.dispose]()
    this.scratch.run(dropSpool(this.shape))
  }

  private append(most: number, enough: Until): void {
    const batch: Value[][] = []
    let bytes = 0
    let ended = false
    try {
      while (!ended && batch.length < most && bytes < BATCH.bytes && !enough()) {
        const row = this.feed.next()
        if (row) bytes += sizeOf(row)
        if (row) batch.push(row)
        else ended = true
      }
    } finally {
      using savepoint = this.scratch.savepoint()
      this.scratch.batch(appendToSpool(this.shape), batch)
      savepoint.release()
      this.count += batch.length
      this.bytes += bytes
    }
    if (ended) this.end = { state: 'complete' }
  }
}

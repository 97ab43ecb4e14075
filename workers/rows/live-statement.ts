import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import type { Statement } from '../drivers/driver'

/** Rows that come one at a time, across requests. */
export interface RowFeed extends Disposable {
  /** Undefined at the end. */
  next(): Value[] | undefined
}

/**
 * A read that stays open between requests. When a write elsewhere or a cancel closes it, it starts
 * again and skips what it already gave: a write to its own rows replaces the whole cursor anyway.
 */
export class LiveStatement implements RowFeed {
  private open: { readonly statement: Statement; readonly hold?: Disposable } | undefined
  private given = 0

  /** `reader` is the connection whose writes it must make way for. */
  constructor(
    private readonly prepare: () => Statement,
    private readonly reader?: Connection,
  ) {}

  next(): Value[] | undefined {
    try {
      const statement = this.open?.statement ?? this.start()
      if (statement?.step()) {
        this.given++
        return statement.row()
      }
    } catch (error) {
      this[Symbol.dispose]()
      throw error
    }
    this[Symbol.dispose]()
    return undefined
  }

  [Symbol.dispose](): void {
    const { open } = this
    this.open = undefined
    open?.hold?.[Symbol.dispose]()
    open?.statement[Symbol.dispose]()
  }

  private start(): Statement | undefined {
    const statement = this.prepare()
    this.open = { statement, hold: this.reader?.holdReader(() => this[Symbol.dispose]()) }
    for (let skipped = 0; skipped < this.given; skipped++) if (!statement.step()) return undefined
    return statement
  }
}

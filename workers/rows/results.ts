import { traitsOf } from '@/sql/drivers'
import type { ResultInfo } from '@/sql/protocol/rows'
import { resultOrigin, type ResultOrigin } from '@/sql/rows/result-origin'
import { tableId, type TableRef } from '@/sql/schema'
import type { Field, Parameters } from '@/sql/statement'
import type { Connection } from '../connections/connection'
import type { Statement } from '../drivers/driver'
import { forMs } from './row-set'
import { Spool } from './spool'

const FIRST_ROWS = 100
/** How long a slow result may take over its first rows, once it has one. */
const FIRST_ROWS_MS = 100
/** How long a write waits for an open result to end, before it stops it. */
const FINISH_MS = 250

export interface Result {
  readonly spool: Spool
  readonly fields: readonly Field[]
  readonly origin: ResultOrigin
  /** What would give its rows again; a statement that writes is never run twice. */
  readonly rerun?: { readonly text: string; readonly parameters: Parameters }
  /** The encoded keys of rows that a submit has written since. These show what the table holds. */
  readonly submitted: Set<string>
}

/** Ids are not reused when the worker starts anew, so an old one never finds another result. */
let lastId = Date.now() * 1000

/** A connection's spooled results. */
export class Results implements Disposable {
  private readonly results = new Map<number, Result>()

  add(result: Result): number {
    this.results.set(++lastId, result)
    return lastId
  }

  get(id: number): Result {
    const result = this.results.get(id)
    if (!result) throw new Error('This result ended when its database was reopened. Run it again.')
    return result
  }

  drop(id: number): void {
    this.results.get(id)?.spool[Symbol.dispose]()
    this.results.delete(id)
  }

  noteSubmitted(table: TableRef, keys: readonly string[]): void {
    for (const { origin, submitted } of this.results.values()) {
      if (!('table' in origin) || tableId(origin.table) !== tableId(table)) continue
      for (const key of keys) submitted.add(key)
    }
  }

  [Symbol.dispose](): void {
    for (const id of this.results.keys()) this.drop(id)
  }
}

function originOf(connection: Connection, statement: Statement): ResultOrigin {
  const { driver } = connection.state
  return traitsOf(driver).columnOrigin
    ? resultOrigin(statement.text, statement.fields, connection.catalog)
    : { refusal: `The ${driver} driver cannot tell which table a column is from.` }
}

/** Takes over a prepared and bound statement, and reads its first rows. A write is finished. */
export function spoolResult(
  connection: Connection,
  statement: Statement,
  parameters: Parameters,
): ResultInfo {
  const { fields, text, readOnly } = statement
  let hold: Disposable | undefined
  let spool: Spool | undefined
  let open = true
  let failed = false
  const run = <Result>(action: () => Result): Result => {
    try {
      return action()
    } catch (error) {
      failed = true
      throw error
    }
  }
  const close = (): void => {
    hold?.[Symbol.dispose]()
    if (open) run(() => statement[Symbol.dispose]())
    open = false
  }
  const next = (): ReturnType<Statement['row']> | undefined => {
    if (run(() => statement.step())) return statement.row()
    close()
    return undefined
  }
  try {
    const origin = originOf(connection, statement)
    const filling = (spool = new Spool(connection.scratch, fields, {
      next,
      [Symbol.dispose]: close,
    }))
    if (readOnly) {
      filling.fill(1)
      filling.fill(FIRST_ROWS, forMs(FIRST_ROWS_MS))
      if (open) hold = connection.holdReader(() => makeWay(filling))
    } else {
      try {
        filling.fill()
      } catch (error) {
        // Where only the spool failed or was cancelled, closing the statement has kept its write.
        if (failed) throw error
      }
      if (open) while (statement.step());
      filling.stop('The write is complete, but no more of its rows were kept.')
    }
    const rerun = readOnly ? { text, parameters } : undefined
    const id = connection
      .resource(Results)
      .add({ spool, fields, origin, rerun, submitted: new Set() })
    if ('refusal' in origin) return { id, fields, editing: origin }
    return {
      id,
      fields,
      editing: { table: { schema: origin.table.schema, name: origin.table.name } },
    }
  } catch (error) {
    close()
    spool?.[Symbol.dispose]()
    throw error
  }
}

function makeWay(spool: Spool): void {
  try {
    spool.fill(Infinity, forMs(FINISH_MS))
  } catch (error) {
    // The spool keeps its own failure as the reason why it stopped. It is not the writer's.
    if (spool.extent.state !== 'stopped') throw error
  }
  spool.stop('It was stopped to make way for a write or an export.')
}

/** Spools a result now, to its end or its budget, so that a later write leaves it as it is. */
export function finishResult(connection: Connection, id: number): void {
  connection.resource(Results).get(id).spool.fill()
}

export function dropResult(connection: Connection, id: number): void {
  connection.resource(Results).drop(id)
}

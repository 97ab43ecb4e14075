import { mergeRows } from '@/sql/compare/order'
import {
  pairTables,
  selectNullKey,
  selectSide,
  type Pairing,
  type Side,
} from '@/sql/compare/pairing'
import { SELECT_COUNTERS, sorterStatements } from '@/sql/compare/results'
import type { SchemaImage } from '@/sql/compare/schema-difference'
import { readPragma } from '@/sql/maintenance/pragmas'
import type { TableInfo, TableRef } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import type { Job } from '../../connections/request'
import type { SqlRunner } from '../../connections/sql-runner'
import { count, storedObjects } from '../read-schema'

type Row = readonly Value[]

/** The two databases of a comparison, which it only reads. */
export class Sides {
  private done = 0

  constructor(
    readonly before: Connection,
    readonly after: Connection,
    private readonly scratch: SqlRunner,
    private readonly job: Job,
  ) {}

  image(side: Side): SchemaImage {
    const connection = this[side]
    const shadows = connection.catalog
      .objects()
      .flatMap((each) => (each.schema === 'main' && each.kind === 'shadow' ? [each.name] : []))
    const stored = storedObjects(connection, 'main')
    const counts = stored.some((each) => each.name === 'sqlite_sequence')
    const counters = counts ? connection.all(SELECT_COUNTERS) : []
    const settings = ['user_version', 'application_id'] as const
    return {
      objects: stored.filter(
        ({ name, owner }) => !/^sqlite_/i.test(name) && !shadows.includes(owner),
      ),
      settings: new Map(
        settings.map((name) => [name, BigInt(count(connection, readPragma(name)))]),
      ),
      counters: new Map(counters.map(([name, seq]) => [String(name), BigInt(String(seq ?? 0))])),
    }
  }

  pair(before: TableRef | undefined, after: TableRef | undefined): Pairing {
    const from = before && this.before.catalog.table(before)
    const to = after && this.after.catalog.table(after)
    const hasNullKey = (connection: Connection, info?: TableInfo): boolean => {
      const question = info && selectNullKey(info)
      return question !== undefined && connection.first(question) !== undefined
    }
    return pairTables(from, to, hasNullKey(this.before, from) || hasNullKey(this.after, to))
  }

  /** Every row of both sides, paired by key. */
  *pairs(pairing: Pairing): Generator<readonly [Row | undefined, Row | undefined]> {
    const label = (pairing.after ?? pairing.before)?.name
    // Tables cannot be dropped while a statement reads another, so this outlives both streams.
    using _sorters = { [Symbol.dispose]: () => this.dropSorters() }
    const [before, after] = [this.rows(pairing, 'before'), this.rows(pairing, 'after')]
    for (const pair of mergeRows(before, after, pairing.key)) {
      if (this.done++ % 256 === 0) {
        this.job.checkCancelled()
        this.job.report({ done: this.done, unit: 'rows', label })
      }
      yield pair
    }
  }

  /** UTF-16 text sorts otherwise than UTF-8, so such rows are put in order in the scratch database. */
  private rows(pairing: Pairing, side: Side): Iterator<Row, unknown> {
    const [connection, info] = [this[side], pairing[side]]
    if (!info) return [].values()
    const rows = connection.rows(selectSide(pairing, side, info))
    const byRowid = pairing.keyed && info.indexes.every((index) => index.origin !== 'primary key')
    const utf8 = connection.first(readPragma('encoding'))?.[0] === 'UTF-8'
    if (utf8 || (byRowid && !info.withoutRowid) || pairing.key.length === 0) return rows
    const sorter = sorterStatements(side, pairing.fields.length, pairing.key)
    using savepoint = this.scratch.savepoint()
    this.scratch.run(sorter.create)
    this.scratch.batch(sorter.insert, rows)
    savepoint.release()
    return this.scratch.rows(sorter.select)
  }

  private dropSorters(): void {
    for (const side of ['before', 'after']) this.scratch.run(sorterStatements(side, 0, []).drop)
  }
}

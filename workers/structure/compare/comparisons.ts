import { clip, packRow, unpackRow } from '@/sql/compare/cells'
import { ResultTables } from '@/sql/compare/results'
import { terminated } from '@/sql/design/plan'
import type { DifferenceKind, RowDifference } from '@/sql/protocol/structure'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import type { SqlRunner } from '../../connections/sql-runner'

const FLUSH_CHARACTERS = 256_000

type Row = readonly Value[]

interface Page {
  readonly table: number
  readonly kind?: DifferenceKind
  readonly offset: number
  readonly limit: number
}

/** One comparison's differences and SQL. They live in the scratch database, so memory stays flat. */
export class Results {
  private readonly tables: ResultTables
  private rows: Value[][] = []
  private lines: Value[][] = []
  private waiting = 0

  constructor(
    private readonly scratch: SqlRunner,
    readonly id: number,
  ) {
    this.tables = new ResultTables(id)
    for (const statement of this.tables.create()) scratch.run(statement)
  }

  addRow(
    place: { table: number; position: number; kind: DifferenceKind; rank: number },
    before: Row | undefined,
    after: Row | undefined,
    changed: readonly number[],
  ): void {
    const [old = null, current = null] = [before, after].map((row) => row && packRow(row.map(clip)))
    const { table, position, kind, rank } = place
    this.rows.push([table, position, kind, rank, old, current, JSON.stringify(changed)])
    this.grow((old?.length ?? 0) + (current?.length ?? 0))
  }

  /** The script is read in order of stage, and within a stage as it was written. */
  addStatements(stage: number, statements: readonly string[]): void {
    for (const text of statements) {
      this.lines.push([stage, terminated(text)])
      this.grow(text.length)
    }
  }

  removeStatements(firstStage: number, lastStage: number): void {
    this.flush()
    this.scratch.run(this.tables.deleteLines(firstStage, lastStage))
  }

  flush(): void {
    using savepoint = this.scratch.savepoint()
    this.scratch.batch(this.tables.insertRow(), this.rows)
    this.scratch.batch(this.tables.insertLine(), this.lines)
    savepoint.release()
    this.rows = []
    this.lines = []
    this.waiting = 0
  }

  page({ table, kind, offset, limit }: Page): RowDifference[] {
    return this.scratch
      .all(this.tables.selectPage(table, kind, offset, limit))
      .map(([before, after, changed]) => ({
        before: typeof before === 'string' ? unpackRow(before) : undefined,
        after: typeof after === 'string' ? unpackRow(after) : undefined,
        changed: JSON.parse(String(changed)) as number[],
      }))
  }

  *script(): Generator<string> {
    for (const [line] of this.scratch.rows(this.tables.selectLines())) yield `${String(line)}\n`
  }

  drop(): void {
    for (const statement of this.tables.drop()) this.scratch.run(statement)
  }

  private grow(characters: number): void {
    this.waiting += characters
    if (this.waiting > FLUSH_CHARACTERS) this.flush()
  }
}

/** A connection's comparisons. Their tables go with its scratch database. */
export class Comparisons {
  private readonly open = new Map<number, Results>()
  private lastId = 0

  constructor(private readonly connection: Connection) {}

  start(): Results {
    const results = new Results(this.connection.scratch, ++this.lastId)
    this.open.set(results.id, results)
    return results
  }

  get(id: number): Results {
    const results = this.open.get(id)
    if (!results) throw new Error('The database was reopened since this comparison. Compare again.')
    return results
  }

  drop(id: number): void {
    this.open.get(id)?.drop()
    this.open.delete(id)
  }

  [Symbol.dispose](): void {
    this.open.clear()
  }
}

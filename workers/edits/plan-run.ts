import { isDeferred, type NewRowValue } from '@/sql/edit'
import { explainRefusal } from '@/sql/edits/explain-refusal'
import { selectColumns } from '@/sql/edits/foreign-keys'
import type { Step } from '@/sql/edits/plan'
import { TableStatements } from '@/sql/edits/statements'
import { isCancelled, SqlError } from '@/sql/error'
import type { Written } from '@/sql/protocol/edits'
import type { TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { StatementCache } from '../rows/statement-cache'
import { KeyCheck } from './key-check'
import { OriginalCheck } from './original-check'
import { Refusal } from './refusal'

interface TableTools {
  readonly writes: TableStatements
  readonly originals: OriginalCheck
}

/** One attempt to carry out a plan. The caller holds the savepoint. */
export class PlanRun implements Disposable {
  private readonly statements: StatementCache
  private readonly tools = new Map<TableInfo, TableTools>()
  private readonly keys: KeyCheck | undefined
  private readonly wanted = new Map<string, Set<string>>()
  private readonly written = new Map<string, Written>()
  private readonly rekeyed: Written[] = []

  constructor(
    private readonly connection: Connection,
    wanted: readonly NewRowValue[],
  ) {
    this.statements = new StatementCache(connection)
    this.keys = connection.state.foreignKeys ? new KeyCheck(this.statements) : undefined
    for (const { row, column } of wanted) {
      this.wanted.set(row, (this.wanted.get(row) ?? new Set<string>()).add(column))
    }
  }

  /** All rows are checked before any is written, so the plan's own triggers cause no conflict. */
  run(plan: readonly Step[]): Written[] {
    for (const step of plan)
      this.blaming(step, () => this.toolsFor(step.table).originals.check(step))
    for (const step of plan) this.blaming(step, () => this.write(step))
    this.keys?.verify()
    return [...this.written.values(), ...this.rekeyed]
  }

  [Symbol.dispose](): void {
    this.statements[Symbol.dispose]()
  }

  private blaming(step: Step, work: () => void): void {
    try {
      work()
    } catch (error) {
      if (!(error instanceof SqlError) || isCancelled(error)) throw error
      const sqlite = `${error.extendedCode}: ${error.message}`
      throw new Refusal(step, { ...explainRefusal(error, step), sqlite }, error)
    }
  }

  private toolsFor(table: TableInfo): TableTools {
    let tools = this.tools.get(table)
    if (!tools) {
      const writes = new TableStatements(table)
      tools = { writes, originals: new OriginalCheck(table, writes, this.statements) }
      this.tools.set(table, tools)
    }
    return tools
  }

  private resolve(step: Step, { row, column }: NewRowValue): Value {
    const value = this.written.get(row)?.values?.get(column)
    if (value !== undefined) return value
    throw new Refusal(step, {
      reason: 'This row refers to a new row that has been removed, or that in turn refers to it.',
    })
  }

  private write(step: Step): void {
    const { writes, originals } = this.toolsFor(step.table)
    const { change, table } = step
    const statement = writes.write(step, (value) => this.resolve(step, value))
    if (table.kind === 'view') {
      // An earlier step may have made two rows alike, and `changes` is always 0 here.
      originals.check(step)
      this.statements.all(statement)
      return this.record(step, this.viewKey(step))
    }

    this.keys?.beforeWrite(step, writes.shape)
    const setsKey =
      change.kind !== 'delete' && writes.shape.key.some((part) => change.cells.has(part.name))
    const returns =
      change.kind === 'insert' ? table.withoutRowid : setsKey && table.kind !== 'virtual'
    const [returned] = this.statements.all(returns ? writes.returningKey(statement) : statement)
    const { changes, lastInsertId } = this.connection.database
    // A row to delete may already have gone with its parent.
    if (changes !== 1 && (change.kind !== 'delete' || originals.stored(change.original))) {
      throw new Refusal(step, {
        reason: 'The row was not written: a trigger ignored it, or another change took it away.',
      })
    }
    if (change.kind === 'delete') return
    const key = returned ?? (change.kind === 'insert' ? [lastInsertId] : change.original.key)
    this.keys?.afterWrite(step, writes.shape, key)
    if (change.kind === 'insert' || setsKey) this.record(step, key)
  }

  /** A view's row is known by its values, which its triggers most likely stored as they were given. */
  private viewKey({ change }: Step): Value[] | null {
    if (change.kind !== 'update') return null
    return change.original.columns.map((name, index) => {
      const edit = change.cells.get(name)
      return edit === undefined || isDeferred(edit) ? (change.original.key[index] ?? null) : edit
    })
  }

  private record(step: Step, key: readonly Value[] | null): void {
    const { rowId, change } = step
    const table = { schema: step.table.schema, name: step.table.name }
    if (change.kind !== 'insert') {
      this.rekeyed.push({ table, rowId, key })
      return
    }
    const names = [...(this.wanted.get(rowId) ?? [])]
    const { shape } = this.toolsFor(step.table).writes
    const row =
      key && names.length > 0 ? this.statements.first(selectColumns(shape, names, key)) : undefined
    const values = row && new Map(names.map((name, index) => [name, row[index] ?? null]))
    this.written.set(rowId, { table, rowId, key, values })
  }
}

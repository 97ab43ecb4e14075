import { isDeferred, isPlain, type NewRowValue, type RowChange } from '@/sql/edit'
import { TableStatements } from '@/sql/edits/statements'
import { handsOn } from '@/sql/edits/writable'
import { moduleOf } from '@/sql/engine/introspection'
import type { TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'
import { OriginalCheck } from './original-check'
import { Refusal } from './refusal'
import type { StepWriter, SubmitContext } from './step-writer'
import type { Task } from './task'

type Key = readonly Value[]

const TAKEN_AWAY = 'The row was not written: a trigger or another change took it away.'

/** Writes the rows of one table, and makes sure that each write has taken. */
export class TableWriter implements StepWriter {
  readonly originals: OriginalCheck
  private readonly overriding: TableStatements
  private readonly plain: TableStatements
  /** A trigger or a module may make something else of a write. */
  private readonly mayAlter: boolean

  constructor(
    private readonly table: TableInfo,
    private readonly context: SubmitContext,
  ) {
    this.overriding = new TableStatements(table)
    this.plain = new TableStatements(table, false)
    this.originals = new OriginalCheck(table, this.overriding, context.statements)
    const isWrittenBack = table.triggers.length > 0 && context.reach.tables.get(table)?.indirect
    this.mayAlter = table.kind === 'virtual' || isWrittenBack === true
  }

  write(task: Task, resolve: (value: NewRowValue) => Value): void {
    const { table, row } = task
    const { connection, guard, statements, watch } = this.context
    const { database } = connection
    const from = row.key
    const change = this.atPresentKey(task)
    if (!change) return

    const setsKey =
      change.kind !== 'delete' && this.plain.shape.key.some((part) => change.cells.has(part.name))
    const returns =
      change.kind === 'insert' ? table.withoutRowid : setsKey && table.kind !== 'virtual'
    let before = 0n
    const [returned] = guard.run(table, (overriding) => {
      const writes = overriding ? this.overriding : this.plain
      const statement = writes.write(change, resolve)
      if (this.mayAlter) before = database.totalChanges + (overriding ? 0n : 1n)
      return statements.all(returns ? writes.returningKey(statement) : statement)
    })
    if (database.changes !== 1 && !this.isGone(change))
      throw new Refusal(task, { reason: 'The row was not written: a trigger ignored the change.' })

    const to = change.kind === 'delete' ? undefined : (returned ?? this.keyAfter(change))
    const logged = watch.afterWrite(task, { table, row, from, to })
    if (this.mayAlter) this.checkKept(task, change, Number(database.totalChanges - before) - logged)
  }

  verify(task: Task): void {
    const { table, context } = this
    if (task.change.kind === 'delete' || task.leaves) return
    if (!task.row.key) throw new Refusal(task, { reason: TAKEN_AWAY })
    // A key that follows its new parent may come to hold its old value, and rightly.
    if (context.reach.tables.get(table)?.indirect)
      this.checkEdits(
        task,
        table.foreignKeys.flatMap((key) => key.columns),
      )
  }

  /** A cascade may have given the row another key, or removed it. */
  private atPresentKey(task: Task): RowChange | undefined {
    const { change, row } = task
    if (change.kind === 'insert' || row.key === change.original.key) return change
    if (row.key) return { ...change, original: { ...change.original, key: row.key } }
    if (change.kind === 'delete' || task.leaves) return undefined
    throw new Refusal(task, { reason: TAKEN_AWAY })
  }

  /** A BEFORE trigger may itself have deleted the row that was to be deleted. */
  private isGone(change: RowChange): boolean {
    return change.kind === 'delete' && !this.originals.stored(change.original)
  }

  private keyAfter(change: RowChange & { kind: 'insert' | 'update' }): Key | undefined {
    if (change.kind === 'insert') return [this.context.connection.database.lastInsertId]
    const { kind, sql, columns } = this.table
    const id = kind === 'virtual' && /^rtree/i.test(moduleOf(sql) ?? '') ? columns[0] : undefined
    const edit = id && change.cells.get(id.name)
    if (!id || !isPlain(edit)) return change.original.key
    return this.context.statements.first(this.plain.selectKeyBy(id.name, edit))
  }

  /** `written` counts the rows that the statement and its triggers changed. */
  private checkKept(task: Task, change: RowChange, written: number): void {
    const { key } = task.row
    if (change.kind === 'delete') {
      if (!this.originals.isIntact(change.original)) return
      throw new Refusal(task, { reason: 'The row was not deleted: a trigger put it back.' })
    }
    // The row itself counts twice: as written, and as removed.
    if (!key && written > 2 && handsOn(this.table, change.kind)) task.leaves = true
    this.checkEdits(task, [])
  }

  private checkEdits(task: Task, passedOver: readonly string[]): void {
    const { change, row } = task
    if (!row.key || change.kind !== 'update') return
    const original = { ...change.original, key: row.key }
    const columnNames = this.originals.unchanged(original, change.cells).filter((name) => {
      const edit = change.cells.get(name) ?? null
      if (isDeferred(edit) || passedOver.includes(name)) return false
      const unchanged = this.plain.countUnchanged(original, change.cells, name, edit)
      return this.context.statements.first(unchanged)?.[0] === 1n
    })
    if (columnNames.length === 0) return
    const keeper = this.table.kind === 'virtual' ? 'the virtual table' : 'a trigger'
    const reason = `The edit was not stored: ${keeper} kept the old value of ${columnNames.join(' and ')}.`
    throw new Refusal(task, { reason, columnNames })
  }
}

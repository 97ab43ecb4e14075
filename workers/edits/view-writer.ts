import { isDeferred, type NewRowValue, type RowChange } from '@/sql/edit'
import { TableStatements } from '@/sql/edits/statements'
import { ignorableTargets, whyViewDrops } from '@/sql/edits/writable'
import type { TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'
import { OriginalCheck } from './original-check'
import { Refusal } from './refusal'
import type { StepWriter, SubmitContext } from './step-writer'
import type { Task } from './task'

/** A view's row is known by its values, which its triggers most likely stored as they were given. */
function keyAfter(change: RowChange): Value[] | undefined {
  if (change.kind !== 'update') return undefined
  return change.original.columns.map((name, index) => {
    const edit = change.cells.get(name)
    return edit === undefined || isDeferred(edit) ? (change.original.key[index] ?? null) : edit
  })
}

/** Writes through a view's triggers. SQLite reports no changes there, so their effect must tell. */
export class ViewWriter implements StepWriter {
  readonly originals: OriginalCheck
  private readonly writes: TableStatements
  private readonly targets: readonly TableInfo[]

  constructor(
    private readonly view: TableInfo,
    private readonly context: SubmitContext,
  ) {
    this.writes = new TableStatements(view)
    this.targets = ignorableTargets(view, context.reach)
    this.originals = new OriginalCheck(view, this.writes, context.statements)
  }

  write(task: Task, resolve: (value: NewRowValue) => Value): void {
    const { change } = task
    const { connection, statements, watch } = this.context
    this.checkCovered(task)
    // An earlier step may have made two rows alike.
    this.originals.check(task)
    const unchanged = this.countUnchanged(change, resolve)
    const before = connection.database.totalChanges
    statements.all(this.writes.write(change, resolve))
    const written = Number(connection.database.totalChanges - before) - watch.afterWrite(task)

    const columnNames = Array.from(this.countUnchanged(change, resolve)).flatMap(([name, rows]) =>
      rows > 0 && rows >= (unchanged.get(name) ?? 0) ? name : [],
    )
    const remains =
      change.kind === 'delete' &&
      statements.first(this.writes.countMatches(change.original))?.[0] !== 0n
    const isIgnored =
      change.kind === 'insert' &&
      this.targets.length > 0 &&
      !this.targets.some((table) => watch.insertedInto.has(table))
    if (written === 0 || isIgnored || remains || columnNames.length > 0) {
      const what =
        columnNames.length > 0 ? `the edit of ${columnNames.join(' and ')}` : 'this change'
      const reason = `The triggers of ${this.view.name} did not carry out ${what}.`
      throw new Refusal(task, { reason, columnNames })
    }
    task.row.key = keyAfter(change)
  }

  private checkCovered(task: Task): void {
    const { change } = task
    if (change.kind === 'delete') return
    for (const name of change.cells.keys()) {
      const reason = whyViewDrops(this.view, change.kind, name)
      if (reason) throw new Refusal(task, { reason, columnNames: [name] })
    }
  }

  /** For each edited column, the rows that could be this one and hold its original value. */
  private countUnchanged(
    change: RowChange,
    resolve: (value: NewRowValue) => Value,
  ): Map<string, number> {
    const counts = new Map<string, number>()
    if (change.kind !== 'update') return counts
    for (const [name, edit] of change.cells) {
      // A view's columns have no defaults.
      const value = !isDeferred(edit) ? edit : edit.pending === 'default' ? null : resolve(edit)
      const count = this.writes.countUnchanged(change.original, change.cells, name, value)
      counts.set(name, Number(this.context.statements.first(count)?.[0]))
    }
    return counts
  }
}

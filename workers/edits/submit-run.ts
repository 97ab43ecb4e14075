import { newRowValues, type NewRowValue } from '@/sql/edit'
import { explainBrokenKey, explainRefusal } from '@/sql/edits/explain-refusal'
import { selectColumns } from '@/sql/edits/foreign-keys'
import { touches, type Step } from '@/sql/edits/plan'
import type { Reach } from '@/sql/edits/reach'
import { ignorableTargets, whyUnwritable } from '@/sql/edits/writable'
import { isCancelled, SqlError } from '@/sql/error'
import type { Written } from '@/sql/protocol/edits'
import { shapeOf } from '@/sql/rows/shape'
import type { ForeignKey, TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import type { StatementCache } from '../rows/statement-cache'
import { ConflictGuard } from './conflict-guard'
import { CANNOT_DEFER, KeyDeferral } from './key-deferral'
import { Lineage } from './lineage'
import { Refusal } from './refusal'
import { Schedule } from './schedule'
import { emptyReach, linksWithin, unenforcedLinks } from './schema-reach'
import type { StepWriter } from './step-writer'
import { TableWriter } from './table-writer'
import type { Task } from './task'
import { ViewWriter } from './view-writer'
import { WriteWatch } from './write-watch'

const KEY_FAILED = 'SQLITE_CONSTRAINT_FOREIGNKEY: FOREIGN KEY constraint failed'

function reachOf(connection: Connection, steps: readonly Step[]): Reach {
  const reach = emptyReach(connection)
  for (const { table, change } of steps) {
    let isKnown = reach.has(table, change.kind)
    if (change.kind !== 'update') {
      if (!isKnown) reach.add(table, change.kind)
      continue
    }
    const updated = reach.tables.get(table)?.updated
    for (const name of change.cells.keys()) isKnown &&= updated?.has(name) === true
    if (!isKnown) reach.add(table, 'update', [...change.cells.keys()])
  }
  return reach
}

function blamed(step: Step, error: unknown): unknown {
  if (!(error instanceof SqlError) || isCancelled(error)) return error
  const sqlite = `${error.extendedCode}: ${error.message}`
  return new Refusal(step, { ...explainRefusal(error, step), sqlite }, error)
}

/** Carries out the steps of a submit, and checks the result. The caller holds the savepoint. */
export class SubmitRun {
  private readonly reach: Reach
  private readonly watch: WriteWatch<Task>
  private readonly guard: ConflictGuard
  private readonly writers: ReadonlyMap<TableInfo, StepWriter>
  private readonly tasks: readonly Task[]
  private readonly newRows = new Map<string, Task>()
  /** FAIL keeps what its statement has written so far, and the statement may be tried again. */
  private readonly mayFail: boolean

  constructor(
    private readonly connection: Connection,
    private readonly statements: StatementCache,
    steps: readonly Step[],
    relations: readonly ForeignKey[],
  ) {
    const tables = new Set(steps.map(({ table }) => table))
    const reach = (this.reach = reachOf(connection, steps))
    const links = [
      ...linksWithin(connection, reach),
      ...unenforcedLinks(connection, reach, relations),
    ]
    const parents = links.filter(({ child }) => tables.has(child)).map(({ parent }) => parent)
    const views = [...tables].filter((table) => table.kind === 'view' && reach.has(table, 'insert'))
    const targets = views.flatMap((view) => ignorableTargets(view, reach))
    const tracked = new Set([...tables, ...parents, ...targets])
    const watch = (this.watch = new WriteWatch(connection, statements, reach, links, tracked))
    const guard = (this.guard = new ConflictGuard(connection, statements, [...tables]))
    const context = { connection, statements, reach, watch, guard }
    this.writers = new Map(
      Array.from(tables, (table) => [
        table,
        table.kind === 'view' ? new ViewWriter(table, context) : new TableWriter(table, context),
      ]),
    )
    this.mayFail = [...reach.tables.keys()].some((table) =>
      [table, ...table.triggers].some(({ sql }) => /\bfail\b/i.test(sql)),
    )
    this.tasks = steps.map(({ table, rowId, change }) => {
      const key = change.kind === 'insert' ? undefined : change.original.key
      const row = key && table.kind !== 'view' ? watch.rows.at(table, key) : { key }
      const task = { table, rowId, change, row, done: false }
      if (!key) this.newRows.set(rowId, task)
      return task
    })
  }

  run(inUsersTransaction: boolean, wanted: readonly NewRowValue[]): Written[] {
    const { connection, reach, watch, tasks } = this
    this.checkOriginals()
    const shaken = watch.links.filter(({ parent, key }) => reach.vacates(parent, key.parentColumns))
    const byRow = new Map(shaken.length > 0 ? tasks.map((task) => [task.row, task]) : [])
    const lineage = new Lineage(this.statements, watch.rows, byRow, reach, shaken)
    lineage.arrange()

    using deferral = new KeyDeferral(connection, watch, reach, inUsersTransaction)
    const writer = {
      isReady: (task: Task) => this.isReady(task),
      write: (task: Task) => this.write(task),
      defer: () => deferral.begin(),
    }
    // The edit of a row that a cascade is to remove is written only if the row is spared.
    for (const part of [
      tasks.filter(({ leaves }) => !leaves),
      tasks.filter(({ leaves }) => leaves),
    ])
      new Schedule(part, writer, () => connection.database.inTransaction).run()

    lineage.verify()
    for (const task of tasks) this.writers.get(task.table)?.verify?.(task)
    const broken = watch.brokenKey((row, { key }) => {
      const task = byRow.get(row)
      return task !== undefined && touches(task, key.columns)
    })
    if (broken) {
      const { cause, link, end } = broken
      const sqlite = link.unenforced ? undefined : KEY_FAILED
      throw new Refusal(cause, { ...explainBrokenKey(cause, link, end), sqlite })
    }
    if (!deferral.end()) throw new Refusal(undefined, { reason: CANNOT_DEFER })
    this.guard.finish()
    watch.finish()
    return this.written(wanted)
  }

  /** All rows are checked before any is written, so the submit's own triggers cause no conflict. */
  private checkOriginals(): void {
    for (const table of this.writers.keys()) {
      const reason = whyUnwritable(table)
      if (reason)
        throw new Refusal(
          this.tasks.find((task) => task.table === table),
          { reason },
        )
    }
    for (const task of this.tasks) {
      try {
        this.writers.get(task.table)?.originals.check(task)
      } catch (error) {
        throw blamed(task, error)
      }
    }
  }

  private isReady({ change, row, leaves }: Task): boolean {
    if (leaves && !row.key) return true
    return newRowValues(change).every((value) => this.newRows.get(value.row)?.done)
  }

  private write(task: Task): void {
    try {
      using savepoint = this.mayFail ? this.connection.savepoint() : undefined
      this.writers.get(task.table)?.write(task, (value) => this.resolve(task, value))
      savepoint?.release()
    } catch (error) {
      throw blamed(task, error)
    }
  }

  private valuesOf(task: Task | undefined, names: readonly string[]): Value[] | undefined {
    const key = task?.row.key
    return key && this.statements.first(selectColumns(shapeOf(task.table), names, key))
  }

  private resolve(task: Task, { row, column }: NewRowValue): Value {
    const [value] = this.valuesOf(this.newRows.get(row), [column]) ?? []
    if (value !== undefined) return value
    throw new Refusal(task, { reason: 'This row refers to a new row that cannot be found again.' })
  }

  private written(wanted: readonly NewRowValue[]): Written[] {
    const columns = new Map<string, Set<string>>()
    for (const { row, column } of wanted)
      columns.set(row, (columns.get(row) ?? new Set<string>()).add(column))
    const written: Written[] = []
    for (const task of this.tasks) {
      const { rowId, change } = task
      const { key = null } = task.row
      if (change.kind !== 'insert' && (!key || key === change.original.key)) continue
      const table = { schema: task.table.schema, name: task.table.name }
      const names = change.kind === 'insert' ? [...(columns.get(rowId) ?? [])] : []
      const row = names.length > 0 ? this.valuesOf(task, names) : undefined
      const values = row && new Map(names.map((name, index) => [name, row[index] ?? null]))
      written.push({ table, rowId, key, values })
    }
    return written
  }
}

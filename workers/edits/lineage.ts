import { isPlain, type Edit } from '@/sql/edit'
import { selectColumns, selectParent, type Link } from '@/sql/edits/foreign-keys'
import { touches, writesChildren } from '@/sql/edits/plan'
import type { Reach } from '@/sql/edits/reach'
import { shapeOf } from '@/sql/rows/shape'
import type { TableInfo } from '@/sql/schema'
import { valueText, type Value } from '@/sql/value'
import type { StatementCache } from '../rows/statement-cache'
import { Refusal } from './refusal'
import { runAfter, type Task } from './task'
import type { TrackedRow, TrackedRows } from './tracked-rows'

/** A row that the user has pointed at a stored parent. */
interface Placement {
  readonly task: Task
  readonly link: Link
  readonly values: readonly Value[]
  readonly parent: TrackedRow
}

function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? []
  lists.set(key, list)
  return list
}

const textOf = (values: readonly Value[]): string => JSON.stringify(values.map(valueText))

/** Whether the user typed the values by which children know this row. A generated key is not typed. */
function claims({ change }: Task, { key }: Link): boolean {
  if (change.kind === 'delete') return false
  const edits = key.parentColumns.map((each) => change.cells.get(each))
  const given = change.kind === 'insert' ? edits : edits.filter((edit) => edit !== undefined)
  return given.length > 0 && given.every(isPlain)
}

/**
 * Whose child each pending row is, and is meant to be, where the submit deletes or rekeys parents.
 * It is read before anything is written, since pending rows know their parents by the stored keys.
 */
export class Lineage {
  private readonly placements: Placement[] = []
  private readonly linksByChild = new Map<TableInfo, Link[]>()
  private readonly claimants = new Map<Link, Map<string, Task>>()
  /** For a row, those whose deletion takes it along, by keys that the user has left alone. */
  private readonly owners = new Map<TrackedRow, TrackedRow[]>()

  constructor(
    private readonly statements: StatementCache,
    private readonly rows: TrackedRows,
    private readonly tasks: ReadonlyMap<TrackedRow, Task>,
    private readonly reach: Reach,
    links: readonly Link[],
  ) {
    for (const link of links) listIn(this.linksByChild, link.child).push(link)
  }

  /** Marks the edits of rows that a cascade removes, and orders the rows that change parents. */
  arrange(): void {
    const written = [...this.tasks.values()].filter(
      ({ change, table }) => change.kind !== 'delete' && this.linksByChild.has(table),
    )
    for (const { table, row } of written) this.climb(table, row)
    this.markLeavers()
    for (const task of written) {
      if (task.leaves) continue
      for (const link of this.linksByChild.get(task.table) ?? []) {
        if (!touches(task, link.key.columns)) continue
        this.leaveParent(task, link)
        this.place(task, link)
      }
    }
  }

  /** Throws where a row has not ended up under the parent that the user gave it. */
  verify(): void {
    for (const { task, link, values, parent } of this.placements) {
      if (task.leaves || this.parentWith(link, values) === parent) continue
      const present = this.parentOf(link, task.row)
      if (present === parent || (link.unenforced && !present)) continue
      const taker = present && this.tasks.get(present)
      if (taker && claims(taker, link) && !this.follows(link, parent)) continue
      const fate = parent.key ? 'whose key is being changed' : 'that is being deleted'
      throw new Refusal(task, {
        reason: `This row refers to a row of ${link.parent.name} ${fate}.`,
        columnNames: link.key.columns,
      })
    }
  }

  private parentWith(link: Link, values: readonly Value[]): TrackedRow | undefined {
    const shape = shapeOf(link.parent)
    if (shape.key.length === 0) return undefined
    const key = this.statements.first(selectParent(shape, link.key, values))
    return key && this.rows.at(link.parent, key)
  }

  private stored(
    table: TableInfo,
    { key }: TrackedRow,
    names: readonly string[],
  ): Value[] | undefined {
    return key && this.statements.first(selectColumns(shapeOf(table), names, key))
  }

  private parentOf(link: Link, row: TrackedRow): TrackedRow | undefined {
    const values = this.stored(link.child, row, link.key.columns)
    return values && this.parentWith(link, values)
  }

  /** The values that the task gives these columns, if they are known and none is NULL. */
  private given(task: Task, names: readonly string[]): Value[] | undefined {
    const { change } = task
    if (change.kind === 'delete') return undefined
    const isWhole = names.every((each) => change.cells.has(each))
    const stored = isWhole ? undefined : this.stored(task.table, task.row, names)
    const values = names.map((each, at): Edit | undefined =>
      change.cells.has(each) ? change.cells.get(each) : stored?.[at],
    )
    return values.every(isPlain) ? values : undefined
  }

  private isDeleted(row: TrackedRow): boolean {
    return this.tasks.get(row)?.change.kind === 'delete'
  }

  /** Whether the parent stays, and takes its children along to its new key. */
  private follows({ key }: Link, parent: TrackedRow): boolean {
    return key.onUpdate === 'CASCADE' && parent.key !== undefined
  }

  /** Reads the owners of a row, and theirs. A chain can be too long for recursion. */
  private climb(start: TableInfo, first: TrackedRow): void {
    const queue: [TableInfo, TrackedRow][] = [[start, first]]
    for (const [table, row] of queue) {
      if (this.owners.has(row)) continue
      const owners = listIn(this.owners, row)
      const task = this.tasks.get(row)
      if (this.isDeleted(row)) continue
      for (const link of this.linksByChild.get(table) ?? []) {
        const cascades = link.key.onDelete === 'CASCADE' && this.reach.has(link.parent, 'delete')
        if (!cascades || (task && touches(task, link.key.columns))) continue
        const parent = this.parentOf(link, row)
        if (!parent) continue
        owners.push(parent)
        queue.push([link.parent, parent])
      }
    }
  }

  private markLeavers(): void {
    const owned = new Map<TrackedRow, TrackedRow[]>()
    for (const [row, owners] of this.owners)
      for (const owner of owners) listIn(owned, owner).push(row)
    const going = new Set([...owned.keys()].filter((row) => this.isDeleted(row)))
    for (const row of going) {
      const task = this.tasks.get(row)
      if (task?.change.kind === 'update') task.leaves = true
      for (const child of owned.get(row) ?? []) going.add(child)
    }
  }

  /** The tasks that delete this row: its own, or those of its owners at any height. */
  private deleters(table: TableInfo, start: TrackedRow): Task[] {
    this.climb(table, start)
    const rows = new Set([start])
    for (const row of rows) for (const owner of this.owners.get(row) ?? []) rows.add(owner)
    return [...rows]
      .filter((row) => this.isDeleted(row))
      .flatMap((row) => this.tasks.get(row) ?? [])
  }

  private rekeyer(link: Link, parent: TrackedRow): Task | undefined {
    const task = this.tasks.get(parent)
    const rekeys = task?.change.kind === 'update' && touches(task, link.key.parentColumns)
    return rekeys && writesChildren(link.key.onUpdate) ? task : undefined
  }

  /** A row must have left its parent before that one's cascade can reach it. */
  private leaveParent(task: Task, link: Link): void {
    const parent = this.parentOf(link, task.row)
    if (!parent) return
    const deleters = writesChildren(link.key.onDelete) ? this.deleters(link.parent, parent) : []
    for (const deleter of deleters) runAfter(deleter, task)
    const rekeyer = this.rekeyer(link, parent)
    if (rekeyer) runAfter(rekeyer, task)
  }

  /** A key means the row that has it now, unless that one gives it up to a row that claims it. */
  private place(task: Task, link: Link): void {
    const values = this.given(task, link.key.columns)
    const parent = values && this.parentWith(link, values)
    if (!values || !parent) return
    this.placements.push({ task, link, values, parent })
    const rekeyer = this.rekeyer(link, parent)
    const claimant = this.claimant(link, values)
    if (this.follows(link, parent) && this.deleters(link.parent, parent).length === 0) {
      if (rekeyer) runAfter(rekeyer, task)
    } else if (claimant) runAfter(task, claimant)
  }

  private claimant(link: Link, values: readonly Value[]): Task | undefined {
    let claimants = this.claimants.get(link)
    if (!claimants) {
      this.claimants.set(link, (claimants = new Map<string, Task>()))
      for (const task of this.tasks.values()) {
        const isClaim = task.table === link.parent && !task.leaves && claims(task, link)
        const claimed = isClaim && this.given(task, link.key.parentColumns)
        if (claimed) claimants.set(textOf(claimed), task)
      }
    }
    return claimants.get(textOf(values))
  }
}

import { newRowValues, type Overlay, type RowChange } from '../edit'
import { tableId, type ForeignKeyAction, type TableInfo } from '../schema'
import { uniqueValues } from './unique-values'

/** One statement of a submit. */
export interface Step {
  readonly table: TableInfo
  readonly rowId: string
  readonly change: RowChange
}

/** Whether the step writes any of these columns. An insert or a delete writes them all. */
export function touches({ change }: Step, columns: readonly string[]): boolean {
  return change.kind !== 'update' || columns.some((column) => change.cells.has(column))
}

export function writesChildren(action: ForeignKeyAction): boolean {
  return action !== 'NO ACTION' && action !== 'RESTRICT'
}

/** Each item once, after those that it needs. A chain can be too long for recursion. */
export function dependenciesFirst<Item>(
  items: readonly Item[],
  needs: (item: Item) => readonly Item[],
): Item[] {
  const seen = new Set<Item>()
  const ordered: Item[] = []
  const stack = items.toReversed().map((item) => ({ item, isReady: false }))
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { item, isReady } = top
    if (isReady) ordered.push(item)
    if (seen.has(item)) continue
    seen.add(item)
    stack.push({ item, isReady: true })
    for (const needed of needs(item).toReversed()) stack.push({ item: needed, isReady: false })
  }
  return ordered
}

/** For each step of one table, the steps that give up the unique values that it takes. */
function handovers(steps: readonly Step[]): [Step, Step[]][] {
  const values = ({ table, change }: Step, side: 'freed' | 'taken'): string[] =>
    uniqueValues(table, change, side)
  const freed = new Map(steps.flatMap((step) => values(step, 'freed').map((each) => [each, step])))
  if (freed.size === 0) return []
  return steps.map((step) => [step, values(step, 'taken').flatMap((each) => freed.get(each) ?? [])])
}

const isKind = (kind: RowChange['kind']) => (step: Step) => step.change.kind === kind

const changesParent = (step: Step): boolean =>
  step.change.kind === 'update' && step.table.foreignKeys.some((key) => touches(step, key.columns))

const rekeysChildren = (step: Step): boolean =>
  step.change.kind === 'update' &&
  step.table.referencedBy.some(
    (key) => writesChildren(key.onUpdate) && touches(step, key.parentColumns),
  )

/** Most large submits are like this, and then any order will do. */
function editsNoKeys({ table, overlay }: { table: TableInfo; overlay: Overlay }): boolean {
  const unique = table.indexes.filter((index) => index.unique).flatMap((index) => index.columns)
  const keys = [
    ...[...table.primaryKey, ...unique].map((part) => part.name),
    ...table.foreignKeys.flatMap((key) => key.columns),
    ...table.referencedBy.flatMap((key) => key.parentColumns),
  ]
  for (const change of overlay.values()) {
    if (change.kind !== 'update' || keys.some((name) => change.cells.has(name))) return false
  }
  return true
}

/**
 * Orders the changes so that each finds its row, its parent and its unique values. What cascades
 * goes late, because pending children know their rows and their parents by the stored keys.
 */
export function planChanges(changes: readonly { table: TableInfo; overlay: Overlay }[]): Step[] {
  const byId = new Map(changes.map((each) => [tableId(each.table), each]))
  const tables = dependenciesFirst(changes, ({ table }) =>
    table.foreignKeys.flatMap((key) => byId.get(tableId(key.parent)) ?? []),
  ).map(({ table, overlay }) =>
    Array.from(overlay, ([rowId, change]): Step => ({ table, rowId, change })),
  )
  const parentsFirst = tables.flat()
  if (changes.every(editsNoKeys)) return parentsFirst
  const childrenFirst = tables.toReversed()
  // The ids of new rows sort as the rows are shown.
  const inserts = tables.flatMap((steps) =>
    steps.filter(isKind('insert')).sort((a, b) => (a.rowId < b.rowId ? -1 : 1)),
  )
  const newRows = new Map(inserts.map((step) => [step.rowId, step]))
  const givers = new Map(tables.flatMap(handovers))
  const needs = (step: Step): Step[] => [
    ...(givers.get(step) ?? []),
    ...newRowValues(step.change).flatMap(({ row }) => newRows.get(row) ?? []),
  ]

  const moving = parentsFirst.some(changesParent)
  const rekeyed = new Set(parentsFirst.filter(rekeysChildren).map((step) => step.table))
  const updatesAlone = (step: Step): boolean =>
    step.change.kind === 'update' && !rekeysChildren(step)
  const deletes = (steps: readonly Step[]): Step[] => steps.filter(isKind('delete')).reverse()
  // A step that is listed twice runs at its first place.
  const order = [
    deletes(parentsFirst).filter(({ table }) => !moving || table.referencedBy.length === 0),
    parentsFirst.filter((step) => updatesAlone(step) && needs(step).length === 0),
    childrenFirst
      .flat()
      .filter((step) => updatesAlone(step) && newRowValues(step.change).length === 0),
    // A generated key could be one that a stored row is about to take.
    inserts.filter(({ table }) => !rekeyed.has(table)),
    parentsFirst.filter(updatesAlone),
    childrenFirst.flatMap((steps) => [...steps.filter(rekeysChildren), ...deletes(steps)]),
    inserts,
  ]
  return dependenciesFirst(order.flat(), needs)
}

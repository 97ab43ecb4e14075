import { newRowValues, type Overlay, type RowChange } from '../edit'
import { tableId, type TableInfo } from '../schema'

/** One statement of a submit. */
export interface Step {
  readonly table: TableInfo
  readonly rowId: string
  readonly change: RowChange
}

/** Each item after those that it depends on. Items in a cycle keep their order. */
function dependenciesFirst<Item>(items: readonly Item[], needs: (item: Item) => Item[]): Item[] {
  const seen = new Set<Item>()
  const ordered: Item[] = []
  const visit = (item: Item): void => {
    if (seen.has(item)) return
    seen.add(item)
    needs(item).forEach(visit)
    ordered.push(item)
  }
  items.forEach(visit)
  return ordered
}

function changesParent({ table, change }: Step): boolean {
  return (
    change.kind === 'update' &&
    table.foreignKeys.some((key) => key.columns.some((column) => change.cells.has(column)))
  )
}

/**
 * Orders the changes so that each finds what it needs. Deletes go first and free their unique
 * values, unless rows are moving to other parents: a cascade must not reach those before they move.
 */
export function planChanges(changes: readonly { table: TableInfo; overlay: Overlay }[]): Step[] {
  const byId = new Map(changes.map((each) => [tableId(each.table), each]))
  const steps = dependenciesFirst(changes, ({ table }) =>
    table.foreignKeys.flatMap((key) => byId.get(tableId(key.parent)) ?? []),
  ).flatMap(({ table, overlay }) =>
    Array.from(overlay, ([rowId, change]): Step => ({ table, rowId, change })),
  )
  const ofKind = (kind: RowChange['kind']): Step[] =>
    steps.filter((step) => step.change.kind === kind)

  const inserts = new Map(ofKind('insert').map((step) => [step.rowId, step]))
  const needed = (step: Step): Step[] =>
    newRowValues(step.change).flatMap(({ row }) => inserts.get(row) ?? [])
  const updates = ofKind('update')
  const waits = (step: Step): boolean => newRowValues(step.change).length > 0
  const moving = updates.some(changesParent)
  const deletes = ofKind('delete').reverse()
  const isLate = (step: Step): boolean => moving && step.table.referencedBy.length > 0
  return [
    ...deletes.filter((step) => !isLate(step)),
    ...updates.filter((step) => !waits(step)),
    ...dependenciesFirst([...inserts.values()], needed),
    ...updates.filter(waits),
    ...deletes.filter(isLate),
  ]
}

import { newRowValues, type RowChange, type TableChanges } from '@/sql/edit'

/** A row, with the changes of the table that it is in. */
interface Member {
  readonly owner: TableChanges
  readonly rowId: string
  readonly change: RowChange
}

/**
 * The chosen changes, the new rows that they refer to and, if `withChildren`, the rows that refer to
 * any new row among them.
 */
export function submitScope(
  all: readonly TableChanges[],
  isChosen: (owner: TableChanges, rowId: string) => boolean,
  withChildren: boolean,
): TableChanges[] {
  const members = all.flatMap((owner) =>
    Array.from(owner.overlay, ([rowId, change]): Member => ({ owner, rowId, change })),
  )
  const newRows = new Map(
    members.flatMap((each) => (each.change.kind === 'insert' ? [[each.rowId, each]] : [])),
  )
  const linked = new Map<Member, Member[]>()
  const link = (from: Member, to: Member): void => {
    if (!linked.get(from)?.push(to)) linked.set(from, [to])
  }
  for (const child of members) {
    for (const { row } of newRowValues(child.change)) {
      const parent = newRows.get(row)
      if (parent) link(child, parent)
      if (parent && withChildren) link(parent, child)
    }
  }
  const scope = new Set(members.filter(({ owner, rowId }) => isChosen(owner, rowId)))
  for (const member of scope) for (const other of linked.get(member) ?? []) scope.add(other)

  const overlays = new Map(all.map((owner) => [owner, new Map<string, RowChange>()]))
  for (const member of members) {
    if (scope.has(member)) overlays.get(member.owner)?.set(member.rowId, member.change)
  }
  return [...overlays].flatMap(([{ table }, overlay]) =>
    overlay.size > 0 ? [{ table, overlay }] : [],
  )
}

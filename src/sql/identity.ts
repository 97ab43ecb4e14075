import type { RowChange } from './edit'
import { triggerUse } from './edits/trigger-use'
import { sameName } from './quote'
import type { KeyColumn, TableInfo } from './schema'

/** How one row of a table is told from the others. */
export type Identity =
  /** `bare`: a rowid that is no column, which a delete frees and VACUUM renumbers. */
  | { readonly kind: 'key'; readonly key: readonly KeyColumn[]; readonly bare: boolean }
  /** A view with INSTEAD OF triggers: by all of its values. */
  | { readonly kind: 'values' }
  | { readonly kind: 'none'; readonly reason: string }

export type WriteKind = RowChange['kind']

export const ROWID_NAMES = ['rowid', '_rowid_', 'oid']

/** The writes that a view's triggers carry out. A view can have INSTEAD OF triggers only. */
export function viewWrites(view: TableInfo): WriteKind[] {
  return view.triggers.map((trigger) => triggerUse(trigger).event)
}

export function identityOf(table: TableInfo): Identity {
  if (table.kind === 'view') {
    return viewWrites(table).length > 0
      ? { kind: 'values' }
      : { kind: 'none', reason: 'This view has no INSTEAD OF triggers to carry out a change.' }
  }
  if (table.withoutRowid) {
    const missing = table.missingCollations.find(({ name }) =>
      table.primaryKey.some((column) => sameName(column.collation, name)),
    )
    return missing
      ? { kind: 'none', reason: `Its key needs the collation ${missing.name}, which is not here.` }
      : { kind: 'key', key: table.primaryKey, bare: false }
  }
  const column = table.columns.find((candidate) => candidate.isRowid)
  const name =
    column?.name ??
    ROWID_NAMES.find((alias) => !table.columns.some((other) => sameName(other.name, alias)))
  if (name === undefined) {
    const reason =
      'Its columns hide all three names of the rowid, so its rows cannot be told apart.'
    return { kind: 'none', reason }
  }
  return { kind: 'key', key: [{ name, collation: 'BINARY', descending: false }], bare: !column }
}

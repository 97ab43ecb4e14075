import { affinityOf } from '@/sql/affinity'
import { whyUnwritable, whyViewDrops } from '@/sql/edits/writable'
import { identityOf } from '@/sql/identity'
import type { ConnectionState } from '@/sql/protocol/connection'
import type { Column, TableInfo } from '@/sql/schema'
import { keyMaker, ownKey } from '../editing/new-keys'
import { isRequired } from '../editing/required'
import type { ColumnSettings } from './column-layout'
import type { ModelColumn } from './model'

/** A column before the user's settings are applied. */
export interface SourceColumn extends Omit<ModelColumn, 'label' | 'format' | 'rules'> {
  /** The column of a table or a view that its values come straight from. */
  readonly origin?: { readonly table: TableInfo; readonly index: number }
}

/** Why the rows of this table cannot be edited, if they cannot. */
export function whyReadOnly(
  table: TableInfo,
  state: ConnectionState,
  previewing: boolean,
): string | undefined {
  if (state.readOnly && !previewing) return 'This database is open read-only.'
  const identity = identityOf(table)
  return whyUnwritable(table) ?? (identity.kind === 'none' ? identity.reason : undefined)
}

function whyColumnIsReadOnly(table: TableInfo, column: Column): string | undefined {
  if (column.generated) return `${column.name} is generated from other columns.`
  // One that only new rows can take is refused when it is set in a stored row.
  const dropped = whyViewDrops(table, 'update', column.name)
  if (dropped && whyViewDrops(table, 'insert', column.name)) return dropped
  // Writing the column would mean placing it in an index whose order we cannot reproduce.
  const missing = table.missingCollations.find(({ name }) =>
    table.indexes.some((index) =>
      index.columns.some(
        (part) => part.name === column.name && part.collation.toUpperCase() === name.toUpperCase(),
      ),
    ),
  )
  return (
    missing &&
    `${column.name} is indexed under the collation ${missing.name}, which Litedesk does not have.`
  )
}

export function tableColumn(table: TableInfo, definition: Column, index: number): SourceColumn {
  return {
    index,
    definition,
    origin: { table, index: table.columns.indexOf(definition) },
    name: definition.name,
    declaredType: definition.declaredType,
    affinity: definition.affinity,
    primaryKey: table.primaryKey.some((part) => part.name === definition.name),
    required: isRequired(table, definition),
    readOnly: whyColumnIsReadOnly(table, definition),
  }
}

export function computedColumn(name: string, declaredType: string, index: number): SourceColumn {
  const readOnly = `${name} does not come straight from a column of the table.`
  return {
    index,
    name,
    declaredType,
    affinity: affinityOf(declaredType),
    primaryKey: false,
    required: false,
    readOnly,
  }
}

export function withSettings(
  { origin, ...column }: SourceColumn,
  { label, readOnly }: ColumnSettings,
  meaning: Pick<ModelColumn, 'format' | 'rules'>,
): ModelColumn {
  const isOwnKey = origin && !column.relation && ownKey(origin.table) === column.definition?.name
  const madeKey = isOwnKey && column.required && keyMaker(meaning.format) !== undefined
  return {
    ...column,
    ...meaning,
    ...(madeKey && { madeKey, required: false }),
    label: label || column.name,
    readOnly:
      column.readOnly ??
      (readOnly ? `${column.name} is set to read-only in its column settings.` : undefined),
  }
}

import { join, name, raw, sql, table } from '../build'
import { quoteName } from '../quote'
import type { Sql } from '../statement'

export interface Reference {
  readonly columns: readonly string[]
  readonly parent: string
  readonly parentColumns: readonly string[]
  readonly onUpdate?: 'CASCADE'
  readonly onDelete?: 'CASCADE' | 'SET NULL'
}

export interface TableIndex {
  readonly name: string
  readonly columns: readonly { readonly name: string; readonly descending: boolean }[]
  readonly unique: boolean
}

/** A table of another database program, which goes into the main database. */
export interface KeyedTable {
  readonly name: string
  /** `caseless`: that program compares its text without regard to case. */
  readonly columns: readonly { readonly name: string; readonly caseless: boolean }[]
  /** Empty where it has none. */
  readonly key: readonly string[]
  readonly indexes: readonly TableIndex[]
  readonly references: readonly Reference[]
}

const list = (names: readonly string[]): string => `(${names.map(quoteName).join(', ')})`

function foreignKey({ columns, parent, parentColumns, onUpdate, onDelete }: Reference): string {
  return [
    `FOREIGN KEY ${list(columns)} REFERENCES ${quoteName(parent)} ${list(parentColumns)}`,
    ...(onUpdate ? [`ON UPDATE ${onUpdate}`] : []),
    ...(onDelete ? [`ON DELETE ${onDelete}`] : []),
  ].join(' ')
}

/** Only the columns of keys ignore case, since a child must find the parent that it had. */
export function createKeyedTable(keyed: KeyedTable, declaredTypes: readonly string[]): Sql {
  const { key, indexes, references } = keyed
  const inKeys = [
    ...key,
    ...indexes.flatMap(({ unique, columns }) => (unique ? columns.map((c) => c.name) : [])),
    ...references.flatMap(({ columns }) => columns),
  ]
  const columns = keyed.columns.map((column, index) => {
    const type = declaredTypes[index] ?? ''
    const alone = key.length === 1 && key[0] === column.name
    return [
      quoteName(column.name),
      type,
      key.includes(column.name) && !(alone && type === 'INTEGER') && 'NOT NULL',
      alone && 'PRIMARY KEY',
      column.caseless && inKeys.includes(column.name) && 'COLLATE NOCASE',
    ]
      .filter(Boolean)
      .join(' ')
  })
  const lines = [
    ...columns,
    ...(key.length > 1 ? [`PRIMARY KEY ${list(key)}`] : []),
    ...new Set(references.map(foreignKey)),
  ]
  const ref = { schema: 'main', name: keyed.name }
  return sql`CREATE TABLE ${table(ref)} (\n  ${raw(lines.join(',\n  '))}\n)`
}

export function createTableIndex(on: string, index: TableIndex): Sql {
  const parts = index.columns.map((c) => sql`${name(c.name)}${raw(c.descending ? ' DESC' : '')}`)
  const ref = table({ schema: 'main', name: index.name })
  return sql`CREATE ${raw(index.unique ? 'UNIQUE ' : '')}INDEX ${ref} ON ${name(on)} (${join(parts)})`
}

import type { TableInfo, TableRef } from '@/sql/schema'

export interface ColumnPair {
  child: string
  parent: string
}

/** `Categories`, `category_id` and `CategoryId` all have the stem `category`. */
function stem(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<=.)(id|key|code)$/, '')
    .replace(/ies$/, 'y')
    .replace(/e?s$|e$/, '')
}

/** The table that a column's name suggests it refers to. */
export function guessParent(column: string, tables: readonly TableRef[]): TableRef | undefined {
  return tables.find((table) => stem(table.name) === stem(column))
}

/** The parent's key, each part beside the child's column that seems to hold it, or beside ''. */
export function guessPairs(child: TableInfo, parent: TableInfo, column?: string): ColumnPair[] {
  const key = parent.primaryKey.length > 0 ? parent.primaryKey : parent.columns.slice(0, 1)
  const candidates = child.columns.filter(({ isRowid }) => !isRowid).map(({ name }) => name)
  return key.map(({ name }) => {
    const alike = candidates.find((other) => stem(other) === stem(name))
    if (key.length > 1) return { child: alike ?? '', parent: name }
    const named = candidates.find((other) => stem(other) === stem(parent.name))
    return { child: column ?? named ?? alike ?? '', parent: name }
  })
}

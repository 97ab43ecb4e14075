import { freeName } from '@/sql/formats/unique-names'
import type { ReadSettings, TableOutline } from '@/sql/protocol/transfer'
import { foldName } from '@/sql/quote'
import type { KeyedTable, TableIndex } from '@/sql/transfer/keyed-table'
import { listed } from '../limits'
import type { DatabaseTable, FileDatabase } from '../readers/file-database'

/** What becomes of the tables that a file declares. */
export interface DatabasePlan {
  readonly tables: readonly { readonly source: DatabaseTable; readonly target: KeyedTable }[]
  readonly outlines: readonly TableOutline[]
  readonly notes: readonly string[]
}

/** One index for each list of columns, unique if any is, and none that repeats the key. */
function distinctIndexes({ key, indexes }: KeyedTable): TableIndex[] {
  const seen = new Set([JSON.stringify(key)])
  return indexes
    .toSorted((a, b) => Number(b.unique) - Number(a.unique))
    .filter(({ columns }) => {
      const names = JSON.stringify(columns.map(({ name }) => name))
      return !seen.has(names) && seen.add(names)
    })
}

export function planDatabase(
  file: FileDatabase,
  { omittedTables = [] }: ReadSettings,
  takenBefore: ReadonlySet<string>,
): DatabasePlan {
  const taken = new Set(takenBefore)
  function claim(wanted: string): string {
    const name = freeName(wanted.replace(/^sqlite_/i, '') || 'imported', taken)
    taken.add(foldName(name))
    return name
  }
  const chosen = file.tables.filter(({ name }) => !omittedTables.includes(name))
  const names = new Map(chosen.map(({ name }) => [name, claim(name)]))
  const cut: string[] = []
  const tables = chosen.map((source) => {
    const name = names.get(source.name) ?? source.name
    const references = source.references.flatMap((reference) => {
      const parent = names.get(reference.parent)
      if (parent === undefined) cut.push(`${source.name} → ${reference.parent}`)
      return parent === undefined ? [] : { ...reference, parent }
    })
    const indexes = distinctIndexes(source).map((index) => ({
      ...index,
      name: claim([name, ...index.columns.map((column) => column.name)].join('_')),
    }))
    return { source, target: { ...source, name, references, indexes } }
  })
  const renamed = [...names].flatMap(([from, to]) => (from === to ? [] : `${from} → ${to}`))
  return {
    tables,
    outlines: file.tables.map(({ name, rowCount, columns, key, references }) => ({
      name,
      rowCount,
      columns: columns.map((column) => column.name),
      key,
      parents: [...new Set(references.map(({ parent }) => parent))],
    })),
    notes: [
      ...(renamed.length > 0 ? [`Renamed, since the name is taken: ${listed(renamed)}.`] : []),
      ...(cut.length > 0 ? [`Relations left out with their table: ${listed(cut)}.`] : []),
      ...file.notes,
    ],
  }
}

import { freeName, mentions, plainName, plainNames, qualifiedName, rowidName } from '../ddl/names'
import { parseIndex } from '../ddl/parse-create'
import { parseTable } from '../ddl/parse-table'
import { applySplices, createIn, replace, withoutQualifier } from '../ddl/splice'
import type { StoredObject } from '../ddl/stored-objects'
import { ofKind, textOf } from '../ddl/syntax'
import { sameName } from '../quote'
import type { Copy } from './plan'
import { draftOf } from './table-draft'

/** The column that is the rowid. `INTEGER PRIMARY KEY DESC` on a column is, by a quirk, not. */
export function rowidColumn(sql: string): string | undefined {
  const { columns, primaryKey, withoutRowid } = draftOf(sql)
  const column = primaryKey.length === 1 && !withoutRowid ? columns[primaryKey[0] ?? 0] : undefined
  if (!column || !/^["'`[]?integer["'`\]]?$/i.test(column.type)) return undefined
  const [key] = ofKind(parseTable(sql).columns[column.id]?.constraints ?? [], 'primary key')
  return key && mentions(textOf(sql, key), 'desc') ? undefined : column.name
}

/** An index's CREATE text, under another name and for another table. */
export function moveIndex(index: StoredObject, table: string, name: string): string {
  const sql = withoutQualifier(index.sql, index.owner)
  const moved = applySplices(sql, [replace(parseIndex(sql).table, plainName(table))])
  return createIn(index.schema, moved, name)
}

/** How the rows of a table go into one named `name` with this definition, rowids and all. */
export function planCopy(
  objects: readonly StoredObject[],
  from: StoredObject,
  definition: string,
  name: string,
  indexes: readonly StoredObject[],
): Copy {
  const [before, after] = [draftOf(from.sql), draftOf(definition)]
  const oldNames = before.columns.map((column) => column.name)
  const shared = after.columns
    .filter((column) => !column.generated && oldNames.some((each) => sameName(each, column.name)))
    .map((column) => column.name)
  const source = before.withoutRowid ? undefined : rowidName(oldNames)
  const alias = after.withoutRowid ? undefined : rowidName(after.columns.map((c) => c.name))
  const target = rowidColumn(definition) ?? alias
  const carriesRowid = source !== undefined && target !== undefined && !shared.includes(target)
  const taken = objects.map((object) => object.name)
  return {
    from,
    to: { schema: from.schema, name },
    create: createIn(from.schema, withoutQualifier(definition, from.name), name),
    sources: carriesRowid ? [source, ...shared] : shared,
    targets: carriesRowid ? [target, ...shared] : shared,
    uniqueIndexes: indexes
      .filter((index) => parseIndex(index.sql).unique)
      .map((index) => moveIndex(index, name, freeName(`${name}_${index.name}`, taken))),
  }
}

export function selectCopied(copy: Copy): string {
  return `SELECT ${plainNames(copy.sources)} FROM ${qualifiedName(copy.from)}`
}

/** OR ABORT overrides the table's own conflict clauses, which would drop rows without a word. */
function insertInto(copy: Copy): string {
  return `INSERT OR ABORT INTO ${qualifiedName(copy.to)} (${plainNames(copy.targets)})`
}

export function copyStatement(copy: Copy): string {
  return `${insertInto(copy)}\n  ${selectCopied(copy)}`
}

export function insertOneCopied(copy: Copy): string {
  return `${insertInto(copy)} VALUES (${copy.targets.map(() => '?').join(', ')})`
}

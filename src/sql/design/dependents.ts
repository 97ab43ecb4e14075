import { mentions, usesColumn } from '../ddl/names'
import { parseIndex } from '../ddl/parse-create'
import { attachedTo, ownerOf, type StoredObject } from '../ddl/stored-objects'
import { foldName, sameName } from '../quote'
import { tableId, type TableRef } from '../schema'
import { codeTokens, isKeyword, unquote } from '../tokens'
import type { Rename } from './working-draft'

/** The views and triggers that name a table or view, directly or through other views. */
export function dependentsOf(objects: readonly StoredObject[], table: TableRef): StoredObject[] {
  const candidates = objects.filter(
    ({ kind, schema, name }) =>
      (kind === 'trigger' || (kind === 'view' && !sameName(name, table.name))) &&
      (sameName(schema, table.schema) || schema === 'temp'),
  )
  const found = new Set<StoredObject>()
  const names = [table.name]
  for (const name of names) {
    for (const object of candidates) {
      if (found.has(object) || !mentions(object.sql, name)) continue
      found.add(object)
      if (object.kind === 'view') names.push(object.name)
    }
  }
  return [...found]
}

/** All that has the name of a table or view in it, even as a string, or that of such a view. */
export function possibleDependents(
  objects: readonly StoredObject[],
  table: TableRef,
): StoredObject[] {
  const others = objects.filter(
    (each) =>
      (sameName(each.schema, table.schema) || each.schema === 'temp') &&
      (each.kind === 'index' || each.kind === 'trigger' || tableId(each) !== tableId(table)),
  )
  const words = others.map(({ sql }) => new Set(codeTokens(sql).map(unquote).map(foldName)))
  const found = new Set<StoredObject>()
  const names = [table.name]
  for (const name of names) {
    for (const [index, object] of others.entries()) {
      if (found.has(object) || !words[index]?.has(foldName(name))) continue
      found.add(object)
      if (object.kind === 'view') names.push(object.name)
    }
  }
  return [...found]
}

/** A view's triggers go with it, and a trigger keeps its turn only if the later ones are remade. */
export function remadeWith(objects: readonly StoredObject[], old: StoredObject): StoredObject[] {
  if (old.kind === 'index') return []
  const triggers = attachedTo(objects, ownerOf(objects, old)).filter(
    (each) => each.kind === 'trigger',
  )
  if (old.kind === 'view') return triggers
  return triggers.slice(triggers.indexOf(old) + 1).filter((each) => each.schema === old.schema)
}

/** The table's indexes that use one of the columns, and the views and triggers that may. */
export function usersOfColumns(
  objects: readonly StoredObject[],
  table: TableRef,
  columns: readonly string[],
): { indexes: StoredObject[]; others: StoredObject[] } {
  const indexes = attachedTo(objects, table).filter(({ kind, sql }) => {
    if (kind !== 'index') return false
    const { columns: list } = parseIndex(sql)
    return columns.some(
      (column) =>
        usesColumn(sql.slice(list.start), column) ||
        list.terms.some((term) => sameName(term.name, column)),
    )
  })
  const others = dependentsOf(objects, table).filter(({ sql }) =>
    columns.some((column) => mentions(sql, column)),
  )
  return { indexes, others }
}

/** Whether it takes a table's columns without naming them, as by `*`. */
export function selectsAll(sql: string): boolean {
  return codeTokens(sql).some((token, index, tokens) => {
    const before = tokens[index - 1]
    if (isKeyword(before, 'IN')) return token.text !== '('
    if (token.text !== '*') return isKeyword(token, 'NATURAL')
    return isKeyword(before, 'SELECT', 'DISTINCT', 'ALL') || /^[,.]$/.test(before?.text ?? '')
  })
}

/**
 * RENAME COLUMN rewrites a name that is read straight from the table. It misses one in USING or
 * read from a view or subquery, and may make one ambiguous in a join.
 */
export function mayNotFollow(sql: string, table: TableRef, renames: readonly Rename[]): boolean {
  if (renames.length === 0) return false
  const tokens = codeTokens(sql)
  if (tokens.some((token) => isKeyword(token, 'NATURAL'))) return true
  if (renames.some(({ to }) => mentions(sql, to))) return true
  const isIndirect = tokens.some((token, index) => {
    const next = tokens[index + 1]
    if (!isKeyword(token, 'FROM', 'JOIN', 'INTO')) return isKeyword(token, 'USING')
    return next !== undefined && !sameName(unquote(next), table.name)
  })
  return isIndirect && renames.some(({ from }) => mentions(sql, from))
}

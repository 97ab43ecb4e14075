import { foldName, quoteName, sameName } from '../quote'
import type { TableRef } from '../schema'
import { codeTokens, unquote, type Token } from '../tokens'

const RESERVED = new Set(
  `abort action add after all alter always analyze and as asc attach autoincrement before begin
  between by cascade case cast check collate column commit conflict constraint create cross current
  current_date current_time current_timestamp database default deferrable deferred delete desc
  detach distinct do drop each else end escape except exclude exclusive exists explain fail false
  filter first following for foreign from full generated glob group groups having if ignore
  immediate in index indexed initially inner insert instead intersect into is isnull join key last
  left like limit match materialized natural no not nothing notnull null nulls of offset on or order
  others outer over partition plan pragma preceding primary query raise range recursive references
  regexp reindex release rename replace restrict returning right rollback row rows savepoint select
  set table temp temporary then ties to transaction trigger true unbounded union unique update using
  vacuum values view virtual when where window with without`.split(/\s+/),
)

/** Quoted only where it has to be, for SQL that people read or that the schema keeps. */
export function plainName(name: string): string {
  return /^[a-z_]\w*$/i.test(name) && !RESERVED.has(foldName(name)) ? name : quoteName(name)
}

export function plainNames(names: readonly string[]): string {
  return names.map(plainName).join(', ')
}

/** Always with its schema, since a temporary object of the same name would hide it. */
export function qualifiedName(object: TableRef): string {
  return `${plainName(object.schema)}.${plainName(object.name)}`
}

export function hasName(names: readonly string[], name: string): boolean {
  return names.some((each) => sameName(each, name))
}

export function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted
  for (let count = 2; hasName(taken, name); count++) name = `${wanted}_${count}`
  return name
}

const ROWID_NAMES = ['rowid', '_rowid_', 'oid']

export function isRowidName(name: string): boolean {
  return hasName(ROWID_NAMES, name)
}

/** The name that reaches the rowid beside these columns, if one is left. */
export function rowidName(columns: readonly string[]): string | undefined {
  return ROWID_NAMES.find((alias) => !hasName(columns, alias))
}

/** The tokens of an expression that may name a column: no function, and no qualifier. */
export function columnTokens(expression: string): Token[] {
  return codeTokens(expression).filter(
    (token, index, tokens) =>
      (token.kind === 'word' || token.kind === 'name') &&
      !['(', '.'].includes(tokens[index + 1]?.text ?? ''),
  )
}

export function usesColumn(expression: string, column: string): boolean {
  return columnTokens(expression).some((token) => sameName(unquote(token), column))
}

/** Whether the name occurs as a name. It may stand for something else that is called the same. */
export function mentions(sql: string, name: string): boolean {
  return codeTokens(sql).some(
    (token) => (token.kind === 'word' || token.kind === 'name') && sameName(unquote(token), name),
  )
}

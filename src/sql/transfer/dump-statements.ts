import { column, join, raw, sql, table } from '../build'
import { literal, quoteName, sameName } from '../quote'
import type { SchemaObject, TableInfo } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, isKeyword, tokenize, unquote } from '../tokens'
import type { Value } from '../value'

export const DUMP_START = 'PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\n'
export const DUMP_END = 'COMMIT;\n'
/** The only way to make `sqlite_stat1`. It analyses nothing. */
export const MAKE_STATISTICS = 'ANALYZE sqlite_master;\n'

export const HEADER_NUMBERS = ['user_version', 'application_id'].map((pragma) => ({
  read: raw(`PRAGMA main.${pragma}`),
  write: (value: Value): string => `PRAGMA ${pragma}=${literal(value)};\n`,
}))

/** In the order of their making, which is also the order in which triggers fire. */
export const SCHEMA_ROWS = raw(
  'SELECT type, name, sql FROM main.sqlite_master WHERE sql NOT NULL ORDER BY rowid',
)

/** A stored statement may end in a comment, which would swallow its semicolon. */
export function closed(statement: string): string {
  const last = [...tokenize(statement)].at(-1)
  if (last?.kind !== 'comment') return `${statement};\n`
  const open = last.text.startsWith('/*') && !last.text.slice(2).endsWith('*/')
  return `${statement}${open ? '*/' : '\n'};\n`
}

export function comment(text: string): string {
  return `${text.replace(/^/gm, '-- ')}\n`
}

/**
 * Declares a virtual table without its module, as the sqlite3 shell does. So its shadow tables can
 * be copied byte for byte, and a module that the reader lacks does not stop the load.
 */
export function declareVirtualTable({ name, sql: definition }: SchemaObject): string {
  const values = ['table', name, name, 0n, definition].map(literal).join(', ')
  return `PRAGMA writable_schema=ON;
INSERT INTO sqlite_master (type, name, tbl_name, rootpage, sql) VALUES (${values});
PRAGMA writable_schema=RESET;\n`
}

/** The statement with these collations turned into comments, and the names that it used. */
export function withoutCollations(
  statement: string,
  missing: readonly string[],
): { readonly text: string; readonly dropped: string[] } {
  const tokens = codeTokens(statement)
  const dropped = new Set<string>()
  let text = ''
  let copied = 0
  tokens.forEach((token, index) => {
    const next = tokens[index + 1]
    if (!next || !isKeyword(token, 'COLLATE')) return
    if (!missing.some((name) => sameName(name, unquote(next)))) return
    dropped.add(unquote(next))
    text += `${statement.slice(copied, token.start)}/* COLLATE ${next.text.replaceAll('*/', '* /')} */`
    copied = next.end
  })
  return { text: text + statement.slice(copied), dropped: [...dropped] }
}

/** A trigger made through ATTACH keeps that schema's name before its table, and will not load so. */
export function withoutSchemaName(trigger: string): string {
  const tokens = codeTokens(trigger)
  const [, schema, dot] = tokens.slice(tokens.findIndex((token) => isKeyword(token, 'ON')))
  if (!schema || dot?.text !== '.') return trigger
  return trigger.slice(0, schema.start) + trigger.slice(dot.end)
}

/** The name under which a table's rowid can be read, where no column holds it. */
export function hiddenRowid(info: TableInfo): string | undefined {
  if (info.withoutRowid || info.columns.some(({ isRowid }) => isRowid)) return undefined
  return ['rowid', '_rowid_', 'oid'].find(
    (alias) => !info.columns.some((c) => sameName(c.name, alias)),
  )
}

/** In the table's own order: an index could give another, or need a missing collation. */
export function selectStored(info: TableInfo, columns: readonly string[]): Sql {
  const list = join(columns.map((name) => column('t', name)))
  return sql`SELECT ${list} FROM ${table(info)} AS t NOT INDEXED`
}

export function emptyTable(name: string): string {
  return `DELETE FROM ${quoteName(name)};\n`
}

export function setSequence(name: Value, value: Value): string {
  return `DELETE FROM sqlite_sequence WHERE name = ${literal(name)};
INSERT INTO sqlite_sequence (name, seq) VALUES (${literal(name)}, ${literal(value)});\n`
}

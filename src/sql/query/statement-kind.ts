import { effectOf } from '../engine/effect'
import { savepointOf } from '../engine/redefinitions'
import { foldName } from '../quote'
import type { TableRef } from '../schema'
import { splitScript } from '../split'
import { codeTokens, isCode, isKeyword, tokenize, unquote } from '../tokens'

/** Whether a statement, as `splitScript` gives it, starts with one of these keywords. */
export function startsWith(statement: string, ...keywords: readonly string[]): boolean {
  const [first] = tokenize(statement)
  return isKeyword(first, ...keywords)
}

export function isSelect(statement: string): boolean {
  return startsWith(statement, 'SELECT', 'VALUES', 'WITH') && effectOf(statement) === 'read'
}

/** Where the statement proper starts, after any EXPLAIN or EXPLAIN QUERY PLAN. */
export function afterExplain(statement: string): number {
  for (const token of tokenize(statement)) {
    if (isCode(token) && !isKeyword(token, 'EXPLAIN', 'QUERY', 'PLAN')) return token.start
  }
  return statement.length
}

/** Whether a script leaves the database and the connection as they are. */
export function isReadOnly(script: string): boolean {
  for (const { text } of splitScript(script)) {
    // Many a PRAGMA acts when it is compiled, and so under EXPLAIN too.
    const proper = text.slice(afterExplain(text))
    if (effectOf(startsWith(proper, 'PRAGMA') ? proper : text) !== 'read') return false
  }
  return true
}

/** Those of the tables that a script may drop or rename, whole or by a column. */
export function reshapedTables(script: string, tables: readonly TableRef[]): TableRef[] {
  if (!/\b(drop|rename)\b/i.test(script)) return []
  const names = new Set<string>()
  for (const { text } of splitScript(script)) {
    const tokens = startsWith(text, 'ALTER', 'DROP') ? codeTokens(text) : []
    if (!isKeyword(tokens[1], 'TABLE', 'VIEW')) continue
    if (!tokens.some((token) => isKeyword(token, 'DROP', 'RENAME'))) continue
    for (const token of tokens.slice(2)) names.add(foldName(unquote(token)))
  }
  return tables.filter((table) => names.has(foldName(table.name)))
}

/** The savepoints that a script rolls back to. Undefined is the whole transaction. */
export function rollbackTargets(script: string): (string | undefined)[] {
  if (!/\brollback\b/i.test(script)) return []
  const rollbacks = [...splitScript(script)].filter(({ text }) => startsWith(text, 'ROLLBACK'))
  return [...new Set(rollbacks.map(({ text }) => savepointOf(text)))]
}

/** VACUUM renumbers rowids, by which pending changes find their rows. */
export function vacuums(script: string): boolean {
  if (!/\bvacuum\b/i.test(script)) return false
  return [...splitScript(script)].some(({ text }) => startsWith(text, 'VACUUM'))
}

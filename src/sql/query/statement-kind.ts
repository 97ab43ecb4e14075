import { splitScript } from '../split'
import { isCode, isKeyword, tokenize } from '../tokens'

const ROW_WRITES = ['INSERT', 'REPLACE', 'UPDATE', 'DELETE']
const QUERIES = ['SELECT', 'VALUES']

/** The keyword that says what a statement does, in upper case. A leading WITH is looked past. */
export function verbOf(statement: string): string {
  let depth = 0
  let inWith = false
  let afterGroup = false
  for (const token of tokenize(statement)) {
    if (!isCode(token)) continue
    if (!inWith && !isKeyword(token, 'WITH')) return token.text.toUpperCase()
    inWith = true
    // A common table may itself be named `replace`, but the verb always follows a bracket.
    if (afterGroup && isKeyword(token, ...QUERIES, ...ROW_WRITES)) return token.text.toUpperCase()
    if (token.text === '(') depth++
    afterGroup = token.text === ')' && --depth === 0
  }
  return inWith ? 'WITH' : ''
}

export function isQuery(verb: string): boolean {
  return QUERIES.includes(verb)
}

/** Only these set SQLite's count of changed rows; after any other it is stale. */
export function writesRows(verb: string): boolean {
  return ROW_WRITES.includes(verb)
}

/** Where the statement proper starts, after any EXPLAIN or EXPLAIN QUERY PLAN. */
export function afterExplain(statement: string): number {
  for (const token of tokenize(statement)) {
    if (isCode(token) && !isKeyword(token, 'EXPLAIN', 'QUERY', 'PLAN')) return token.start
  }
  return statement.length
}

/** Some PRAGMAs act when they are merely prepared, under EXPLAIN too. */
export function actsWhenPrepared(statement: string): boolean {
  return verbOf(statement.slice(afterExplain(statement))) === 'PRAGMA'
}

/** Whether a script is sure to change nothing. */
export function isReadOnly(script: string): boolean {
  for (const { text } of splitScript(script)) {
    const verb = verbOf(text)
    if (!isQuery(verb) && (verb !== 'EXPLAIN' || actsWhenPrepared(text))) return false
  }
  return true
}

/** VACUUM renumbers rowids, by which pending changes find their rows. */
export function vacuums(script: string): boolean {
  if (!/\bvacuum\b/i.test(script)) return false
  return [...splitScript(script)].some(({ text }) => verbOf(text) === 'VACUUM')
}

import { applyAffinity, parseNumber, type Affinity } from '../affinity'
import { expressionParts } from '../meaning/expression-parts'
import { tokenTree } from '../meaning/token-tree'
import { literal } from '../quote'
import { codeTokens, isKeyword, unquote } from '../tokens'
import { valueText, type Value } from '../value'

// The Default field holds a value, where a definition holds SQL: as SQL, 2024-01-01 is a subtraction.

const CLOCK = ['CURRENT_DATE', 'CURRENT_TIME', 'CURRENT_TIMESTAMP']
const KEYWORDS = ['NULL', 'TRUE', 'FALSE', ...CLOCK]
const PLAIN_NUMBER = /^-?((0|[1-9]\d*)(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i
const QUOTED = /^'(?:[^']|'')*'/
const BLOB = /^x'(?:[\da-f]{2})*'$/i

/** All in brackets, or led by a call or a quoted text; and without a column, which none may have. */
function isExpression(text: string): boolean {
  const nodes = tokenTree(text)
  const isGroup = nodes.length === 1 && /^\(.*\)$/s.test(text)
  const isJoined = QUOTED.test(text) && nodes[1]?.kind === 'symbol'
  if (!isGroup && !isJoined && !/^[a-z_]\w*\(/i.test(text)) return false
  return [...expressionParts(nodes)].every(
    (part) => part.kind === 'column' && isKeyword(part.path[0], ...KEYWORDS),
  )
}

function isNumber(text: string): boolean {
  if (!PLAIN_NUMBER.test(text)) return false
  // SQLite would round an integer that does not fit.
  return /[.e]/i.test(text) || typeof parseNumber(text) === 'bigint'
}

/** The SQL for what was typed into the Default field of a column with this affinity. */
export function typedDefault(typed: string, affinity: Affinity): string {
  const text = typed.trim()
  const word = text.toUpperCase()
  const isSql =
    text === '' ||
    ['NULL', ...CLOCK].includes(word) ||
    (affinity !== 'text' && (KEYWORDS.includes(word) || isNumber(text))) ||
    QUOTED.exec(text)?.[0] === text ||
    BLOB.test(text) ||
    isExpression(text)
  return isSql ? text : literal(text)
}

/** A default that is a text or a number. SQLite takes a name there for a text. */
export function constantOf(defaultSql: string): string | bigint | number | undefined {
  const [token, second] = codeTokens(defaultSql)
  if (!token || second || token.kind === 'number') return parseNumber(defaultSql)
  const isText = ['string', 'name', 'word'].includes(token.kind) && !isKeyword(token, ...KEYWORDS)
  return isText ? unquote(token) : undefined
}

/** Without its quotes, wherever typing that would give the same text again. */
export function shownDefault(defaultSql: string, affinity: Affinity): string {
  const value = constantOf(defaultSql)
  if (typeof value !== 'string' || /[\r\n]/.test(value)) return defaultSql
  return typedDefault(value, affinity) === literal(value) ? value : defaultSql
}

/** What a column of this affinity makes of a value. */
export function storedAs(value: Value, affinity: Affinity): Value {
  if (value === null || value instanceof Uint8Array || affinity === 'blob') return value
  return applyAffinity(valueText(value), affinity)
}

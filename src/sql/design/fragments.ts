import { Cursor, DefinitionError } from '../ddl/cursor'
import { readType } from '../ddl/parse-table'
import { codeTokens, tokenize } from '../tokens'

// What the user types into a field is spliced into a definition, so it must stay in its place.

export function refuse(message: string): never {
  throw new DefinitionError(message)
}

export function cleanExpression(typed: string, what: string): string {
  const text = typed.trim()
  if (codeTokens(text).length === 0) refuse(`${what} is empty.`)
  let depth = 0
  for (const { text: mark } of codeTokens(text)) {
    if (mark === '(') depth++
    if (mark === ')') depth--
    if (depth < 0 || mark === ';') refuse(`${what} has a stray “${mark}”.`)
  }
  if ([...tokenize(`${text}\n)`)].at(-1)?.text !== ')') {
    refuse(`${what} has a quote or comment that is not closed.`)
  }
  if (depth > 0) refuse(`${what} has a “(” that is not closed.`)
  return [...tokenize(text)].at(-1)?.text.startsWith('--') ? `${text}\n` : text
}

export function cleanType(typed: string, column: string): string {
  if (typed.trim() === '') return ''
  const text = cleanExpression(typed, `The type of ${column}`)
  const cursor = new Cursor(text)
  readType(cursor)
  if (!cursor.done) {
    refuse(
      `“${text}” is not a type. Give ${column} one such as INTEGER, TEXT or DECIMAL(10, 2), ` +
        'and set its constraints in their own fields.',
    )
  }
  return text
}

/** One token or a signed number: what DEFAULT takes without parentheses. */
export function isBareDefault(text: string): boolean {
  const [first, second, ...rest] = codeTokens(text)
  if (!second) return first?.kind !== 'symbol'
  return rest.length === 0 && /^[+-]$/.test(first?.text ?? '') && second.kind === 'number'
}

export function cleanDefault(typed: string, column: string): string {
  const text = cleanExpression(typed, `The default of ${column}`)
  if (isBareDefault(text)) return text
  const cursor = new Cursor(text)
  if (cursor.at('(')) cursor.list()
  return cursor.done ? text : `(${text})`
}

export function cleanCollation(typed: string, column: string): string {
  const text = cleanExpression(typed, `The collation of ${column}`)
  if (codeTokens(text).length > 1) refuse(`The collation of ${column} must be one name.`)
  return text
}

import type { Parameters, Sql } from '../statement'
import { codeTokens, isKeyword, tokenize } from '../tokens'
import type { Value } from '../value'

/** A query as a subquery: without its semicolon, and with a plain `?` for each parameter. */
export function rerunnable(text: string, parameters: Parameters): Sql | undefined {
  if (!isKeyword(codeTokens(text)[0], 'SELECT', 'WITH', 'VALUES')) return undefined
  const byName: Readonly<Record<string, Value>> = Array.isArray(parameters)
    ? {}
    : (parameters as Record<string, Value>)
  const byNumber: readonly Value[] = Array.isArray(parameters) ? parameters : []
  const numbers = new Map<string, number>()
  const values: Value[] = []
  let highest = 0
  const pieces = [...tokenize(text)].map((token) => {
    if (token.kind === 'comment' || token.text === ';') return ' '
    if (token.kind !== 'parameter') return token.text
    // SQLite gives each new parameter the number after the highest so far.
    const number = /^\?\d/.test(token.text)
      ? Number(token.text.slice(1))
      : (numbers.get(token.text) ?? highest + 1)
    if (token.text !== '?') numbers.set(token.text, number)
    highest = Math.max(highest, number)
    values.push(byName[token.text] ?? byNumber[number - 1] ?? null)
    return '?'
  })
  return { text: pieces.join(''), values }
}

import { parseNumber } from '../affinity'
import { sameName } from '../quote'
import { codeTokens, isKeyword, unquote, type Token } from '../tokens'
import type { Value } from '../value'

export interface Bound {
  readonly value: bigint | number
  readonly exclusive: boolean
}

/** What a table's simple CHECK constraints say about one column. */
export interface CheckRules {
  readonly min?: Bound
  readonly max?: Bound
  readonly choices?: readonly Value[]
}

type Tokens = readonly Token[]

/** The index of the parenthesis that closes the one at `open`. */
function closing(tokens: Tokens, open: number): number {
  let depth = 0
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index]?.text === '(') depth++
    if (tokens[index]?.text === ')' && --depth === 0) return index
  }
  return tokens.length
}

function unwrap(tokens: Tokens): Tokens {
  const wrapped = tokens[0]?.text === '(' && closing(tokens, 0) === tokens.length - 1
  return wrapped ? unwrap(tokens.slice(1, -1)) : tokens
}

/** Splits at a word or symbol outside parentheses. The AND of a BETWEEN does not count. */
function split(tokens: Tokens, separator: string): Tokens[] {
  const parts: Tokens[] = []
  let start = 0
  let between = false
  for (let index = 0; index < tokens.length; index++) {
    const text = tokens[index]?.text.toUpperCase()
    if (text === '(') index = closing(tokens, index)
    else if (text === 'BETWEEN') between = true
    else if (text === 'AND' && between) between = false
    else if (text === separator) {
      parts.push(tokens.slice(start, index))
      start = index + 1
    }
  }
  return [...parts, tokens.slice(start)]
}

function constant(tokens: Tokens): Value | undefined {
  const [first] = tokens
  // Old schemas write their strings in double quotes.
  if (tokens.length === 1 && first && /^['"]/.test(first.text)) return unquote(first)
  return parseNumber(tokens.map((token) => token.text).join(''))
}

function bound(tokens: Tokens | undefined, exclusive: boolean): Bound | undefined {
  const value = tokens && constant(tokens)
  return typeof value === 'bigint' || typeof value === 'number' ? { value, exclusive } : undefined
}

function names(token: Token | undefined, column: string): boolean {
  return (token?.kind === 'word' || token?.kind === 'name') && sameName(unquote(token), column)
}

function comparison(tokens: Tokens, column: string): CheckRules {
  const reversed = !names(tokens[0], column)
  if (reversed && !names(tokens.at(-1), column)) return {}
  const operator = tokens.at(reversed ? -2 : 1)?.text.toUpperCase() ?? ''
  const rest = reversed ? tokens.slice(0, -2) : tokens.slice(2)
  if (/^[<>]=?$/.test(operator)) {
    const limit = bound(rest, operator.length === 1)
    return operator.startsWith('>') === reversed ? { max: limit } : { min: limit }
  }
  if (operator === 'BETWEEN' && !reversed) {
    const [low, high] = split(rest, 'AND')
    return { min: bound(low, false), max: bound(high, false) }
  }
  if (!/^(==?|IN)$/.test(operator) || (reversed && operator === 'IN')) return {}
  const listed = split(unwrap(rest), ',').filter((item) => !isKeyword(item[0], 'NULL'))
  const choices = listed.map(constant)
  return choices.every((choice) => choice !== undefined) ? { choices } : {}
}

function allOf(rules: readonly CheckRules[]): CheckRules {
  return {
    min: rules.findLast((rule) => rule.min)?.min,
    max: rules.findLast((rule) => rule.max)?.max,
    choices: rules.findLast((rule) => rule.choices)?.choices,
  }
}

function expression(wrapped: Tokens, column: string): CheckRules {
  const tokens = unwrap(wrapped)
  const isNullTest = (part: Tokens): boolean =>
    part.length === 3 && names(part[0], column) && isKeyword(part[2], 'NULL')
  const alternatives = split(tokens, 'OR')
  if (alternatives.length > 1) {
    const rules = alternatives
      .filter((part) => !isNullTest(unwrap(part)))
      .map((part) => expression(part, column))
    if (rules.length <= 1) return rules[0] ?? {}
    const listed = rules.every((rule) => rule.choices)
    return listed ? { choices: rules.flatMap((rule) => rule.choices ?? []) } : {}
  }
  const conditions = split(tokens, 'AND')
  if (conditions.length === 1) return comparison(tokens, column)
  return allOf(conditions.map((part) => expression(part, column)))
}

/** Reads a CREATE TABLE statement once, and gives the rules of any of its columns. */
export function checkRules(createSql: string): (column: string) => CheckRules {
  const tokens = codeTokens(createSql)
  const checks = tokens.flatMap((token, index) =>
    isKeyword(token, 'CHECK') ? [tokens.slice(index + 2, closing(tokens, index + 1))] : [],
  )
  return (column) =>
    allOf(
      checks
        .filter((check) => check.some((token) => names(token, column)))
        .map((check) => expression(check, column)),
    )
}

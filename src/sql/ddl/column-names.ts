import { codeTokens, unquote } from '../tokens'

/**
 * The names that start the items of a CREATE TABLE. The first word of a table constraint is among
 * them, so this tells whether a column is there, and is no list of columns to show.
 */
export function columnNamesIn(sql: string): Set<string> {
  const names = new Set<string>()
  let depth = 0
  let startsItem = false
  for (const token of codeTokens(sql)) {
    if (startsItem) names.add(unquote(token))
    if (token.text === '(') depth++
    if (token.text === ')') depth--
    startsItem = depth === 1 && (token.text === '(' || token.text === ',')
  }
  return names
}

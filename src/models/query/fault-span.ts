import type { ErrorData } from '@/sql/error'
import type { Span } from '@/sql/protocol/query'
import { sameName } from '@/sql/quote'
import { codeTokens, unquote, type Token } from '@/sql/tokens'

/** Where SQLite gives no offset, its message often names the token. */
const NAMED = /^near "(.*)": syntax|^no such \w+(?: \w+)?: (.*)|has no column named (.*)/s

function tokensAtFault(tokens: readonly Token[], error: ErrorData): readonly (Token | undefined)[] {
  const offset = 'offset' in error ? error.offset : undefined
  if (offset !== undefined) {
    const first = tokens.findIndex((token) => token.end > offset)
    let last = first
    while (tokens[last + 1]?.text === '.' && tokens[last + 2]) last += 2
    return [tokens.at(first), tokens.at(last)]
  }
  if (error.message.includes('incomplete input')) return [tokens.at(-1)]
  const name = NAMED.exec(error.message)?.slice(1).find(Boolean) ?? ''
  const spelled = (wanted: string): Token | undefined =>
    tokens.find((token) => token.text === wanted || sameName(unquote(token), wanted))
  const named = name ? (spelled(name) ?? spelled(name.replace(/^.*?\./, ''))) : undefined
  return named ? [named] : [tokens[0], tokens.at(-1)]
}

/** The text to underline for an error in a statement that starts at `start` of its script. */
export function faultSpan(statement: string, start: number, error: ErrorData): Span {
  const [first, last = first] = tokensAtFault(codeTokens(statement), error)
  return { start: start + (first?.start ?? 0), end: start + (last?.end ?? statement.length) }
}

import { BLOB_LIMITS } from '@/sql/column-formats/blobs/blob-kind'
import { jsonTokens, startsLikeJson } from '@/sql/json/json-text'

export interface JsonPiece {
  readonly text: string
  readonly kind?: 'key' | 'string' | 'number' | 'word'
}

const MAX_INDENT = 40

/** Whether the text is a JSON object or array, of a size that can be parsed without stalling the page. */
export function isJson(text: string): boolean {
  return text.length <= BLOB_LIMITS.bytes && startsLikeJson(text)
}

export function scalarKind(token: string): 'string' | 'number' | 'word' {
  return token.startsWith('"') ? 'string' : /^[tfn]/.test(token) ? 'word' : 'number'
}

/** Indents valid JSON token by token, so numbers keep every digit and repeated keys stay. */
export function* jsonPieces(json: string): Generator<JsonPiece> {
  const open: string[] = []
  const newLine = (): string => `\n${'  '.repeat(Math.min(open.length, MAX_INDENT))}`
  let previous = ''
  for (const token of jsonTokens(json)) {
    const isFirst = previous === '{' || previous === '['
    if (token === '}' || token === ']') {
      open.pop()
      yield { text: isFirst ? token : newLine() + token }
    } else if (token === ',') yield { text: token + newLine() }
    else if (token === ':') yield { text: ': ' }
    else {
      if (isFirst) yield { text: newLine() }
      if (token === '{' || token === '[') {
        open.push(token)
        yield { text: token }
      } else {
        const isKey = open.at(-1) === '{' && previous !== ':'
        yield { text: token, kind: isKey ? 'key' : scalarKind(token) }
      }
    }
    previous = token
  }
}

export function indentedJson(json: string): string {
  return Array.from(jsonPieces(json), ({ text }) => text).join('')
}

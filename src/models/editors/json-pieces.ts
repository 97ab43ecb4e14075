export interface JsonPiece {
  readonly text: string
  readonly kind?: 'key' | 'string' | 'number' | 'word'
}

/** Parsing more than this would stall the page. */
const MAX_JSON_LENGTH = 2_000_000
const MAX_INDENT = 40
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g

/** Whether the text is a JSON object or array, of a size that can be formatted. */
export function isJson(text: string): boolean {
  if (text.length > MAX_JSON_LENGTH || !/^\s*[{[]/.test(text)) return false
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Indents valid JSON token by token, so numbers keep every digit and repeated keys stay. */
export function* jsonPieces(json: string): Generator<JsonPiece> {
  const open: string[] = []
  const newLine = (): string => `\n${'  '.repeat(Math.min(open.length, MAX_INDENT))}`
  let previous = ''
  for (const [token] of json.matchAll(TOKEN)) {
    if (token === '{' || token === '[') {
      open.push(token)
      yield { text: token + newLine() }
    } else if (token === '}' || token === ']') {
      open.pop()
      yield { text: newLine() + token }
    } else if (token === ',') yield { text: token + newLine() }
    else if (token === ':') yield { text: ': ' }
    else if (/^[{[]/.test(token)) yield { text: token.replace(/\s/g, '') }
    else if (token.startsWith('"')) {
      yield { text: token, kind: open.at(-1) === '{' && previous !== ':' ? 'key' : 'string' }
    } else yield { text: token, kind: /^[tfn]/.test(token) ? 'word' : 'number' }
    previous = token
  }
}

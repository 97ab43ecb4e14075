import { toError } from '../error'
import { formatCount } from '../quantities'

/** SQLite's own limit. */
export const MAX_JSON_DEPTH = 1000

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s{}[\],:"]+/g
const OPENING = /^\s*(\[\s*)*(\{\s*"[^"]*"\s*:|\[\s*("|(-?\d[\d.e+-]*|true|false|null)\s*[,\]]))/

/** The tokens of valid JSON as they are written, so numbers keep every digit and repeated keys stay. */
export function* jsonTokens(json: string): Generator<string> {
  for (const [token] of json.matchAll(TOKEN)) yield token
}

function isTooDeep(json: string): boolean {
  if (json.length <= MAX_JSON_DEPTH * 2) return false
  let depth = 0
  for (const token of jsonTokens(json)) {
    if (token === ']' || token === '}') depth--
    else if ((token === '[' || token === '{') && ++depth > MAX_JSON_DEPTH) return true
  }
  return false
}

function syntaxFault(text: string): string | undefined {
  try {
    JSON.parse(text)
    return undefined
  } catch (error) {
    return toError(error).message.replace(/^JSON(\.parse| Parse error): | is not valid JSON$/g, '')
  }
}

/** Why SQLite would not take a text as JSON, in a sentence. Undefined where it would. */
export function jsonFault(text: string): string | undefined {
  const fault = syntaxFault(text)
  if (fault !== undefined) return `This is not valid JSON: ${fault}.`
  if (!isTooDeep(text)) return undefined
  return `This JSON is nested more than ${formatCount(MAX_JSON_DEPTH)} deep, which SQLite refuses.`
}

/** Whether a text is a JSON object or array. `isCut`: it is only the start of a longer one. */
export function startsLikeJson(text: string, isCut = false): boolean {
  return isCut ? OPENING.test(text) : /^\s*[{[]/.test(text) && syntaxFault(text) === undefined
}

import { isCode, isKeyword, symbolFinder, tokenize, type Token } from './tokens'

export interface ScriptStatement {
  /** From its first token to its semicolon. */
  readonly text: string
  readonly start: number
  readonly end: number
  /** False for a last statement that no semicolon closes. */
  readonly closed: boolean
}

type State = 'start' | 'plain' | 'explain' | 'create' | 'trigger' | 'semicolon' | 'end'

/** A trigger's body holds semicolons, so only `; END ;` closes it, as in `sqlite3_complete`. */
function nextState(state: State, token: Token): State {
  const inTrigger = state === 'trigger' || state === 'semicolon'
  if (token.text === ';') return inTrigger ? 'semicolon' : 'start'
  switch (state) {
    case 'start':
    case 'explain':
      if (isKeyword(token, 'EXPLAIN', 'QUERY', 'PLAN')) return 'explain'
      return isKeyword(token, 'CREATE') ? 'create' : 'plain'
    case 'create':
      if (isKeyword(token, 'TEMP', 'TEMPORARY')) return 'create'
      return isKeyword(token, 'TRIGGER') ? 'trigger' : 'plain'
    case 'semicolon':
      return isKeyword(token, 'END') ? 'end' : 'trigger'
    case 'end':
      return 'trigger'
    default:
      return state
  }
}

const findSemicolon = symbolFinder(';')
/** Space, up to a word that cannot begin a trigger. */
const PLAIN_START = /[ \t\n\r]*(?=[a-z])(?!create|explain|query|plan)/iy

/** Outside a trigger the next semicolon closes a statement, so most need no tokenizing. */
function plainStatement(script: string, from: number): ScriptStatement | undefined {
  PLAIN_START.lastIndex = from
  if (!PLAIN_START.test(script)) return undefined
  const start = PLAIN_START.lastIndex
  const end = findSemicolon(script, start) + 1
  return end > 0 ? { text: script.slice(start, end), start, end, closed: true } : undefined
}

function nextStatement(script: string, from: number): ScriptStatement | undefined {
  const plain = plainStatement(script, from)
  if (plain) return plain
  let state: State = 'start'
  let start = 0
  let end = 0
  for (const token of tokenize(script, from)) {
    if (!isCode(token)) continue
    const previous: State = state
    if (previous === 'start') start = token.start
    end = token.end
    state = nextState(previous, token)
    if (state === 'start' && previous !== 'start') {
      return { text: script.slice(start, end), start, end, closed: true }
    }
    const afterComment = previous === 'start' && plainStatement(script, start)
    if (afterComment) return afterComment
  }
  if (state === 'start') return undefined
  return { text: script.slice(start, end), start, end, closed: false }
}

/** Splits a script by SQLite's rules, without preparing anything. Empty statements are dropped. */
export function* splitScript(script: string): Generator<ScriptStatement> {
  for (let next = nextStatement(script, 0); next; next = nextStatement(script, next.end)) yield next
}

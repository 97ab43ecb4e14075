import type { Connection } from '@/client/connection'
import type { ErrorData } from '@/sql/error'
import type { Span } from '@/sql/protocol/query'
import { startsWith } from '@/sql/query/statement-kind'
import { foldName } from '@/sql/quote'
import { splitScript, type ScriptStatement } from '@/sql/split'
import { codeTokens, isKeyword, unquote, type Token } from '@/sql/tokens'
import { faultSpan } from './fault-span'

export interface Problem extends Span {
  readonly message: string
  readonly severity: 'error' | 'warning'
}

/** Bounds on one check, which keep it short beside the user's own requests. */
const MAX_STATEMENTS = 200
const MAX_STATEMENT_LENGTH = 100_000
const HEAD_LENGTH = 1000

const SCHEMA_VERB = /^(create|alter|drop|attach|detach)\b/i
const SYNTAX_ERROR = /syntax error|unrecognized token|incomplete input/
/** Stands among the redefined names for those of an attached database, which are not known. */
const ATTACHED = '\0'
const OBJECT_KINDS = ['TABLE', 'VIEW', 'INDEX', 'TRIGGER']

function nameOf(token: Token | undefined): string[] {
  return token ? [foldName(unquote(token))] : []
}

/** The names whose meaning a statement changes. */
function redefinedNames(statement: string): string[] {
  if (!SCHEMA_VERB.test(statement)) return []
  const tokens = codeTokens(statement.slice(0, HEAD_LENGTH)).filter(({ text }) => text !== ';')
  if (startsWith(statement, 'ATTACH')) return [...nameOf(tokens.at(-1)), ATTACHED]
  if (startsWith(statement, 'DETACH')) return nameOf(tokens.at(-1))
  let at = tokens.findIndex((token) => isKeyword(token, ...OBJECT_KINDS)) + 1
  while (isKeyword(tokens[at], 'IF', 'NOT', 'EXISTS')) at++
  if (tokens[at + 1]?.text === '.') at += 2
  const renamed = isKeyword(tokens[at + 1], 'RENAME') && isKeyword(tokens[at + 2], 'TO')
  return [...nameOf(tokens[at]), ...(renamed ? nameOf(tokens[at + 3]) : [])]
}

/** `redefined` holds the end of the first statement that changed each name's meaning. */
function judge(
  statement: ScriptStatement,
  error: ErrorData,
  redefined: ReadonlyMap<string, number>,
): Problem | undefined {
  const { message } = error
  if (message.includes('incomplete input') && !statement.closed) return undefined
  if (!SYNTAX_ERROR.test(message)) {
    const changedEarlier = (name: string): boolean =>
      (redefined.get(name) ?? Infinity) <= statement.start
    if (codeTokens(statement.text).flatMap(nameOf).some(changedEarlier)) return undefined
    // A table of an attached database can be named without its schema.
    if (changedEarlier(ATTACHED) && message.startsWith('no such')) return undefined
  }
  // This is what every CREATE says once it has been run.
  const severity = message.endsWith('already exists') ? 'warning' : 'error'
  return { ...faultSpan(statement.text, statement.start, error), message, severity }
}

/**
 * What SQLite would refuse in the statements that touch `window`. Nothing is run, so a statement
 * that depends on a schema change earlier in the script is checked for syntax alone.
 */
export async function checkScript(
  connection: Pick<Connection, 'request'>,
  script: string,
  window: Span,
): Promise<Problem[]> {
  const redefined = new Map<string, number>()
  const statements: ScriptStatement[] = []
  for (const statement of splitScript(script)) {
    if (statement.start > window.end || statements.length === MAX_STATEMENTS) break
    if (statement.end >= window.start && statement.text.length <= MAX_STATEMENT_LENGTH) {
      statements.push(statement)
    }
    for (const name of redefinedNames(statement.text)) {
      if (!redefined.has(name)) redefined.set(name, statement.end)
    }
  }
  if (statements.length === 0) return []
  const texts = statements.map(({ text }) => text)
  const errors = await connection.request('query.check', texts)
  return statements.flatMap((statement, index) => {
    const error = errors[index]
    return (error && judge(statement, error, redefined)) ?? []
  })
}

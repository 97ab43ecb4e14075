import { foldName } from '../quote'
import { codeTokens, isKeyword, unquote } from '../tokens'
import type { Effect } from './effect'

const PLAIN_TRANSACTION = /^(begin|commit|end|rollback)\s*;?$/i

/** The savepoint that a statement makes, releases or rolls back to. Absent for the whole transaction. */
export function savepointOf(statement: string): string | undefined {
  if (PLAIN_TRANSACTION.test(statement)) return undefined
  const tokens = codeTokens(statement).filter(({ text }) => text !== ';')
  const name = tokens.at(-1)
  const named = tokens.some((token) => isKeyword(token, 'SAVEPOINT', 'RELEASE', 'TO'))
  return named && name ? foldName(unquote(name)) : undefined
}

/** The folded name that a CREATE or ALTER leaves a table or view with. */
function definedName(statement: string): string | undefined {
  const tokens = codeTokens(statement)
  const kind = tokens.slice(0, 3).findIndex((token) => isKeyword(token, 'TABLE', 'VIEW'))
  if (kind < 0 || !isKeyword(tokens[0], 'CREATE', 'ALTER')) return undefined
  let at = kind + (isKeyword(tokens[kind + 2], 'NOT') ? 4 : 1)
  if (tokens[at + 1]?.text === '.') at += 2
  if (isKeyword(tokens[at + 1], 'RENAME') && isKeyword(tokens[at + 2], 'TO')) at += 3
  const name = tokens[at]
  return name && foldName(unquote(name))
}

interface Level {
  readonly savepoint?: string
  readonly names: Set<string>
}

/** The tables and views that one transaction has made or altered, savepoint by savepoint. */
export class Redefinitions {
  private readonly levels: Level[] = [{ names: new Set() }]

  /** Takes each statement of the transaction that succeeded. */
  note(statement: string, effect: Effect): void {
    const { levels } = this
    if (effect === 'schema') {
      const name = definedName(statement)
      if (name !== undefined) levels.at(-1)?.names.add(name)
    }
    if (effect !== 'begin' && effect !== 'commit' && effect !== 'rollback') return
    const savepoint = savepointOf(statement)
    if (savepoint === undefined) return
    const at = levels.findLastIndex((level) => level.savepoint === savepoint)
    const ended = effect === 'begin' || at < 0 ? [] : levels.splice(at)
    if (effect !== 'commit') levels.push({ savepoint, names: new Set() })
    else for (const { names } of ended) for (const name of names) levels.at(-1)?.names.add(name)
  }

  /** Of two savepoints with one name it takes the outer, since a script may release the inner. */
  since(savepoint: string | undefined): string[] {
    const at = this.levels.findIndex((level) => level.savepoint === savepoint)
    return at < 0 ? [] : this.levels.slice(at).flatMap(({ names }) => [...names])
  }
}

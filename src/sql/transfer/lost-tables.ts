import { foldName } from '../quote'
import type { TableRef } from '../schema'
import { splitScript } from '../split'
import { codeTokens, isKeyword, unquote, type Token } from '../tokens'

export interface LostTables {
  readonly dropped: readonly string[]
  readonly emptied: readonly string[]
}

const nameOf = (token: Token | undefined): string => (token ? foldName(unquote(token)) : '')

/** Those of the tables and views that a script drops, or from which it deletes every row. */
export function lostTables(script: string, tables: readonly TableRef[]): LostTables {
  const own = tables.filter(({ name }) => !/^sqlite_/i.test(name))
  const known = new Map(own.map(({ name }) => [foldName(name), name]))
  const dropped = new Set<string>()
  const emptied = new Set<string>()
  for (const { text } of splitScript(script)) {
    const tokens = codeTokens(text).filter((token) => token.text !== ';')
    const [verb, second] = tokens
    const renames = isKeyword(tokens.at(-3), 'RENAME') && isKeyword(tokens.at(-2), 'TO')
    const subject = nameOf(tokens.at(renames ? -4 : -1))
    const name = known.get(subject)
    if (name === undefined) continue
    if (renames) {
      known.delete(subject)
      known.set(nameOf(tokens.at(-1)), name)
    } else if (isKeyword(verb, 'DROP') && isKeyword(second, 'TABLE', 'VIEW')) dropped.add(name)
    else if (deletesAll(text)) emptied.add(name)
  }
  return { dropped: [...dropped], emptied: [...emptied].filter((name) => !dropped.has(name)) }
}

export function deletesAll(statement: string): boolean {
  const tokens = codeTokens(statement)
  return isKeyword(tokens[0], 'DELETE') && !tokens.some((token) => isKeyword(token, 'WHERE'))
}

/** Such as "drops “a”, and empties “b”". Empty where nothing is lost. */
export function describeLoss({ dropped, emptied }: LostTables): string {
  const list = (verb: string, names: readonly string[]): string[] =>
    names.length > 0
      ? [`${verb} ${new Intl.ListFormat('en').format(names.map((name) => `“${name}”`))}`]
      : []
  return [...list('drops', dropped), ...list('empties', emptied)].join(', and ')
}

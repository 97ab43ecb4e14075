import type { RowChange } from '../edit'
import { foldName } from '../quote'
import type { TableInfo } from '../schema'
import { codeTokens, isKeyword, unquote, type Token } from '../tokens'

type Trigger = TableInfo['triggers'][number]

/** One statement of a trigger that writes. Names are folded. */
interface TriggerWrite {
  readonly kind: RowChange['kind']
  readonly table: string
  /** For an update: names among which are those of the columns that it sets. */
  readonly names: readonly string[]
}

/** What a trigger listens for, reads and writes. Names are folded. */
interface TriggerUse {
  readonly event: RowChange['kind']
  /** The list of `UPDATE OF`. */
  readonly of: readonly string[]
  /** The columns that it reads from `NEW`. */
  readonly reads: readonly string[]
  /** The columns that it reads from `OLD`. */
  readonly readsOld: readonly string[]
  readonly writes: readonly TriggerWrite[]
}

const nameOf = (token: Token | undefined): string => (token ? foldName(unquote(token)) : '')

/** The names before each `=` of a SET list, in brackets or not. */
function assigned(tokens: readonly Token[]): string[] {
  const names: string[] = []
  let [depth, inList, atTarget] = [0, false, false]
  for (const token of tokens) {
    depth += Number(token.text === '(') - Number(token.text === ')')
    if (isKeyword(token, 'SET')) inList = atTarget = true
    else if (token.text === '=' || token.text === '==') atTarget = false
    else if (token.text === ',' && depth === 0) atTarget = inList
    else if (atTarget) names.push(nameOf(token))
  }
  return names
}

function writesOf(tokens: readonly Token[]): TriggerWrite[] {
  const [verb] = tokens
  if (!isKeyword(verb, 'INSERT', 'REPLACE', 'UPDATE', 'DELETE')) return []
  let at = isKeyword(tokens[1], 'OR') ? 3 : 1
  if (isKeyword(tokens[at], 'INTO', 'FROM')) at++
  const table = nameOf(tokens[tokens[at + 1]?.text === '.' ? at + 2 : at])
  if (isKeyword(verb, 'DELETE')) return [{ kind: 'delete', table, names: [] }]
  const update = { kind: 'update', table, names: assigned(tokens) } as const
  if (isKeyword(verb, 'UPDATE')) return [update]
  return [{ kind: 'insert', table, names: [] }, ...(update.names.length > 0 ? [update] : [])]
}

/** BEGIN can also be a name, so the body starts at the first one that a statement follows. */
function bodyOf(tokens: readonly Token[]): Token[][] {
  const verbs = ['INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'SELECT', 'VALUES', 'WITH']
  const begin = tokens.findIndex(
    (token, at) => isKeyword(token, 'BEGIN') && isKeyword(tokens[at + 1], ...verbs),
  )
  const statements: Token[][] = [[]]
  for (const token of tokens.slice(begin + 1)) {
    if (token.text === ';') statements.push([])
    else statements.at(-1)?.push(token)
  }
  return statements
}

function readUse({ sql }: Trigger): TriggerUse {
  const all = codeTokens(sql)
  const tokens = all.slice(all.findIndex((token) => isKeyword(token, 'INSERT', 'UPDATE', 'DELETE')))
  const on = tokens.findIndex((token) => isKeyword(token, 'ON'))
  const listed = tokens.slice(2, on).filter((token) => token.text !== ',')
  const readFrom = (row: string): string[] =>
    tokens.flatMap((token, at) =>
      nameOf(token) === row && tokens[at + 1]?.text === '.' ? nameOf(tokens[at + 2]) : [],
    )
  return {
    event: nameOf(tokens[0]) as RowChange['kind'],
    of: listed.map(nameOf),
    reads: readFrom('new'),
    readsOld: readFrom('old'),
    writes: bodyOf(tokens.slice(on)).flatMap(writesOf),
  }
}

const known = new WeakMap<Trigger, TriggerUse>()

export function triggerUse(trigger: Trigger): TriggerUse {
  const use = known.get(trigger) ?? readUse(trigger)
  known.set(trigger, use)
  return use
}

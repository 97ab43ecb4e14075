import { isKeyword, unquote, type Token } from '../tokens'
import { isReserved } from './vocabulary'

/** Something that a statement reads from or writes to. */
export interface TableUse {
  readonly schema?: string
  /** Empty for a subquery. */
  readonly name: string
  readonly alias?: string
  /** Known from the text itself, for a subquery or a common table. */
  readonly columns?: readonly string[]
  /** The position of its first token. */
  readonly at: number
}

const TABLE_LEADS = ['FROM', 'JOIN', 'INTO', 'UPDATE']
const COMPOUNDS = ['UNION', 'INTERSECT', 'EXCEPT']
const CLAUSES = [
  ...TABLE_LEADS,
  ...'SELECT WHERE GROUP HAVING ORDER LIMIT WINDOW SET VALUES RETURNING'.split(' '),
]

export function isName(token: Token | undefined): token is Token {
  return token?.kind === 'name' || (token?.kind === 'word' && !isReserved(token.text))
}

/** The position of the bracket that closes the one at `open`, or else the end. */
function closing(tokens: readonly Token[], open: number): number {
  for (let index = open, depth = 0; index < tokens.length; index++) {
    if (tokens[index]?.text === '(') depth++
    if (tokens[index]?.text === ')' && --depth === 0) return index
  }
  return tokens.length
}

/** The positions from `from` up to `to` that no bracket between them encloses. */
function* level(tokens: readonly Token[], from: number, to: number): Generator<number> {
  for (let index = from; index < to; index++) {
    yield index
    if (tokens[index]?.text === '(') index = closing(tokens, index)
  }
}

/** The positions of the brackets that are open at `position`, innermost first. */
export function openBrackets(tokens: readonly Token[], position: number): number[] {
  const open: number[] = []
  tokens.slice(0, position).forEach((token, index) => {
    if (token.text === '(') open.push(index)
    if (token.text === ')') open.pop()
  })
  return open.reverse()
}

/** The names of the result columns of the SELECT, or of the plain list, in the brackets at `open`. */
function namesIn(tokens: readonly Token[], open: number): string[] {
  const names: string[] = []
  const close = closing(tokens, open)
  for (const index of [...level(tokens, open + 1, close), close]) {
    const last = index === close || isKeyword(tokens[index], 'FROM', ...COMPOUNDS)
    const before = tokens[index - 1]
    if ((last || tokens[index]?.text === ',') && isName(before)) names.push(unquote(before))
    if (last) break
  }
  return names
}

/** The tables that a statement's WITH clauses define. */
export function commonTables(tokens: readonly Token[]): TableUse[] {
  return tokens.flatMap((token, at) => {
    const before = tokens[at - 1]
    if (!isName(token) || !(isKeyword(before, 'WITH', 'RECURSIVE') || before?.text === ','))
      return []
    const listed = tokens[at + 1]?.text === '('
    let body = listed ? closing(tokens, at + 1) + 1 : at + 1
    if (!isKeyword(tokens[body], 'AS')) return []
    while (isKeyword(tokens[body], 'AS', 'NOT', 'MATERIALIZED')) body++
    if (tokens[body]?.text !== '(') return []
    return [{ name: unquote(token), columns: namesIn(tokens, listed ? at + 1 : body), at }]
  })
}

function sourceAt(tokens: readonly Token[], at: number): TableUse | undefined {
  const first = tokens[at]
  let source: TableUse
  let next = at + 1
  if (first?.text === '(') {
    source = { name: '', columns: namesIn(tokens, at), at }
    next = closing(tokens, at) + 1
  } else if (isName(first) || isKeyword(first, 'TEMP')) {
    const second = tokens[at + 1]?.text === '.' ? tokens[at + 2] : undefined
    const name = first ? unquote(first) : ''
    source = second ? { schema: name, name: unquote(second), at } : { name, at }
    if (second) next += 2
  } else return undefined
  if (isKeyword(tokens[next], 'AS')) next++
  const alias = tokens[next]
  return isName(alias) ? { ...source, alias: unquote(alias) } : source
}

/** Whether a table's name belongs at `position`. */
export function expectsTable(tokens: readonly Token[], position: number): boolean {
  const before = tokens[position - 1]
  if (isKeyword(before, 'FROM')) return !isKeyword(tokens[position - 2], 'DISTINCT')
  if (isKeyword(before, ...TABLE_LEADS)) return !isKeyword(tokens[position - 2], 'DO')
  if (isKeyword(before, 'ON')) return tokens.slice(1, 3).some((t) => isKeyword(t, 'INDEX'))
  if (before?.text !== ',') return false
  for (let index = position - 2, depth = 0; index >= 0 && depth >= 0; index--) {
    const token = tokens[index]
    if (token?.text === ')') depth++
    else if (token?.text === '(') depth--
    else if (depth === 0 && isKeyword(token, ...CLAUSES)) return isKeyword(token, 'FROM', 'JOIN')
  }
  return false
}

/** The sources that a column at `position` may belong to: its own SELECT's, then the outer ones'. */
export function sourcesAt(tokens: readonly Token[], position: number): TableUse[] {
  return [...openBrackets(tokens, position), -1].flatMap((open) => {
    let sources: TableUse[] = []
    let inFrom = false
    for (const index of level(tokens, open + 1, open < 0 ? tokens.length : closing(tokens, open))) {
      const token = tokens[index]
      if (isKeyword(token, ...COMPOUNDS) || token?.text === ';') {
        if (index >= position) break
        sources = []
      }
      if (isKeyword(token, ...CLAUSES)) inFrom = isKeyword(token, 'FROM', 'JOIN')
      const leads = token?.text === ',' ? inFrom : expectsTable(tokens, index + 1)
      const source = leads ? sourceAt(tokens, index + 1) : undefined
      if (source) sources.push(source)
    }
    return sources
  })
}

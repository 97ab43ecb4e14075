import { parseHead } from '../ddl/parse-create'
import { foldName } from '../quote'
import { isKeyword, unquote } from '../tokens'
import { listOf, tokenTree, type Nodes } from './token-tree'

/** What a full-text table reads by name. SQLite rewrites none of these names in a rename. */
export interface FullTextContent {
  readonly table: string
  /** Absent where it takes every column that the table has, in their order. */
  readonly columns?: readonly string[]
  /** The columns that hold a row's id and language. */
  readonly keys: readonly string[]
}

const OPTIONS = ['content', 'content_rowid', 'languageid']

function moduleCall(sql: string): { module: string; terms: Nodes[] } {
  const { name } = parseHead(sql)
  const [, module, call] = tokenTree(sql).filter(({ start }) => start >= name.end)
  return { module: foldName(module ? unquote(module) : ''), terms: listOf(call?.inside ?? []) }
}

/**
 * The `content=` of a virtual table, whose `table` is empty if it keeps no content at all.
 * Undefined where it keeps its own, as FTS3 always does, and for any other module.
 */
export function fullTextContent(sql: string): FullTextContent | undefined {
  const { module, terms } = moduleCall(sql)
  if (module !== 'fts4' && module !== 'fts5') return undefined
  const options = new Map<string, string>()
  const columns: string[] = []
  for (const [first, second, ...value] of terms) {
    if (!first || (module === 'fts4' && second && isKeyword(first, 'TOKENIZE'))) continue
    // FTS5 takes any start of an option's name.
    const option = OPTIONS.find((each) => each.startsWith(foldName(first.text)))
    if (second?.text !== '=') columns.push(unquote(first))
    else if (option) options.set(option, value.map(unquote).join(''))
  }
  const table = options.get('content')
  if (table === undefined) return undefined
  const language = options.get('languageid')
  const keys = [options.get('content_rowid') ?? 'rowid', ...(language ? [language] : [])]
  return { table, columns: columns.length > 0 ? columns : undefined, keys }
}

/** For a table that lists the words of a full-text table, whose name may follow its schema's. */
export function wordListContent(sql: string): FullTextContent | undefined {
  const { module, terms } = moduleCall(sql)
  const [name] = { fts4aux: terms.at(-1), fts5vocab: terms.at(-2) }[module] ?? []
  return name && { table: unquote(name), columns: [], keys: [] }
}

import { parseHead } from '../ddl/parse-create'
import { foldName } from '../quote'
import { isKeyword, unquote } from '../tokens'
import { listOf, tokenTree } from './token-tree'

/** What a full-text table reads by name. SQLite rewrites none of these names in a rename. */
export interface FullTextContent {
  readonly table: string
  /** Absent where it takes every column that the table has, in their order. */
  readonly columns?: readonly string[]
  /** The columns that hold a row's id and language. */
  readonly keys: readonly string[]
}

const OPTIONS = ['content', 'content_rowid', 'languageid']

/** Undefined for a table that keeps its own content or none, and for any other module. */
export function fullTextContent(sql: string): FullTextContent | undefined {
  const { name } = parseHead(sql)
  const [, module, call] = tokenTree(sql).filter(({ start }) => start >= name.end)
  const kind = foldName(module ? unquote(module) : '')
  const terms = listOf(call?.inside ?? [])
  const firsts = terms.map(([first]) => (first ? unquote(first) : ''))
  // These two list the words of a full-text table, whose name may follow that of its schema.
  const index = { fts4aux: firsts.at(-1), fts5vocab: firsts.at(-2) }[kind]
  if (index !== undefined) return { table: index, columns: [], keys: [] }
  if (kind !== 'fts4' && kind !== 'fts5') return undefined

  const options = new Map<string, string>()
  const columns: string[] = []
  for (const [first, second, ...value] of terms) {
    if (!first || (kind === 'fts4' && second && isKeyword(first, 'TOKENIZE'))) continue
    // FTS5 takes any start of an option's name.
    const option = OPTIONS.find((each) => each.startsWith(foldName(first.text)))
    if (second?.text !== '=') columns.push(unquote(first))
    else if (option) options.set(option, value.map(unquote).join(''))
  }
  const table = options.get('content')
  if (!table) return undefined
  const language = options.get('languageid')
  const keys = [options.get('content_rowid') ?? 'rowid', ...(language ? [language] : [])]
  return { table, columns: columns.length > 0 ? columns : undefined, keys }
}

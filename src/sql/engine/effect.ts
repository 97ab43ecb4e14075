import { isCode, isKeyword, tokenize, unquote, type Token } from '../tokens'

/** What running a statement does. `schema` is any write that is not a plain change of rows. */
export type Effect = 'read' | 'setting' | 'begin' | 'commit' | 'rollback' | 'rows' | 'schema'

interface Pragma {
  readonly name: string
  readonly hasArgument: boolean
  /** Its first token, unquoted and in lower case. */
  readonly argument: string
}

const EFFECTS: ReadonlyMap<string, Effect> = new Map([
  ['SELECT', 'read'],
  ['VALUES', 'read'],
  ['EXPLAIN', 'read'],
  ['INSERT', 'rows'],
  ['REPLACE', 'rows'],
  ['UPDATE', 'rows'],
  ['DELETE', 'rows'],
  ['BEGIN', 'begin'],
  ['SAVEPOINT', 'begin'],
  ['COMMIT', 'commit'],
  ['END', 'commit'],
  ['RELEASE', 'commit'],
  ['ROLLBACK', 'rollback'],
])

const WRITES_ALWAYS = /^(optimize|incremental_vacuum)$/
const WRITES_WHEN_SET =
  /^(user_version|application_id|schema_version|auto_vacuum|journal_mode|writable_schema)$/
const ASKS_ABOUT_ARGUMENT = /_(x?info|list|check)$/

/** Lazy, since an INSERT can be megabytes long and its first word says all. */
function* words(text: string): Generator<Token, undefined> {
  for (const token of tokenize(text)) if (isCode(token) && token.text !== ';') yield token
}

export function holdsStatement(text: string): boolean {
  return !words(text).next().done
}

/** The PRAGMA that a statement is, or explains. SQLite carries out many while compiling them. */
export function pragmaOf(text: string): Pragma | undefined {
  const tokens = words(text)
  let first = tokens.next().value
  while (isKeyword(first, 'EXPLAIN', 'QUERY', 'PLAN')) first = tokens.next().value
  if (!isKeyword(first, 'PRAGMA')) return undefined
  const rest = [...tokens]
  const parts = rest[1]?.text === '.' ? rest.slice(2) : rest
  const [name = '', mark, argument = ''] = parts.map((token) => unquote(token).toLowerCase())
  return { name, hasArgument: mark !== undefined, argument }
}

/** Without a journal, a rollback undoes nothing. SQLite takes any start of a mode's name. */
export function journalRefusal(text: string): string | undefined {
  const pragma = pragmaOf(text)
  if (pragma?.name !== 'journal_mode' || !/^of{0,2}$/.test(pragma.argument)) return undefined
  return (
    'The journal cannot be switched off: a write that fails or is cancelled could not be undone. ' +
    'PRAGMA journal_mode = MEMORY is nearly as fast.'
  )
}

function pragmaEffect({ name, hasArgument }: Pragma): Effect {
  if (WRITES_ALWAYS.test(name) || (hasArgument && WRITES_WHEN_SET.test(name))) return 'schema'
  const sets = hasArgument && !ASKS_ABOUT_ARGUMENT.test(name)
  return sets || name === 'wal_checkpoint' ? 'setting' : 'read'
}

/** The statement proper is the first verb that follows a table expression's closing bracket. */
function effectAfterWith(tokens: Iterable<Token>): Effect {
  let depth = 0
  let closed = false
  for (const token of tokens) {
    const effect = closed ? EFFECTS.get(token.text.toUpperCase()) : undefined
    if (effect) return effect
    if (token.text === '(') depth++
    closed = token.text === ')' && --depth === 0
  }
  return 'rows'
}

/** Read from the text, because sql.js cannot be asked and SQLite calls some plain PRAGMAs writes. */
export function effectOf(text: string): Effect {
  const tokens = words(text)
  const verb = tokens.next().value?.text.toUpperCase() ?? ''
  if (verb === 'WITH') return effectAfterWith(tokens)
  const pragma = verb === 'PRAGMA' ? pragmaOf(text) : undefined
  return pragma ? pragmaEffect(pragma) : (EFFECTS.get(verb) ?? 'schema')
}

/** Why a statement cannot work in a browser, where SQL has no files to name. */
export function fileRefusal(text: string): string | undefined {
  const tokens = words(text)
  const verb = tokens.next().value
  if (isKeyword(verb, 'VACUUM') && [...tokens].some((token) => isKeyword(token, 'INTO'))) {
    return 'VACUUM INTO cannot write a file from the browser. Use "Export database" instead.'
  }
  if (!isKeyword(verb, 'ATTACH')) return undefined
  const [file, next] = [...tokens].filter((token) => !isKeyword(token, 'DATABASE'))
  if (file && ['', ':memory:'].includes(unquote(file)) && isKeyword(next, 'AS')) return undefined
  return (
    'ATTACH cannot reach a file by its name from the browser. ' +
    'Open that file as a database too, then attach it from the database menu.'
  )
}

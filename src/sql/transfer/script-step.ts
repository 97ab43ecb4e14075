import { literal } from '../quote'
import { isCode, isKeyword, tokenize, unquote, type Token } from '../tokens'

/** What a statement of an imported script means for the one savepoint that holds the import. */
type ScriptStep =
  | { readonly kind: 'run' | 'begin' | 'commit' }
  /** It makes the table of statistics, which the script may go on to fill. */
  | { readonly kind: 'statistics' }
  /** It sets a number in the file's header, which belongs to whoever made the database. */
  | { readonly kind: 'header'; readonly label: string }
  | { readonly kind: 'skip'; readonly label?: string }
  | { readonly kind: 'refuse'; readonly reason: string }

const STATISTICS = /^INSERT INTO ["']?sqlite_stat[234]\b/i
/** `sqlite3 .schema` prints these, though only SQLite itself may make them. */
const OWN_TABLE =
  /^CREATE\s+TABLE\s+(?:IF\s+NOT\s+EXISTS\s+)?["'`[]?sqlite_(sequence|stat[1-4])["'`\]]?\s*\(/i
const RUN_PRAGMAS = ['writable_schema', 'ignore_check_constraints']

function firstTokens(text: string): Token[] {
  const tokens: Token[] = []
  for (const token of tokenize(text)) {
    if (isCode(token) && tokens.push(token) === 4) break
  }
  return tokens
}

function pragmaStep([, first, dot, second]: readonly Token[]): ScriptStep {
  const token = dot?.text === '.' ? second : first
  const pragma = token ? unquote(token).toLowerCase() : ''
  const label = `PRAGMA ${pragma}`
  if (RUN_PRAGMAS.includes(pragma)) return { kind: 'run' }
  if (pragma === 'user_version' || pragma === 'application_id') return { kind: 'header', label }
  return pragma.endsWith('foreign_keys') ? { kind: 'skip' } : { kind: 'skip', label }
}

export function scriptStep(text: string): ScriptStep {
  // Only builds with STAT4 have these tables, and ANALYZE makes their rows again.
  if (text.startsWith('INSERT ')) return { kind: STATISTICS.test(text) ? 'skip' : 'run' }
  const [, own] = OWN_TABLE.exec(text) ?? []
  if (own) return { kind: own.toLowerCase() === 'stat1' ? 'statistics' : 'skip' }
  const tokens = firstTokens(text)
  const [first] = tokens
  if (isKeyword(first, 'BEGIN')) return { kind: 'begin' }
  if (isKeyword(first, 'COMMIT', 'END')) return { kind: 'commit' }
  if (isKeyword(first, 'PRAGMA')) return pragmaStep(tokens)
  if (isKeyword(first, 'VACUUM')) return { kind: 'skip', label: 'VACUUM' }
  if (isKeyword(first, 'ROLLBACK') && !tokens.some((token) => isKeyword(token, 'TO'))) {
    const reason = 'The script rolls itself back, as the dump of a damaged database does.'
    return { kind: 'refuse', reason }
  }
  if (isKeyword(first, 'ATTACH', 'DETACH')) {
    return { kind: 'refuse', reason: 'An imported script cannot attach or detach a database.' }
  }
  if (!text.startsWith('.')) return { kind: 'run' }
  return {
    kind: 'refuse',
    reason: 'A command that starts with a dot is for the sqlite3 shell only.',
  }
}

/** Respells the strings that hold invalid UTF-8, which SQL text cannot carry to every engine. */
export function withPortableStrings(text: string): string {
  if (text.isWellFormed()) return text
  return Array.from(tokenize(text), (token) =>
    token.kind === 'string' && !token.text.isWellFormed() ? literal(unquote(token)) : token.text,
  ).join('')
}

import type { ColumnType, TypeSyntax } from './column-type'

/** How quotes are read. A dump's own `SET` statements change it. */
export interface Quoting {
  /** A backslash in a string starts an escape. */
  readonly escapes: boolean
  readonly doubleQuotes: 'name' | 'string'
  /** What the dump can go back to. */
  readonly earlier?: Quoting
}

/** All in which one server's dumps differ from another's. The rest of this folder asks it. */
export interface Dialect {
  /** The comments with which the server's own program opens and closes a dump. */
  readonly header: RegExp
  readonly footer: RegExp
  readonly quoting: Quoting
  /** The quoting that holds after a statement. */
  requote(statement: string, quoting: Quoting): Quoting
  /** The characters that can open a string, a quoted name or a comment. */
  readonly openers: string
  /** Where the string, name or comment at `start` ends: `start` for none, and -1 if it is open. */
  enclosed(text: string, start: number, quoting: Quoting): number
  /** Sticky: what stands between tokens, besides comments. */
  readonly space: RegExp
  /** What the inside of a string with escapes stands for. */
  unescape(inside: string, quote: string): string
  /** Sticky: starts a command of the client program, which ends with its line. */
  readonly command: RegExp
  /** Whether the semicolon that ends this text is inside the statement. */
  goesOn?(statement: string): boolean
  /** Of a name without a schema. */
  readonly defaultSchema: string
  readonly bareName: (word: string) => string
  /** `x'…'` and `b'…'` are bytes, where they would be strings of bits. */
  readonly byteLiterals: boolean
  /** The bytes that a string in a binary column spells, where they are not simply its own. */
  readonly spelledBytes?: (text: string) => Uint8Array
  columnType(type: TypeSyntax): ColumnType
  /** Indexes are declared among a table's columns. */
  readonly inlineIndexes: boolean
  /** A dump may hold the values of generated columns. */
  readonly dumpsGenerated: boolean
  /** `/` keeps the fraction, even of two integers. */
  readonly exactDivision: boolean
  /** By their names here, the functions and operators that SQLite has with the same meaning. */
  readonly functions: ReadonlyMap<string, (parts: readonly string[]) => string>
  readonly operators: ReadonlyMap<string, string>
}

export function closingQuote(text: string, start: number, escapes: boolean): number {
  const quote = text.charAt(start)
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    let before = at
    while (escapes && text.charCodeAt(before - 1) === 92) before--
    if ((at - before) % 2 === 1) continue
    if (text[at + 1] !== quote) return at + 1
    at++
  }
  return -1
}

export function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from)
  return at < 0 ? -1 : at + mark.length
}

/** Entries of `functions` for those that only need SQLite's name. */
export function renamed(
  names: Readonly<Record<string, string>>,
): [string, (parts: readonly string[]) => string][] {
  const same =
    'abs avg coalesce count dense_rank lag lead lower max min nullif rank replace round row_number sum upper'
  return [...same.split(' ').map((name) => [name, name] as const), ...Object.entries(names)].map(
    ([name, ours]) => [name, (parts) => `${ours}(${parts.join(', ')})`],
  )
}

import { after, closingQuote, renamed, type Dialect, type Quoting } from '../dialect'
import { columnType } from './types'

/** `\%` and `\_` keep their backslash. Before any other character it is dropped. */
const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
}
/** The server runs what such a comment holds. No server has the version 999999. */
const CONDITIONAL = /\/\*!(?!999999)/y
const SQL_MODE = /^(?:\/\*!\d*\s*)?SET\s[^]*?(?<![\w@])(?:@@)?sql_mode\s*=\s*(?:['"]([^'"]*))?/i
const QUOTING: Quoting = { escapes: true, doubleQuotes: 'string' }

function enclosed(text: string, start: number, { escapes, doubleQuotes }: Quoting): number {
  switch (text[start]) {
    case "'":
      return closingQuote(text, start, escapes)
    case '"':
      return closingQuote(text, start, escapes && doubleQuotes === 'string')
    case '`':
      return closingQuote(text, start, false)
    case '#':
      return after(text, '\n', start)
    case '-':
      return text[start + 1] === '-' && text.charAt(start + 2) <= ' '
        ? after(text, '\n', start)
        : start
    case '/':
      CONDITIONAL.lastIndex = start
      return text[start + 1] === '*' && !CONDITIONAL.test(text)
        ? after(text, '*/', start + 2)
        : start
    default:
      return start
  }
}

function requote(statement: string, quoting: Quoting): Quoting {
  const found = SQL_MODE.exec(statement)
  if (!found) return quoting
  const [, mode] = found
  if (mode === undefined) return quoting.earlier ?? QUOTING
  return {
    earlier: quoting,
    escapes: !/NO_BACKSLASH_ESCAPES/i.test(mode),
    doubleQuotes: /\bANSI/i.test(mode) ? 'name' : 'string',
  }
}

const now = (): string => 'CURRENT_TIMESTAMP'

export const mysql: Dialect = {
  header: /^-- (?:MySQL|MariaDB) dump \d/,
  footer: /^-- Dump completed/,
  quoting: QUOTING,
  requote,
  openers: '\'"`#/-',
  enclosed,
  space: /(?:[ \t-\r\ufeff]|\/\*!(?!999999)\d*|\*\/)+/y,
  unescape: (inside, quote) =>
    inside.replace(quote === "'" ? /\\[^]|''/g : /\\[^]|""/g, (pair) =>
      pair[0] === quote ? quote : (ESCAPES[pair.charAt(1)] ?? pair.charAt(1)),
    ),
  command: /delimiter[ \t]/iy,
  defaultSchema: '',
  bareName: (word) => word,
  byteLiterals: true,
  columnType,
  inlineIndexes: true,
  dumpsGenerated: true,
  exactDivision: true,
  functions: new Map<string, (parts: readonly string[]) => string>([
    ...renamed({
      char_length: 'length',
      if: 'iif',
      ifnull: 'ifnull',
      json_valid: 'json_valid',
      lcase: 'lower',
      trim: 'trim',
      ucase: 'upper',
    }),
    // SQLite's own concat() passes over a NULL.
    ['concat', (parts) => `(${parts.map((part) => `(${part})`).join(' || ')} || '')`],
    ['current_timestamp', now],
    ['now', now],
    ['utc_timestamp', now],
    ['curdate', () => 'CURRENT_DATE'],
    ['curtime', () => 'CURRENT_TIME'],
  ]),
  operators: new Map([
    ['<=>', 'IS'],
    ['&&', 'AND'],
  ]),
}

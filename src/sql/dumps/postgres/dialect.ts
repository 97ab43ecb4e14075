import { foldName } from '../../quote'
import { after, closingQuote, renamed, type Dialect, type Quoting } from '../dialect'
import { byteaBytes, unescapeString } from './escapes'
import { columnType } from './types'

const WORD = /[\w$\u0080-\uffff]/
const DOLLAR_QUOTE = /\$(?:[a-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/iy
const CONFORMING = /^SET\s+standard_conforming_strings\s*(?:=|TO)\s*'?(\w+)/i

/** Comments nest. */
function commentEnd(text: string, start: number): number {
  const marks = /\/\*|\*\//g
  marks.lastIndex = start
  let depth = 0
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1
    if (depth === 0) return marks.lastIndex
  }
  return -1
}

function enclosed(text: string, start: number, { escapes }: Quoting): number {
  switch (text[start]) {
    case "'": {
      const prefix = text[start - 1]
      const marked = (prefix === 'E' || prefix === 'e') && !WORD.test(text.charAt(start - 2))
      return closingQuote(text, start, escapes || marked)
    }
    case '"':
      return closingQuote(text, start, false)
    case '-':
      return text[start + 1] === '-' ? after(text, '\n', start) : start
    case '/':
      return text[start + 1] === '*' ? commentEnd(text, start) : start
    case '$': {
      DOLLAR_QUOTE.lastIndex = start
      const tag = WORD.test(text.charAt(start - 1)) ? undefined : DOLLAR_QUOTE.exec(text)?.[0]
      return tag ? after(text, tag, start + tag.length) : start
    }
    default:
      return start
  }
}

/** A rule's actions and a `BEGIN ATOMIC` body hold semicolons outside any quotes. */
function goesOn(statement: string): boolean {
  const [, kind] =
    /^CREATE\s+(?:OR\s+REPLACE\s+)?(RULE|FUNCTION|PROCEDURE)\s/i.exec(statement) ?? []
  if (!kind) return false
  const code = statement.replace(/'[^']*'|"[^"]*"|--.*|(\$\w*\$)[^]*?\1/g, '')
  if (kind.toUpperCase() === 'RULE') return code.split('(').length > code.split(')').length
  return /\bBEGIN\s+ATOMIC\b/i.test(code) && !/(?:;|ATOMIC)\s*END\s*;$/i.test(code)
}

const now = (): string => 'CURRENT_TIMESTAMP'

export const postgres: Dialect = {
  header: /^-- PostgreSQL database dump\s*$/,
  footer: /^-- PostgreSQL database dump complete/,
  quoting: { escapes: false, doubleQuotes: 'name' },
  requote(statement, quoting) {
    const [, setting] = CONFORMING.exec(statement) ?? []
    return setting ? { ...quoting, escapes: /^(?:off|false)$/i.test(setting) } : quoting
  },
  openers: '\'"$/-',
  enclosed,
  space: /[ \t-\r\ufeff]+/y,
  unescape: unescapeString,
  command: /\\/y,
  goesOn,
  defaultSchema: 'public',
  bareName: foldName,
  byteLiterals: false,
  spelledBytes: byteaBytes,
  columnType,
  inlineIndexes: false,
  dumpsGenerated: false,
  exactDivision: false,
  functions: new Map<string, (parts: readonly string[]) => string>([
    ...renamed({ btrim: 'trim', char_length: 'length', length: 'length' }),
    ['current_timestamp', now],
    ['now', now],
    ['transaction_timestamp', now],
  ]),
  operators: new Map([['||', '||']]),
}

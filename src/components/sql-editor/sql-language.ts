import { SQLDialect } from '@codemirror/lang-sql'
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { tags } from '@lezer/highlight'
import { FUNCTIONS, KEYWORDS, TYPES } from '@/sql/query/vocabulary'

/** Functions are coloured by name alone, and these names are more often a column's. */
const COMMON_COLUMNS = ['date', 'time', 'total', 'length', 'rank', 'format', 'sign', 'log']

// The library's own SQLite dialect knows no [names], and colours the commands of the sqlite3 shell.
const dialect = SQLDialect.define({
  keywords: KEYWORDS.join(' ').toLowerCase(),
  types: TYPES.join(' ').toLowerCase(),
  builtin: FUNCTIONS.map((signature) => signature.replace(/\(.*/, ''))
    .filter((name) => !COMMON_COLUMNS.includes(name))
    .join(' '),
  operatorChars: '*+-%<>!=&|/~',
  identifierQuotes: '"`[',
  specialVar: '?:@$',
})

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.null, tags.bool], color: 'var(--syntax-keyword)' },
  { tag: tags.typeName, color: 'var(--syntax-type)' },
  { tag: tags.string, color: 'var(--syntax-string)' },
  { tag: tags.special(tags.string), color: 'inherit' },
  { tag: tags.number, color: 'var(--syntax-number)' },
  { tag: tags.standard(tags.name), color: 'var(--syntax-function)' },
  { tag: tags.special(tags.name), color: 'var(--syntax-parameter)' },
  { tag: tags.comment, color: 'var(--syntax-comment)', fontStyle: 'italic' },
])

export const sqlLanguage: Extension = [dialect.language, syntaxHighlighting(colours)]

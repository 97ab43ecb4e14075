import { sameName } from '../quote'
import { codeTokens, unquote } from '../tokens'
import { plainName, qualifiedName } from './names'
import { parseHead } from './parse-create'
import type { Span } from './syntax'

export interface Splice extends Span {
  readonly text: string
}

export function replace(span: Span, text: string): Splice {
  return { start: span.start, end: span.end, text }
}

export function insert(at: number, text: string): Splice {
  return { start: at, end: at, text }
}

/** Takes the blanks before the span with it, but never the line break that ends a comment. */
export function remove(sql: string, span: Span): Splice {
  let start = span.start
  while (sql[start - 1] === ' ' || sql[start - 1] === '\t') start--
  // `NOT NULL CHECK(a)UNIQUE` must keep the blank between what is left.
  const joins = /[\w\u0080-\uffff'"`]/.test(sql.charAt(span.end))
  return { start, end: span.end, text: joins ? ' ' : '' }
}

/** The text of `within`, spliced. Splices must not overlap; insertions at one place keep order. */
export function applySplices(
  sql: string,
  splices: readonly Splice[],
  within: Span = { start: 0, end: sql.length },
): string {
  let text = ''
  let at = within.start
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    text += sql.slice(at, splice.start) + splice.text
    at = Math.max(at, splice.end)
  }
  return text + sql.slice(at, within.end)
}

/** A CREATE statement aimed at a schema, and perhaps renamed. SQLite stores it without the schema. */
export function createIn(schema: string, sql: string, name?: string): string {
  const head = parseHead(sql)
  if (head.schema !== undefined) return sql
  const splice =
    name === undefined
      ? insert(head.name.start, `${plainName(schema)}.`)
      : replace(head.name, qualifiedName({ schema, name }))
  return applySplices(sql, [splice])
}

/** Turns `table.column` into `column`, so that a definition holds under another name. */
export function withoutQualifier(sql: string, table: string): string {
  const tokens = codeTokens(sql)
  const splices = tokens.flatMap((token, index) => {
    const dot = tokens[index + 1]
    if (dot?.text !== '.' || tokens[index + 3]?.text === '.') return []
    if (!sameName(unquote(token), table)) return []
    const first = tokens[index - 1]?.text === '.' ? tokens[index - 2] : token
    return [{ start: (first ?? token).start, end: dot.end, text: '' }]
  })
  return applySplices(sql, splices)
}

import { quoteName, quoteTable } from './quote'
import type { TableRef } from './schema'
import type { Sql } from './statement'
import type { Value } from './value'

function isSql(part: Sql | Value): part is Sql {
  return typeof part === 'object' && part !== null && 'text' in part
}

/** Builds a statement. An interpolated `Sql` is spliced in, and anything else is bound. */
export function sql(strings: TemplateStringsArray, ...parts: readonly (Sql | Value)[]): Sql {
  const pieces = parts.flatMap((part, index) => [
    isSql(part) ? part : { text: '?', values: [part] },
    raw(strings[index + 1] ?? ''),
  ])
  return join([raw(strings[0] ?? ''), ...pieces], '')
}

/** Text that is SQL already: a keyword, a stored CREATE statement, or what the user typed as SQL. */
export function raw(text: string): Sql {
  return { text, values: [] }
}

export function name(identifier: string): Sql {
  return raw(quoteName(identifier))
}

export function table(ref: TableRef): Sql {
  return raw(quoteTable(ref))
}

/** Always qualified: with double-quoted strings on, a stale bare name would read back as text. */
export function column(alias: string, identifier: string): Sql {
  return raw(`${quoteName(alias)}.${quoteName(identifier)}`)
}

export function join(parts: readonly Sql[], separator = ', '): Sql {
  return {
    text: parts.map((part) => part.text).join(separator),
    values: parts.flatMap((part) => part.values),
  }
}

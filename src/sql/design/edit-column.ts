import { insert, remove, replace, type Splice } from '../ddl/splice'
import { ofKind, type ColumnSyntax, type Span } from '../ddl/syntax'
import type { ColumnDraft } from './table-draft'
import { generatedText } from './write-table'

/** A blank on either side wherever the new text would run into its neighbour. */
function replaceWord(sql: string, span: Span, text: string): Splice {
  const before = /\s/.test(sql.charAt(span.start - 1)) ? '' : ' '
  const after = /^[\s,)]/.test(sql.charAt(span.end)) ? '' : ' '
  return replace(span, before + text + after)
}

/** The splices that turn a saved column into its draft, field by field. */
export function columnSplices(
  sql: string,
  syntax: ColumnSyntax,
  saved: ColumnDraft,
  draft: ColumnDraft,
): Splice[] {
  const { constraints } = syntax
  const splices: Splice[] = []
  const append = (text: string): number => splices.push(insert(syntax.end, ` ${text}`))
  const drop = (spans: readonly Span[]): number =>
    splices.push(...spans.map((span) => remove(sql, span)))

  if (draft.type !== saved.type) {
    if (draft.type === '') drop([syntax.type])
    else splices.push(replaceWord(sql, syntax.type, draft.type))
  }
  for (const [field, kind] of [
    ['notNull', 'not null'],
    ['unique', 'unique'],
  ] as const) {
    if (draft[field] && !saved[field]) append(kind.toUpperCase())
    if (saved[field] && !draft[field]) drop(ofKind(constraints, kind))
  }
  for (const [field, kind] of [
    ['collation', 'collate'],
    ['defaultSql', 'default'],
  ] as const) {
    if (draft[field] === saved[field]) continue
    const present = ofKind(constraints, kind)
    const last = present.at(-1)
    if (draft[field] === '') drop(present)
    else if (last) splices.push(replaceWord(sql, last.value, draft[field]))
    else append(`${kind.toUpperCase()} ${draft[field]}`)
  }
  if (draft.check !== saved.check) {
    const [check] = ofKind(constraints, 'check')
    if (!check) append(`CHECK (${draft.check})`)
    else if (draft.check === '') drop([check])
    else splices.push(replace(check.value, draft.check))
  }
  const [generated] = ofKind(constraints, 'generated')
  if (!generated) {
    if (draft.generated !== '') append(generatedText(draft))
  } else if (draft.generated === '') drop([generated])
  else {
    splices.push(replace(generated.value, draft.generated))
    if (draft.stored !== saved.stored) {
      const storage = generated.storage ?? { start: generated.end, end: generated.end }
      splices.push(replaceWord(sql, storage, draft.stored ? 'STORED' : 'VIRTUAL'))
    }
  }
  return splices
}

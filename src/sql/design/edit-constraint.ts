import { plainName } from '../ddl/names'
import { insert, remove, replace, type Splice } from '../ddl/splice'
import { textOf, type ConstraintOf, type ConstraintSyntax, type ListSyntax } from '../ddl/syntax'
import { sameName } from '../quote'
import { same, type ConstraintDraft, type ForeignKeyDraft, type TableDraft } from './table-draft'
import { DEFERRED, namesOf, parentText } from './write-table'

/** A column that stays in the list keeps its spelling, collation and direction. */
export function relist(sql: string, list: ListSyntax, names: readonly string[]): string {
  const terms = names.map((name) => {
    const term = list.terms.find((each) => sameName(each.name, name))
    return term ? textOf(sql, term) : plainName(name)
  })
  return terms.join(', ')
}

function referenceSplices(
  sql: string,
  syntax: ConstraintOf<'foreign key'>,
  saved: ForeignKeyDraft,
  draft: ForeignKeyDraft,
): Splice[] {
  const splices: Splice[] = []
  const parentEnd = syntax.parentColumns ? syntax.parentColumns.end + 1 : syntax.parent.end
  if (parentText(saved) !== parentText(draft)) {
    const blank = /\s/.test(sql.charAt(syntax.parent.start - 1)) ? '' : ' '
    splices.push(replace({ start: syntax.parent.start, end: parentEnd }, blank + parentText(draft)))
  }
  for (const [field, event] of [
    ['onDelete', 'DELETE'],
    ['onUpdate', 'UPDATE'],
  ] as const) {
    if (saved[field] === draft[field]) continue
    const [span, text] = [syntax[field], `ON ${event} ${draft[field]}`]
    splices.push(span ? replace(span, text) : insert(parentEnd, ` ${text}`))
  }
  if (saved.deferred !== draft.deferred) {
    if (syntax.deferral) splices.push(remove(sql, syntax.deferral))
    if (draft.deferred) splices.push(insert(syntax.end, ` ${DEFERRED}`))
  }
  return splices
}

/** Undefined where the constraint cannot stay in its place, as a column's key that gains another. */
export function constraintSplices(
  sql: string,
  table: TableDraft,
  syntax: ConstraintSyntax,
  saved: ConstraintDraft,
  draft: ConstraintDraft,
): Splice[] | undefined {
  if (draft.kind === 'check') {
    return syntax.kind === 'check' ? [replace(syntax.value, draft.expression)] : undefined
  }
  if (saved.kind === 'check' || (syntax.kind !== 'unique' && syntax.kind !== 'foreign key')) return
  const splices: Splice[] = []
  if (!same(saved.columns, draft.columns)) {
    if (!syntax.columns) return undefined
    const names = namesOf(table, draft.columns)
    splices.push(replace(syntax.columns, relist(sql, syntax.columns, names)))
  }
  if (syntax.kind === 'foreign key' && saved.kind === syntax.kind && draft.kind === syntax.kind) {
    splices.push(...referenceSplices(sql, syntax, saved, draft))
  }
  return splices
}

import { joinBody, newItem, splitBody, type Item } from '../ddl/body-items'
import { parseTable } from '../ddl/parse-table'
import { applySplices, insert, remove, replace, type Splice } from '../ddl/splice'
import { allConstraints, ofKind, textOf, type Span, type TableSyntax } from '../ddl/syntax'
import { columnSplices } from './edit-column'
import { constraintSplices, relist } from './edit-constraint'
import { draftOf, same, type TableDraft } from './table-draft'
import {
  columnText,
  constraintText,
  isInline,
  labelText,
  namesOf,
  optionsText,
  primaryKeyText,
} from './write-table'

interface Edits {
  readonly splices: Splice[]
  /** Constraints that leave their place. */
  readonly removed: Set<Span>
  /** The text of new table constraints. */
  readonly added: string[]
  /** A PRIMARY KEY clause to write on a column. */
  key?: { readonly text: string; readonly on: number }
}

function editPrimaryKey(
  table: TableSyntax,
  saved: TableDraft,
  draft: TableDraft,
  edits: Edits,
): void {
  const { sql } = table
  const [key] = ofKind(allConstraints(table), 'primary key')
  if (same(saved.primaryKey, draft.primaryKey)) {
    if (!key || saved.autoincrement === draft.autoincrement) return
    const end = key.columns?.terms.at(-1)?.end ?? key.end
    const counter = key.autoincrement
    edits.splices.push(counter ? remove(sql, counter) : insert(end, ' AUTOINCREMENT'))
  } else if (key?.columns && draft.primaryKey.length > 0 && !key.autoincrement) {
    const terms = relist(sql, key.columns, namesOf(draft, draft.primaryKey))
    edits.splices.push(replace(key.columns, terms + (draft.autoincrement ? ' AUTOINCREMENT' : '')))
  } else {
    if (key) edits.removed.add(key)
    const { text, on } = primaryKeyText(draft, key?.conflict && ` ${textOf(sql, key.conflict)}`)
    const labelled = labelText(key?.label?.name) + text
    if (on !== undefined) edits.key = { text: labelled, on }
    else if (text !== '') edits.added.push(labelled)
  }
}

function editConstraints(
  table: TableSyntax,
  saved: TableDraft,
  draft: TableDraft,
  edits: Edits,
): void {
  const inPlace = new Set<number>()
  for (const syntax of allConstraints(table)) {
    const before = saved.constraints.find((each) => each.id === syntax.start)
    if (!before) continue
    const after = draft.constraints.find((each) => each.id === before.id)
    const home = table.columns.findIndex((column) => column.constraints.includes(syntax))
    const homeless = home >= 0 && !draft.columns.some((column) => column.id === home)
    const splices = after && !homeless && constraintSplices(table.sql, draft, syntax, before, after)
    if (!splices) edits.removed.add(syntax)
    else {
      edits.splices.push(...splices)
      inPlace.add(before.id)
    }
  }
  const added = draft.constraints.filter((each) => !inPlace.has(each.id) && !isInline(each))
  edits.added.push(...added.map((each) => constraintText(draft, each)))
}

/** The saved CREATE text with the draft's changes made in place. Names are left as they are. */
export function editTable(sql: string, draft: TableDraft): string {
  const table = parseTable(sql)
  const saved = draftOf(sql)
  const body = splitBody(table)
  const edits: Edits = { splices: [], removed: new Set(), added: [] }
  editPrimaryKey(table, saved, draft, edits)
  editConstraints(table, saved, draft, edits)

  const edited = (index: number, span: Span, more: readonly Splice[] = []): Item => {
    const inside = edits.splices.filter(({ start, end }) => start > span.start && end <= span.end)
    const text = applySplices(sql, [...inside, ...more], span)
    return { ...(body.items[index] ?? newItem(text)), text }
  }
  const columns = draft.columns.map((column) => {
    const key = edits.key?.on === column.id ? edits.key.text : ''
    const [syntax, before] = [table.columns[column.id], saved.columns[column.id]]
    if (!syntax || !before) return newItem(columnText(draft, column, key))
    const removed = syntax.constraints.filter((each) => edits.removed.has(each))
    return edited(column.id, syntax, [
      ...removed.map((each) => remove(sql, each)),
      ...columnSplices(sql, syntax, before, column),
      ...(key ? [insert(syntax.end, ` ${key}`)] : []),
    ])
  })
  const constraints = table.constraints.flatMap((each, index) =>
    edits.removed.has(each) ? [] : [edited(table.columns.length + index, each)],
  )
  // A missing comma is kept only while the same two constraints stay on either side of it.
  const reshaped = edits.removed.size > 0 || columns.length !== table.columns.length
  const layout = reshaped ? { ...body, commaless: new Set<number>() } : body
  const inside = joinBody(layout, [...columns, ...constraints, ...edits.added.map(newItem)])
  const sameOptions = optionsText(saved) === optionsText(draft)
  const tail = sameOptions ? sql.slice(table.body.end) : `)${optionsText(draft)}`
  return sql.slice(0, table.body.start) + inside + tail
}

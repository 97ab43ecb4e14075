import { isRowidName, plainName, qualifiedName, usesColumn } from '../ddl/names'
import { parseTable } from '../ddl/parse-table'
import { allConstraints, textOf, type TableSyntax } from '../ddl/syntax'
import { sameName } from '../quote'
import type { TableRef } from '../schema'
import { tokenize } from '../tokens'
import { isBareDefault } from './fragments'
import { draftOf, isSaved, same, type ColumnDraft, type TableDraft } from './table-draft'
import { columnText, constraintText, isInline } from './write-table'

function canAdd(column: ColumnDraft): boolean {
  if (column.unique || column.stored || isRowidName(column.name)) return false
  if (column.generated !== '') return true
  const fallback = column.defaultSql || 'NULL'
  if (!isBareDefault(fallback) || /^current_/i.test(fallback)) return false
  return !(column.notNull && sameName(fallback, 'null'))
}

/** DROP COLUMN also cuts the comments around a column, which may be about its neighbours. */
function canDrop(table: TableSyntax, column: ColumnDraft): boolean {
  const spans = [...table.columns, ...table.constraints]
  const start = spans[column.id - 1]?.end ?? table.body.start
  const around = table.sql.slice(start, spans[column.id + 1]?.start ?? table.body.end)
  const others = table.columns.filter((_, id) => id !== column.id)
  return (
    !column.unique &&
    ![...tokenize(around)].some((token) => token.kind === 'comment') &&
    !others.some((other) => usesColumn(textOf(table.sql, other), column.name))
  )
}

/** What follows `ALTER TABLE name` for the constraints; undefined where that cannot do it. */
function constraintActions(
  table: TableSyntax,
  saved: TableDraft,
  draft: TableDraft,
): { drops: string[]; adds: string[] } | undefined {
  const gone = table.columns.filter((_, id) => !draft.columns.some((column) => column.id === id))
  const drops: string[] = []
  for (const before of saved.constraints) {
    const after = draft.constraints.find((each) => each.id === before.id)
    const goesWithColumn = gone.some(({ start, end }) => start < before.id && before.id < end)
    if (after ? !same(before, after) || goesWithColumn : false) return undefined
    if (after || goesWithColumn) continue
    const label = before.label ?? ''
    const named = allConstraints(table).filter((c) => c.label && sameName(c.label.name, label))
    if (before.kind !== 'check' || named.length !== 1) return undefined
    drops.push(`DROP CONSTRAINT ${plainName(label)}`)
  }
  const added = draft.constraints.filter((each) => !isSaved(each) && !isInline(each))
  if (added.some((each) => each.kind !== 'check')) return undefined
  return { drops, adds: added.map((each) => `ADD ${constraintText(draft, each)}`) }
}

function columnActions(before: ColumnDraft, after: ColumnDraft): string[] | undefined {
  const check = before.check || after.check
  if (!same({ ...before, notNull: after.notNull, check }, after)) return undefined
  const toggle = `ALTER COLUMN ${plainName(after.name)} ${after.notNull ? 'SET' : 'DROP'} NOT NULL`
  return [
    ...(before.notNull === after.notNull ? [] : [toggle]),
    ...(before.check === check ? [] : [`ADD CHECK (${check})`]),
  ]
}

/** SQLite's own ALTER statements for a draft in saved names, or undefined if it needs a rebuild. */
export function alterStatements(
  target: TableRef,
  sql: string,
  draft: TableDraft,
): string[] | undefined {
  const table = parseTable(sql)
  const saved = draftOf(sql)
  const frame = (each: TableDraft): unknown => ({ ...each, columns: [], constraints: [] })
  const kept = saved.columns.filter(({ id }) => draft.columns.some((column) => column.id === id))
  const dropped = saved.columns.filter((column) => !kept.includes(column))
  const added = draft.columns.slice(kept.length)
  const constraints = constraintActions(table, saved, draft)
  if (!constraints || !same(frame(saved), frame(draft))) return undefined
  if (!added.every(canAdd) || !dropped.every((column) => canDrop(table, column))) return undefined
  const changes: string[] = []
  for (const [index, before] of kept.entries()) {
    const actions = columnActions(before, draft.columns[index] ?? before)
    if (!actions) return undefined
    changes.push(...actions)
  }
  const actions = [
    ...constraints.drops,
    ...added.map((column) => `ADD COLUMN ${columnText(draft, column)}`),
    ...dropped.map((column) => `DROP COLUMN ${plainName(column.name)}`),
    ...changes,
    ...constraints.adds,
  ]
  return actions.map((action) => `ALTER TABLE ${qualifiedName(target)} ${action}`)
}

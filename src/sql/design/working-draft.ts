import { columnTokens, freeName, hasName, plainName, usesColumn } from '../ddl/names'
import { applySplices, replace } from '../ddl/splice'
import { sameName } from '../quote'
import { unquote } from '../tokens'
import { cleanCollation, cleanDefault, cleanExpression, cleanType, refuse } from './fragments'
import {
  expressionsOf,
  same,
  type ColumnDraft,
  type ConstraintDraft,
  type TableDraft,
} from './table-draft'

export interface Rename {
  readonly from: string
  readonly to: string
}

/**
 * Renames run last, through SQLite's own ALTER, so that all that names a column follows it. Until
 * then the table keeps its saved names: `draft` is the user's draft, checked and put in those.
 */
export interface WorkingDraft {
  readonly draft: TableDraft
  readonly renames: readonly Rename[]
}

function checkShape(draft: TableDraft): void {
  if (draft.name.trim() === '') refuse('The table needs a name.')
  if (draft.columns.length === 0) refuse('A table needs at least one column.')
  const names = draft.columns.map((column) => column.name)
  draft.columns.forEach(({ id, name }, index) => {
    if (id < 0 && name.trim() === '') refuse(`Column ${index + 1} needs a name.`)
    if (hasName(names.slice(0, index), name)) refuse(`Two columns are named ${name}.`)
  })
}

function checkKey(key: Exclude<ConstraintDraft, { kind: 'check' }>): void {
  if (key.columns.length === 0) {
    refuse(`A ${key.kind === 'unique' ? 'UNIQUE constraint' : key.kind} has no columns yet.`)
  }
  if (key.kind === 'unique') return
  if (key.parent === '') refuse('A foreign key has no parent table yet.')
  if (key.parentColumns.length > 0 && key.parentColumns.length !== key.columns.length) {
    refuse(`The foreign key to ${key.parent} needs as many parent columns as it has columns.`)
  }
}

/** SQLite would not always notice: it takes a double-quoted name that is gone for a string. */
function checkDropped(draft: TableDraft, saved: TableDraft): void {
  const expressions = expressionsOf(draft)
  for (const { id, name } of saved.columns) {
    if (draft.columns.some((column) => column.id === id)) continue
    const user = expressions.find((expression) => usesColumn(expression, name))
    if (user) refuse(`“${user.trim()}” uses ${name}. Change or remove it, or keep the column.`)
  }
}

export function toWorkingDraft(draft: TableDraft, saved?: TableDraft): WorkingDraft {
  checkShape(draft)
  const savedNames = saved?.columns.map((column) => column.name) ?? []
  const taken = [...savedNames, ...draft.columns.map((column) => column.name)]
  const names = draft.columns.map(({ id, name }): Rename => {
    const fresh = hasName(savedNames, name) ? freeName(`new_${name}`, taken) : name
    return { from: savedNames[id] ?? fresh, to: name }
  })
  const renames = names.filter(({ from, to }) => from !== to)

  /** A typed expression may name a column as it is now called, or as it will be. */
  function expression(typed: string, what: string): string {
    const text = cleanExpression(typed, what)
    const splices = columnTokens(text).flatMap((token) => {
      const rename = renames.find(({ to }) => sameName(to, unquote(token)))
      return rename ? [replace(token, plainName(rename.from))] : []
    })
    return applySplices(text, splices)
  }

  function column(typed: ColumnDraft, index: number): ColumnDraft {
    const field = (
      key: 'type' | 'defaultSql' | 'collation' | 'check' | 'generated',
      clean: (text: string, name: string) => string,
    ): string => {
      if (typed[key] === saved?.columns[typed.id]?.[key]) return typed[key]
      return typed[key].trim() === '' ? '' : clean(typed[key], typed.name)
    }
    const generated = field('generated', (text, name) => expression(text, `The value of ${name}`))
    return {
      ...typed,
      name: names[index]?.from ?? typed.name,
      type: field('type', cleanType),
      defaultSql: field('defaultSql', cleanDefault),
      collation: field('collation', cleanCollation),
      check: field('check', (text, name) => expression(text, `The CHECK of ${name}`)),
      generated,
      stored: typed.stored && generated !== '',
    }
  }

  function constraint(typed: ConstraintDraft): ConstraintDraft {
    if (saved?.constraints.some((each) => same(each, typed))) return typed
    if (typed.kind === 'check') {
      return { ...typed, expression: expression(typed.expression, 'A CHECK') }
    }
    checkKey(typed)
    return typed
  }

  const working = {
    ...draft,
    name: saved?.name ?? draft.name,
    columns: draft.columns.map(column),
    constraints: draft.constraints.map(constraint),
  }
  if (saved) checkDropped(working, saved)
  return { draft: working, renames }
}

import { freeName, plainName } from '../ddl/names'

export interface IndexDraft {
  readonly name: string
  readonly table: string
  readonly unique: boolean
  readonly columns: readonly { readonly name: string; readonly descending: boolean }[]
  readonly where: string
}

export function indexText({ name, table, unique, columns, where }: IndexDraft): string {
  const terms = columns.map((each) => plainName(each.name) + (each.descending ? ' DESC' : ''))
  const head = `CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${plainName(name)}`
  const condition = where.trim() && `\n  WHERE ${where.trim()}`
  return `${head} ON ${plainName(table)} (${terms.join(', ')})${condition}`
}

export function viewTemplate(table: string | undefined, taken: readonly string[]): string {
  const select = table === undefined ? 'SELECT 1 AS one' : `SELECT *\nFROM ${plainName(table)}`
  return `CREATE VIEW ${plainName(freeName('new_view', taken))} AS\n${select}`
}

export function triggerTemplate(table: string, onView: boolean, taken: readonly string[]): string {
  return [
    `CREATE TRIGGER ${plainName(freeName(`${table}_on_update`, taken))}`,
    `${onView ? 'INSTEAD OF' : 'AFTER'} UPDATE ON ${plainName(table)}`,
    'BEGIN',
    '  -- The row is old.column before the update, and new.column after it.',
    '  SELECT 1;',
    'END',
  ].join('\n')
}

import type { ForeignKeyAction } from '../schema'
import { codeTokens, isKeyword } from '../tokens'
import type { Cursor } from './cursor'
import type { ActionSyntax, ConstraintBody, ConstraintSyntax, ListSyntax, Span } from './syntax'

export const FOREIGN_KEY_ACTIONS: readonly ForeignKeyAction[] = [
  'NO ACTION',
  'RESTRICT',
  'SET NULL',
  'SET DEFAULT',
  'CASCADE',
]

function conflictClause(cursor: Cursor): Span | undefined {
  const clause = cursor.accept('ON', 'CONFLICT')
  return clause && { start: clause.start, end: cursor.name().end }
}

function deferral(cursor: Cursor): (Span & { deferred: boolean }) | undefined {
  const refused = cursor.accept('NOT', 'DEFERRABLE')
  const clause = refused ?? cursor.accept('DEFERRABLE')
  if (!clause) return undefined
  const deferred = cursor.accept('INITIALLY', 'DEFERRED')
  if (!deferred) cursor.accept('INITIALLY', 'IMMEDIATE')
  return { start: clause.start, end: cursor.end, deferred: !refused && deferred !== undefined }
}

function reference(cursor: Cursor, columns?: ListSyntax): ConstraintBody {
  cursor.expect('REFERENCES')
  const parent = cursor.name()
  const parentColumns = cursor.at('(') ? cursor.list() : undefined
  const actions = new Map<string, ActionSyntax>()
  for (;;) {
    const start = cursor.start
    if (cursor.accept('MATCH')) cursor.name()
    else if (cursor.accept('ON')) {
      const event = cursor.name().name.toUpperCase()
      const action =
        FOREIGN_KEY_ACTIONS.find((each) => cursor.accept(...each.split(' '))) ??
        cursor.fail('an action')
      actions.set(event, { start, end: cursor.end, action })
    } else break
  }
  const [onDelete, onUpdate] = [actions.get('DELETE'), actions.get('UPDATE')]
  const key = { columns, parent, parentColumns, onDelete, onUpdate }
  return { kind: 'foreign key', ...key, deferral: deferral(cursor) }
}

function defaultValue(cursor: Cursor): Span {
  const start = cursor.start
  if (cursor.at('(')) cursor.list()
  else {
    if (!cursor.accept('-')) cursor.accept('+')
    if (cursor.peek()?.kind === 'symbol') cursor.fail('a default value')
    cursor.next('a default value')
  }
  return { start, end: cursor.end }
}

function columnBody(cursor: Cursor): ConstraintBody | undefined {
  if (cursor.accept('PRIMARY', 'KEY')) {
    if (!cursor.accept('ASC')) cursor.accept('DESC')
    const conflict = conflictClause(cursor)
    return { kind: 'primary key', conflict, autoincrement: cursor.accept('AUTOINCREMENT') }
  }
  for (const kind of ['not null', 'unique', 'null'] as const) {
    if (!cursor.accept(...kind.toUpperCase().split(' '))) continue
    conflictClause(cursor)
    return { kind: kind === 'null' ? 'other' : kind }
  }
  if (cursor.accept('CHECK')) return { kind: 'check', value: cursor.list() }
  if (cursor.accept('DEFAULT')) return { kind: 'default', value: defaultValue(cursor) }
  if (cursor.accept('COLLATE')) return { kind: 'collate', value: cursor.name() }
  if (cursor.at('REFERENCES')) return reference(cursor)
  if (cursor.accept('GENERATED', 'ALWAYS', 'AS') ?? cursor.accept('AS')) {
    const value = cursor.list()
    const storage = isKeyword(cursor.peek(), 'STORED', 'VIRTUAL') ? cursor.name() : undefined
    return { kind: 'generated', value, storage }
  }
  return deferral(cursor) && { kind: 'other' }
}

function tableBody(cursor: Cursor, sql: string): ConstraintBody | undefined {
  if (cursor.accept('PRIMARY', 'KEY')) {
    const columns = cursor.list()
    const last = codeTokens(sql.slice(columns.start, columns.end)).at(-1)
    const autoincrement =
      last && isKeyword(last, 'AUTOINCREMENT')
        ? { start: columns.start + last.start, end: columns.start + last.end }
        : undefined
    return { kind: 'primary key', columns, autoincrement, conflict: conflictClause(cursor) }
  }
  if (cursor.accept('FOREIGN', 'KEY')) return reference(cursor, cursor.list())
  let body: ConstraintBody | undefined
  if (cursor.accept('UNIQUE')) body = { kind: 'unique', columns: cursor.list() }
  else if (cursor.accept('CHECK')) body = { kind: 'check', value: cursor.list() }
  if (body) conflictClause(cursor)
  return body
}

/** SQLite takes a `CONSTRAINT name` with nothing after it, so this does too. */
function labelled(
  cursor: Cursor,
  readBody: () => ConstraintBody | undefined,
): ConstraintSyntax | undefined {
  const start = cursor.start
  const label = cursor.accept('CONSTRAINT') && cursor.name()
  const body = readBody() ?? (label && ({ kind: 'other' } as const))
  return body && { ...body, label, start, end: cursor.end }
}

export function parseColumnConstraint(cursor: Cursor): ConstraintSyntax | undefined {
  return labelled(cursor, () => columnBody(cursor))
}

export function parseTableConstraint(cursor: Cursor, sql: string): ConstraintSyntax | undefined {
  return labelled(cursor, () => tableBody(cursor, sql))
}

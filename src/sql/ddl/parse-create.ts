import { isKeyword } from '../tokens'
import { Cursor } from './cursor'
import type { ListSyntax, NameSyntax, Span } from './syntax'

const KINDS = ['table', 'virtual table', 'view', 'index', 'trigger'] as const

/** A CREATE statement as far as its name. */
export interface CreateHead {
  readonly kind: (typeof KINDS)[number]
  readonly unique: boolean
  /** `temp` for CREATE TEMP, and absent where the statement names none. */
  readonly schema?: string
  readonly name: NameSyntax
}

export function readHead(cursor: Cursor): CreateHead {
  cursor.expect('CREATE')
  const temporary = cursor.accept('TEMP') ?? cursor.accept('TEMPORARY')
  const unique = cursor.accept('UNIQUE') !== undefined
  const kind =
    KINDS.find((each) => cursor.accept(...each.toUpperCase().split(' '))) ??
    cursor.fail('TABLE, VIEW, INDEX or TRIGGER')
  cursor.accept('IF', 'NOT', 'EXISTS')
  const first = cursor.name()
  if (cursor.accept('.')) return { kind, unique, schema: first.name, name: cursor.name() }
  return { kind, unique, schema: temporary && 'temp', name: first }
}

export function parseHead(sql: string): CreateHead {
  return readHead(new Cursor(sql))
}

export interface IndexSyntax extends CreateHead {
  readonly table: NameSyntax
  readonly columns: ListSyntax
  readonly where?: Span
}

export function parseIndex(sql: string): IndexSyntax {
  const cursor = new Cursor(sql)
  const head = readHead(cursor)
  cursor.expect('ON')
  const index = { ...head, table: cursor.name(), columns: cursor.list() }
  if (!cursor.accept('WHERE')) return index
  const start = cursor.start
  while (!cursor.done && !cursor.at(';')) cursor.next('a condition')
  return { ...index, where: { start, end: Math.max(start, cursor.end) } }
}

export interface TriggerSyntax extends CreateHead {
  readonly timing: 'BEFORE' | 'AFTER' | 'INSTEAD OF'
  readonly event: 'INSERT' | 'UPDATE' | 'DELETE'
  readonly tableSchema?: NameSyntax
  readonly table: NameSyntax
}

export function parseTrigger(sql: string): TriggerSyntax {
  const cursor = new Cursor(sql)
  const head = readHead(cursor)
  const timings = ['BEFORE', 'AFTER', 'INSTEAD OF'] as const
  const timing = timings.find((each) => cursor.accept(...each.split(' '))) ?? 'BEFORE'
  const event =
    (['INSERT', 'UPDATE', 'DELETE'] as const).find((each) => cursor.accept(each)) ??
    cursor.fail('INSERT, UPDATE or DELETE')
  while (!isKeyword(cursor.next('ON'), 'ON'));
  const first = cursor.name()
  if (!cursor.accept('.')) return { ...head, timing, event, table: first }
  return { ...head, timing, event, tableSchema: first, table: cursor.name() }
}

import { isKeyword } from '../tokens'
import { Cursor, isName } from './cursor'
import { parseColumnConstraint, parseTableConstraint } from './parse-constraint'
import { readHead } from './parse-create'
import type { ColumnSyntax, ConstraintSyntax, Span, TableSyntax } from './syntax'

const ENDS_TYPE =
  'CONSTRAINT PRIMARY NOT NULL UNIQUE CHECK DEFAULT COLLATE REFERENCES DEFERRABLE AS'.split(' ')
const STARTS_TABLE_CONSTRAINT = ['CONSTRAINT', 'PRIMARY', 'UNIQUE', 'CHECK', 'FOREIGN']

function atTypeWord(cursor: Cursor): boolean {
  const token = cursor.peek()
  return isName(token) && !isKeyword(token, ...ENDS_TYPE) && !cursor.at('GENERATED', 'ALWAYS', 'AS')
}

export function readType(cursor: Cursor): Span {
  if (!atTypeWord(cursor)) return { start: cursor.end, end: cursor.end }
  const start = cursor.start
  while (atTypeWord(cursor)) cursor.name()
  if (cursor.at('(')) cursor.list()
  return { start, end: cursor.end }
}

function readColumn(cursor: Cursor): ColumnSyntax {
  const name = cursor.name()
  const type = readType(cursor)
  const constraints: ConstraintSyntax[] = []
  for (let each; (each = parseColumnConstraint(cursor));) constraints.push(each)
  return { name, type, constraints, start: name.start, end: cursor.end }
}

/** Reads a CREATE TABLE with a column list. Throws a `DefinitionError` at anything else. */
export function parseTable(sql: string): TableSyntax {
  const cursor = new Cursor(sql)
  const { kind, name } = readHead(cursor)
  if (kind !== 'table') cursor.fail('an ordinary table')
  const start = cursor.expect('(').end
  const columns = [readColumn(cursor)]
  const constraints: ConstraintSyntax[] = []
  while (cursor.accept(',')) {
    if (constraints.length === 0 && !isKeyword(cursor.peek(), ...STARTS_TABLE_CONSTRAINT)) {
      columns.push(readColumn(cursor))
      continue
    }
    // The comma between two table constraints is optional.
    for (let each; (each = parseTableConstraint(cursor, sql));) constraints.push(each)
  }
  const body = { start, end: cursor.expect(')').start }
  let strict: Span | undefined
  let withoutRowid: Span | undefined
  while (!cursor.done && !cursor.at(';')) {
    if (cursor.at('STRICT')) strict = cursor.expect('STRICT')
    else if (!cursor.accept(',')) withoutRowid = cursor.expect('WITHOUT', 'ROWID')
  }
  return { sql, name, body, columns, constraints, strict, withoutRowid }
}

import { Cursor, excerpt, keyword } from '../syntax/cursor'
import { Lexer } from '../syntax/lexer'
import { idOf, type DumpColumn, type DumpSchema, type Expression } from './model'
import { readReference, type TableContext } from './read-constraint'

const AFTER_DEFAULT = new Set(
  `NOT NULL PRIMARY UNIQUE CHECK REFERENCES CONSTRAINT COLLATE COMMENT AUTO_INCREMENT ON GENERATED
  INVISIBLE FIRST AFTER`.split(/\s+/),
)
const COLLATIONS = 'Collations, so that text is compared with regard to case and accents'

export function readDefault(cursor: Cursor): Expression {
  return [cursor.next(), ...cursor.until(() => AFTER_DEFAULT.has(keyword(cursor.peek())))]
}

/** A type that the dump has defined brings its own default. */
export function readType(
  cursor: Cursor,
  schema: DumpSchema,
): Pick<DumpColumn, 'type' | 'default' | 'notNull'> {
  const type = cursor.type()
  const defined = type.array ? undefined : schema.types.get(idOf(schema.scope.resolve(type.path)))
  return defined ?? { type: cursor.dialect.columnType(type), notNull: false }
}

/** The name in the string that `nextval` and `setval` take. */
export function sequencePath(text: string, { dialect }: DumpSchema): string[] {
  return new Cursor(new Lexer(text, dialect, dialect.quoting).nodes(), dialect).path()
}

export function setDefault(
  column: DumpColumn,
  expression: Expression,
  context: TableContext,
): void {
  const { schema, table } = context
  const [call, list] = expression
  const name = list?.kind === 'group' ? list.nodes[0] : undefined
  if (/^nextval$/i.test(call?.value ?? '') && name?.kind === 'string' && expression.length === 2) {
    column.numbered = true
    schema.sequence(sequencePath(name.value, schema)).owners.push({ table, column: column.name })
  } else column.default = expression
}

/** From after `AS`: an identity, or the expression of a generated column. */
export function readGenerated(cursor: Cursor, column: DumpColumn, context: TableContext): void {
  const { schema, table } = context
  if (cursor.accept('IDENTITY')) {
    column.numbered = true
    const options = cursor.over(cursor.at('(') ? cursor.group() : [])
    const path = options.seek('SEQUENCE', 'NAME')
      ? options.path()
      : [table.schema, `${table.name}_${column.name}_seq`]
    schema.sequence(path).owners.push({ table, column: column.name })
    readSequenceOptions(options.over(options.nodes), path, schema)
  } else if (cursor.at('(')) {
    const expression = cursor.group()
    const kept = cursor.oneOf('STORED', 'PERSISTENT', 'VIRTUAL') ?? 'VIRTUAL'
    column.generated = { expression, stored: kept !== 'VIRTUAL' }
  }
}

export function readSequenceOptions(cursor: Cursor, path: string[], schema: DumpSchema): void {
  const sequence = schema.sequence(path)
  const start = /\bSTART (?:WITH )?(\d+)/i.exec(cursor.nodes.map(({ value }) => value).join(' '))
  if (start?.[1]) sequence.last ??= BigInt(start[1]) - 1n
  if (!cursor.seek('INCREMENT')) return
  cursor.accept('BY')
  if (cursor.peek()?.value !== '1') schema.listing.leftOut('Steps of sequences', path.join('.'))
}

/** Reads one option, and tells whether it was one. */
function readOption(cursor: Cursor, column: DumpColumn, context: TableContext): boolean {
  const { schema, table } = context
  const name = cursor.accept('CONSTRAINT') ? cursor.name() : undefined
  const columns = [column.name]
  if (cursor.accept('NOT', 'NULL')) column.notNull = true
  else if (cursor.accept('NULL')) column.notNull = false
  else if (cursor.accept('DEFAULT')) setDefault(column, readDefault(cursor), context)
  else if (cursor.accept('AUTO_INCREMENT')) column.numbered = true
  else if (cursor.accept('PRIMARY', 'KEY')) table.primaryKey = { name, columns }
  else if (cursor.accept('UNIQUE', 'KEY') || cursor.accept('UNIQUE')) {
    table.uniques.push({ name, columns })
  } else if (cursor.accept('CHECK')) table.checks.push({ name, expression: cursor.group() })
  else if (cursor.accept('REFERENCES')) readReference(cursor, context, columns, name)
  else if (cursor.accept('COMMENT')) column.comment = cursor.name()
  else if (cursor.accept('CHARACTER', 'SET') || cursor.accept('CHARSET')) cursor.name()
  else if (cursor.accept('COLLATE')) listCollation(cursor.path().at(-1) ?? '', schema)
  else if (cursor.accept('ON', 'UPDATE')) {
    const item = `${schema.label(table, column.name)}: ${excerpt(readDefault(cursor))}`
    schema.listing.leftOut('Values set ON UPDATE', item)
  } else if (cursor.accept('AS') || (cursor.at('GENERATED') && cursor.seek('AS'))) {
    readGenerated(cursor, column, context)
  } else return false
  return true
}

export function listCollation(name: string, { listing }: DumpSchema): void {
  if (!/_bin$|^(?:binary|C|POSIX|default)$/i.test(name)) listing.leftOut(COLLATIONS, name)
}

export function readColumn(cursor: Cursor, context: TableContext): DumpColumn {
  const { schema, table } = context
  const name = cursor.name()
  const typed = readType(cursor, schema)
  const column: DumpColumn = { ...typed, name, numbered: typed.type.serial ?? false }
  if (column.numbered && !cursor.dialect.inlineIndexes) {
    schema
      .sequence([table.schema, `${table.name}_${name}_seq`])
      .owners.push({ table, column: name })
  }
  const unknown = []
  while (!cursor.done) if (!readOption(cursor, column, context)) unknown.push(cursor.next())
  if (unknown.length > 0) {
    schema.listing.leftOut('Options', `${schema.label(table, name)}: ${excerpt(unknown)}`)
  }
  return column
}

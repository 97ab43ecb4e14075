import { excerpt, keyword, type Cursor } from '../syntax/cursor'
import type { DumpIndex, DumpSchema, DumpTable } from './model'

const ACTIONS = ['CASCADE', 'RESTRICT', 'NO ACTION', 'SET NULL', 'SET DEFAULT']
const OTHER_INDEXES = 'Indexes of a kind that SQLite lacks'

export interface TableContext {
  readonly schema: DumpSchema
  readonly table: DumpTable
}

/** Lists whatever is left of a definition. */
export function listRest(cursor: Cursor, { schema, table }: TableContext, part?: string): void {
  if (cursor.done) return
  schema.listing.leftOut('Options', `${schema.label(table, part)}: ${excerpt(cursor.until())}`)
}

function readTerm(term: Cursor, context: TableContext, index?: string): DumpIndex['terms'][number] {
  const { schema, table } = context
  const first = term.next()
  const [size, ...others] = term.at('(') ? (term.parts()[0]?.nodes ?? []) : []
  const isPrefix = term.dialect.inlineIndexes && size?.kind === 'number' && others.length === 0
  if (isPrefix) {
    const what = 'Keys and indexes on the start of a column cover all of it'
    schema.listing.changed(what, schema.label(table, first.value))
  }
  // A function may be named with its schema.
  if (term.at('.')) term.seek('(')
  const rest = term.until()
  const expression = isPrefix ? [first] : term.nodes.slice(0, term.nodes.length - rest.length)
  const options = rest.filter((node) => !['ASC', 'DESC'].includes(keyword(node)))
  if (options.length > 0) {
    schema.listing.leftOut('Options', `${schema.label(table, index)}: ${excerpt(options)}`)
  }
  return { expression, descending: rest.some((node) => keyword(node) === 'DESC') }
}

/** From `USING` or the list of terms on. Undefined where SQLite has no such index. */
export function readIndex(
  cursor: Cursor,
  context: TableContext,
  head: { readonly name?: string; readonly unique: boolean; readonly method?: string },
): DumpIndex | undefined {
  const { schema, table } = context
  const { name, unique } = head
  const method = (cursor.accept('USING') ? cursor.name() : (head.method ?? 'btree')).toLowerCase()
  if (method !== 'btree' && method !== 'hash') {
    schema.listing.leftOut(OTHER_INDEXES, `${schema.label(table, name)} (${method})`)
    return undefined
  }
  const terms = cursor.parts().map((term) => readTerm(term, context, name))
  if (cursor.accept('USING')) cursor.next()
  listRest(cursor.over(cursor.until(() => cursor.at('WHERE'))), context, name)
  return { name, unique, terms, where: cursor.accept('WHERE') ? cursor.until() : undefined }
}

/** From after `REFERENCES`. */
export function readReference(
  cursor: Cursor,
  { schema, table }: TableContext,
  columns: readonly string[],
  name?: string,
): void {
  const parent = schema.scope.resolve(cursor.path())
  const parentColumns = cursor.at('(') ? cursor.parts().map((part) => part.name()) : []
  const clauses: string[] = []
  let deferred = false
  for (;;) {
    const event = ['DELETE', 'UPDATE'].find((each) => cursor.accept('ON', each))
    if (event) {
      const action = ACTIONS.find((each) => cursor.accept(...each.split(' ')))
      clauses.push(`ON ${event} ${action ?? cursor.fail('an action')}`)
    } else if (cursor.accept('MATCH', 'FULL')) {
      schema.listing.leftOut('Options', `${schema.label(table, name)}: MATCH FULL`)
    } else if (cursor.accept('INITIALLY')) deferred = keyword(cursor.next()) === 'DEFERRED'
    else if (cursor.accept('MATCH') || cursor.at('NOT', 'DEFERRABLE')) cursor.next()
    else if (!cursor.accept('DEFERRABLE') && !cursor.accept('NOT', 'VALID')) break
  }
  if (deferred) clauses.push('DEFERRABLE INITIALLY DEFERRED')
  table.foreignKeys.push({ name, columns, parent, parentColumns, clauses })
}

function readKey(cursor: Cursor, context: TableContext, kind: string, given?: string): void {
  const { table, schema } = context
  cursor.oneOf('KEY', 'INDEX')
  if (cursor.accept('NULLS', 'NOT', 'DISTINCT')) {
    schema.listing.leftOut('Options', `${schema.label(table, given)}: NULLS NOT DISTINCT`)
  }
  cursor.accept('IF', 'NOT', 'EXISTS')
  const name = cursor.at('(') || cursor.at('USING') ? given : cursor.name()
  const unique = kind === 'PRIMARY' || kind === 'UNIQUE'
  const method = unique || kind === 'KEY' || kind === 'INDEX' ? undefined : kind
  const index = readIndex(cursor, context, { name, unique, method })
  if (!index) return
  const columns = index.terms.flatMap(({ expression }) =>
    expression.length === 1 && expression[0]?.kind !== 'group'
      ? cursor.over(expression).name()
      : [],
  )
  if (!unique || columns.length < index.terms.length) table.indexes.push(index)
  else if (kind === 'PRIMARY') table.primaryKey = { name, columns }
  else table.uniques.push({ name, columns })
}

/** Reads a key, an index or a check of a table. False, with nothing taken, at a column. */
export function readConstraint(cursor: Cursor, context: TableContext): boolean {
  const { schema, table } = context
  const named = cursor.accept('CONSTRAINT')
  const kinds = ['PRIMARY', 'UNIQUE', 'FOREIGN', 'CHECK']
  const name = named && !kinds.some((kind) => cursor.at(kind)) ? cursor.name() : undefined
  if (cursor.dialect.inlineIndexes) kinds.push('KEY', 'INDEX', 'FULLTEXT', 'SPATIAL')
  const kind = cursor.at('VECTOR', 'KEY') ? cursor.oneOf('VECTOR') : cursor.oneOf(...kinds)
  if (kind === 'CHECK') {
    const expression = cursor.group()
    if (cursor.at('NOT', 'ENFORCED')) listRest(cursor, context, name)
    else table.checks.push({ name, expression })
  } else if (kind === 'FOREIGN') {
    cursor.until(() => cursor.at('('))
    const columns = cursor.parts().map((part) => part.name())
    if (!cursor.accept('REFERENCES')) cursor.fail('REFERENCES')
    readReference(cursor, context, columns, name)
    listRest(cursor, context, name)
  } else if (kind) readKey(cursor, context, kind, name)
  else if (named || cursor.at('PERIOD', 'FOR') || cursor.at('EXCLUDE', 'USING')) {
    const item = `${schema.label(table, name)}: ${excerpt(cursor.until())}`
    schema.listing.leftOut('Constraints of a kind that SQLite lacks', item)
  } else return false
  return true
}

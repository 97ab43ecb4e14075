import type { RowsHead } from '../rows/read-rows'
import { excerpt, keyword, type Cursor } from '../syntax/cursor'
import { findColumn, idOf, type DumpName, type DumpSchema, type Scope } from './model'
import { sequencePath } from './read-column'
import { readCreate } from './read-create'
import { alterTable, notInDumps } from './read-table'

const PRIVILEGES = 'Owners and privileges'
/** They steer the session that loads the dump. */
const SESSION = `SET RESET USE LOCK UNLOCK FLUSH ANALYZE VACUUM REFRESH`.split(' ')

/** Follows a statement that changes where names are looked for. */
export function followScope(statement: Cursor, scope: Scope): void {
  const cursor = statement.over(statement.nodes)
  if (cursor.accept('USE')) scope.schema = cursor.name()
  else if (cursor.accept('\\') && cursor.oneOf('CONNECT', 'C')) {
    scope.database = cursor.until().at(-1)?.value ?? ''
    scope.schema = cursor.dialect.defaultSchema
  } else if (cursor.accept('SET', 'SEARCH_PATH') && cursor.oneOf('=', 'TO')) {
    const first = cursor.name()
    scope.schema = /^(?:|\$user|default)$/.test(first) ? cursor.dialect.defaultSchema : first
  }
}

/** The tables that a `TRUNCATE`, or a `DELETE` of all rows, empties. */
export function emptiedTables(statement: Cursor, scope: Scope): DumpName[] {
  const cursor = statement.over(statement.nodes)
  if (!cursor.accept('TRUNCATE') && !cursor.accept('DELETE', 'FROM')) return []
  cursor.accept('TABLE')
  return cursor.parts(cursor.until()).map((part) => {
    part.accept('ONLY')
    const name = scope.resolve(part.path())
    if (!part.done) throw notInDumps(cursor)
    return name
  })
}

function drop(cursor: Cursor, schema: DumpSchema): void {
  cursor.accept('MATERIALIZED')
  const kind = cursor.oneOf('TABLE', 'VIEW')
  if (!kind) return
  cursor.accept('IF', 'EXISTS')
  for (const part of cursor.parts(cursor.until())) {
    const name = schema.scope.resolve(part.path())
    const id = idOf(name)
    const made = schema.relations.get(id)
    if (!made) schema.dropped.set(id, name)
    else if (made.kind === kind.toLowerCase()) {
      schema.relations.delete(id)
      schema.discarded.add(id)
    }
  }
}

function comment(cursor: Cursor, schema: DumpSchema): void {
  const kind = cursor.oneOf('TABLE', 'COLUMN')
  const path = kind ? cursor.path() : []
  const table = schema.table(schema.scope.resolve(kind === 'COLUMN' ? path.slice(0, -1) : path))
  const target = table && kind === 'COLUMN' ? findColumn(table, path.at(-1) ?? '') : table
  const subject = cursor.until(() => cursor.at('IS'))
  const text = cursor.peek(1)
  if (text?.kind !== 'string') return
  if (target) target.comment = text.value
  else
    schema.listing.leftOut(
      'Comments on other things than tables',
      path.join('.') || excerpt(subject),
    )
}

/** A dump calls functions to set sequences, and to write large objects. */
function call(cursor: Cursor, schema: DumpSchema): void {
  const name = cursor.peek()?.kind === 'word' ? cursor.path().at(-1)?.toLowerCase() : undefined
  const [first, last, called] = cursor.at('(') ? cursor.parts().map((part) => part.peek()) : []
  if (name === 'setval' && first && first.kind !== 'group' && /^\d+$/.test(last?.value ?? '')) {
    const unused = /^(?:false|0)$/i.test(called?.value ?? '')
    schema.sequence(sequencePath(first.value, schema)).last =
      BigInt(last?.value ?? 0) - (unused ? 1n : 0n)
  } else if (name && /^(?:lo_\w+|lowrite)$/.test(name)) {
    schema.listing.leftOut('Large objects', name === 'lo_create' ? first?.value : undefined)
  } else if (name !== 'set_config')
    schema.listing.leftOut('Other statements', excerpt(cursor.nodes))
}

function alter(cursor: Cursor, schema: DumpSchema): void {
  if (cursor.over(cursor.nodes).seek('OWNER', 'TO') || cursor.oneOf('ROLE', 'USER', 'DEFAULT')) {
    schema.listing.leftOut(PRIVILEGES)
  } else if (cursor.accept('TABLE')) alterTable(cursor, schema)
  else if (!cursor.seek('OWNED', 'BY') && !cursor.seek('ATTACH', 'PARTITION')) {
    schema.listing.leftOut('Other statements', excerpt(cursor.nodes))
  }
}

/** Adds what a statement without rows defines. Refuses one that would change rows. */
export function readStatement(cursor: Cursor, schema: DumpSchema): void {
  followScope(cursor, schema.scope)
  const emptied = emptiedTables(cursor, schema.scope)
  for (const name of emptied) {
    const table = schema.table(name)
    if (!table) schema.borrowed.set(idOf(name), name)
    if (!table || table.ifNotExists) schema.emptied.set(idOf(name), name)
  }
  if (cursor.done || emptied.length > 0 || cursor.oneOf(...SESSION)) return
  if (cursor.accept('BEGIN') || cursor.accept('START', 'TRANSACTION')) {
    schema.begunAt = schema.place.line
  } else if (cursor.accept('COMMIT')) schema.begunAt = undefined
  else if (cursor.accept('CREATE')) readCreate(cursor, schema)
  else if (cursor.accept('ALTER')) alter(cursor, schema)
  else if (cursor.accept('DROP')) drop(cursor, schema)
  else if (cursor.accept('COMMENT', 'ON')) comment(cursor, schema)
  else if (cursor.accept('SELECT') || (cursor.accept('DO') && cursor.at('SETVAL')))
    call(cursor, schema)
  else if (cursor.oneOf('GRANT', 'REVOKE')) schema.listing.leftOut(PRIVILEGES)
  else if (cursor.at('SECURITY', 'LABEL') || cursor.at('CHANGE', 'MASTER')) {
    schema.listing.leftOut('Other statements', excerpt(cursor.nodes))
  } else if (
    !cursor.accept('\\') ||
    !/^(?:C|CONNECT|(?:UN)?RESTRICT|ENCODING|SET|ECHO)$/.test(keyword(cursor.peek()))
  ) {
    throw notInDumps(cursor)
  }
}

/** Notes what the head of some rows tells about their table. */
export function noteRows({ path, columns }: RowsHead, schema: DumpSchema): void {
  const name = schema.scope.resolve(path)
  const table = schema.table(name)
  if (!table) return void schema.borrowed.set(idOf(name), name)
  if (!schema.dialect.dumpsGenerated) return
  // SQLite's arithmetic differs, so the server's own values are worth more than the expression.
  for (const column of table.columns) {
    if (!column.generated || (columns && !columns.includes(column.name))) continue
    const what = 'Generated columns hold the dump’s values, and are no longer computed'
    schema.listing.changed(what, schema.label(table, column.name))
    column.generated = undefined
  }
}

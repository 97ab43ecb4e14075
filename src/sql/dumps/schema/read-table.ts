import { excerpt, type Cursor } from '../syntax/cursor'
import { findColumn, idOf, type DumpColumn, type DumpSchema, type DumpTable } from './model'
import { listCollation, readColumn, readDefault, readGenerated, setDefault } from './read-column'
import { listRest, readConstraint, type TableContext } from './read-constraint'

/** How the server stores a table, which has no bearing on what it holds. */
const STORAGE = `ENGINE TYPE ROW_FORMAT PACK_KEYS CHECKSUM PAGE_CHECKSUM TRANSACTIONAL MAX_ROWS
  MIN_ROWS AVG_ROW_LENGTH KEY_BLOCK_SIZE DELAY_KEY_WRITE STATS_PERSISTENT STATS_AUTO_RECALC
  TABLESPACE USING WITHOUT`.split(/\s+/)

export function notInDumps(cursor: Cursor): Error {
  return new Error(
    `“${excerpt(cursor.nodes)}” is not part of a dump, and only the server can run it`,
  )
}

function setColumn({ columns }: DumpTable, column: DumpColumn): void {
  const index = columns.findIndex(({ name }) => name === column.name)
  columns[index < 0 ? columns.length : index] = column
}

function parentOf(cursor: Cursor, schema: DumpSchema): DumpTable {
  const name = schema.scope.resolve(cursor.path())
  const parent = schema.table(name)
  if (parent) return parent
  throw new Error(`The table takes its columns from ${name.name}, which the dump does not define`)
}

function inherit(cursor: Cursor, { schema, table }: TableContext): void {
  const own = table.columns.splice(0)
  const inherited = cursor.parts().flatMap((part) => parentOf(part, schema).columns)
  for (const column of [...inherited, ...own]) setColumn(table, { ...column })
  const what = 'Tables that inherit stand alone, and their parents do not show their rows'
  schema.listing.changed(what, schema.label(table))
}

/** Reads one option of a table, and tells whether it was one. */
function readOption(cursor: Cursor, context: TableContext): boolean {
  const { schema, table } = context
  const value = (): string => (cursor.accept('='), cursor.next().value)
  if (cursor.accept('AUTO_INCREMENT')) table.lastNumber = BigInt(value()) - 1n
  else if (cursor.accept('COMMENT')) table.comment = value()
  else if (cursor.accept('COLLATE')) listCollation(value(), schema)
  else if (cursor.accept('CHARSET') || cursor.accept('CHARACTER', 'SET')) {
    const charset = value()
    if (!cursor.at('COLLATE')) listCollation(`the default of ${charset}`, schema)
  } else if (cursor.oneOf(...STORAGE)) value()
  else if (cursor.accept('INHERITS')) inherit(cursor, context)
  else if (cursor.accept('PARTITION', 'BY')) {
    cursor.until()
    const what =
      'Partitioned tables are one table each, without the partitions’ own keys and indexes'
    schema.listing.changed(what, schema.label(table))
  } else return cursor.accept('WITH', '(') || !!cursor.oneOf('DEFAULT', ',')
  return true
}

/** From after `CREATE TABLE`. */
export function createTable(cursor: Cursor, schema: DumpSchema): void {
  const ifNotExists = cursor.accept('IF', 'NOT', 'EXISTS')
  const name = schema.scope.resolve(cursor.path())
  if (schema.relations.has(idOf(name))) {
    if (ifNotExists) return
    throw new Error(`The dump defines ${name.name} twice`)
  }
  const { line, ordinal: since } = schema.place
  const parts = { columns: [], uniques: [], foreignKeys: [], checks: [], indexes: [] }
  const table: DumpTable = { kind: 'table', ...name, line, since, ifNotExists, ...parts }
  const context = { schema, table }
  schema.relations.set(idOf(name), table)
  if (cursor.accept('PARTITION', 'OF')) {
    table.partitionOf = parentOf(cursor, schema)
    table.columns.push(...table.partitionOf.columns)
    return
  }
  if (!cursor.at('(')) throw notInDumps(cursor)
  for (const part of cursor.parts()) {
    if (part.at('LIKE')) throw notInDumps(cursor)
    if (!readConstraint(part, context)) table.columns.push(readColumn(part, context))
  }
  const unknown = []
  while (!cursor.done) {
    if (cursor.at('AS') || cursor.at('SELECT')) throw notInDumps(cursor)
    if (!readOption(cursor, context)) unknown.push(cursor.next())
  }
  listRest(cursor.over(unknown), context)
}

function alterColumn(action: Cursor, context: TableContext): void {
  action.accept('COLUMN')
  const column = findColumn(context.table, action.name()) ?? action.fail('a column of the table')
  if (action.accept('SET', 'DEFAULT')) setDefault(column, readDefault(action), context)
  else if (action.accept('SET', 'NOT', 'NULL')) column.notNull = true
  else if (action.at('ADD', 'GENERATED') && action.seek('AS')) {
    readGenerated(action, column, context)
  } else if (action.at('SET') && !action.at('SET', 'DATA')) listRest(action, context, column.name)
  else throw notInDumps(action)
}

function alter(action: Cursor, context: TableContext): void {
  const { schema, table } = context
  if (action.accept('ADD')) {
    if (!readConstraint(action, context)) throw notInDumps(action)
  } else if (action.accept('MODIFY')) {
    action.accept('COLUMN')
    setColumn(table, readColumn(action, context))
  } else if (action.accept('ALTER')) alterColumn(action, context)
  else if (action.accept('ATTACH', 'PARTITION')) parentOf(action, schema).partitionOf = table
  else if (action.oneOf('DROP', 'RENAME', 'CHANGE')) throw notInDumps(action)
  else {
    while (!action.done && readOption(action, context));
    listRest(action, context)
  }
}

/** From after `ALTER TABLE`. */
export function alterTable(cursor: Cursor, schema: DumpSchema): void {
  cursor.accept('IF', 'EXISTS')
  cursor.accept('ONLY')
  const name = schema.scope.resolve(cursor.path())
  const table = schema.table(name)
  for (const action of cursor.parts(cursor.until())) {
    // These only ease the loading.
    if (/^(?:DIS|EN)ABLE (?:KEYS|TRIGGER ALL)$/i.test(excerpt(action.nodes))) continue
    if (table) alter(action, { schema, table })
    // A dump that cleans up takes the keys off tables that it is about to drop.
    else if (
      !action.at('DROP', 'CONSTRAINT') &&
      !action.over(action.nodes).seek('DROP', 'DEFAULT')
    ) {
      const item = `${schema.label(name)}: ${excerpt(action.nodes)}`
      schema.listing.leftOut('Changes to tables that the dump does not define', item)
    }
  }
}

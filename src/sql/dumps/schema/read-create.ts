import { TEXT } from '../column-type'
import { excerpt, keyword, type Cursor } from '../syntax/cursor'
import { idOf, type DumpSchema } from './model'
import { readDefault, readSequenceOptions, readType } from './read-column'
import { readIndex } from './read-constraint'
import { createTable } from './read-table'

/** What has no SQLite form, with its heading in the report. */
const LEFT_OUT = new Map([
  ['FUNCTION', 'Functions'],
  ['PROCEDURE', 'Procedures'],
  ['AGGREGATE', 'Functions'],
  ['TRIGGER', 'Triggers'],
  ['EVENT', 'Events'],
  ['RULE', 'Rules'],
  ['POLICY', 'Row security policies'],
  ['EXTENSION', 'Extensions'],
  ['ROLE', 'Roles and users'],
  ['USER', 'Roles and users'],
])
const READ = ['TABLE', 'VIEW', 'INDEX', 'SEQUENCE', 'TYPE', 'DOMAIN', 'SCHEMA', 'DATABASE']

function createView(cursor: Cursor, schema: DumpSchema, materialized: boolean): void {
  const name = schema.scope.resolve(cursor.path())
  const columns = cursor.at('(') ? cursor.parts().map((part) => part.name()) : []
  if (!cursor.seek('AS')) cursor.fail('AS')
  const endings = ['NO', 'DATA', 'CHECK', 'LOCAL', 'CASCADED']
  const select = cursor.until(() => endings.some((word) => cursor.at('WITH', word)))
  if (materialized) schema.listing.changed('Materialized views are plain views', schema.label(name))
  else if (!cursor.done) {
    schema.listing.leftOut('Options', `${schema.label(name)}: ${excerpt(cursor.until())}`)
  }
  schema.relations.set(idOf(name), { kind: 'view', ...name, columns, select })
}

function createIndex(cursor: Cursor, schema: DumpSchema, modifiers: readonly string[]): void {
  cursor.accept('CONCURRENTLY')
  cursor.accept('IF', 'NOT', 'EXISTS')
  const name = cursor.at('ON') ? undefined : cursor.name()
  if (!cursor.seek('ON')) cursor.fail('ON')
  cursor.accept('ONLY')
  const owner = schema.scope.resolve(cursor.path())
  const table = schema.table(owner)
  if (!table) {
    const what = 'Indexes on views, or on tables that the dump does not define'
    return schema.listing.leftOut(what, schema.label(owner, name))
  }
  const method = modifiers.find((word) => ['FULLTEXT', 'SPATIAL', 'VECTOR'].includes(word))
  const head = { name, method, unique: modifiers.includes('UNIQUE') }
  const index = readIndex(cursor, { schema, table }, head)
  if (index) table.indexes.push(index)
}

function createType(cursor: Cursor, schema: DumpSchema): void {
  const name = schema.scope.resolve(cursor.path())
  if (!cursor.accept('AS', 'ENUM')) return schema.listing.leftOut('Types', schema.label(name))
  const choices = cursor.parts().map((part) => part.name())
  schema.types.set(idOf(name), { type: { ...TEXT, choices }, notNull: false })
}

function createDomain(cursor: Cursor, schema: DumpSchema): void {
  const name = schema.scope.resolve(cursor.path())
  cursor.accept('AS')
  const domain = { ...readType(cursor, schema) }
  while (!cursor.done) {
    if (cursor.accept('DEFAULT')) domain.default = readDefault(cursor)
    else if (cursor.accept('NOT', 'NULL')) domain.notNull = true
    else if (keyword(cursor.next()) === 'CHECK') {
      const item = `${schema.label(name)}: ${excerpt(cursor.group())}`
      schema.listing.leftOut('Checks of domains', item)
    }
  }
  schema.types.set(idOf(name), domain)
}

/** From after `CREATE`. */
export function readCreate(cursor: Cursor, schema: DumpSchema): void {
  const isKind = (word: string): boolean => READ.includes(word) || LEFT_OUT.has(word)
  const modifiers = cursor.until(() => isKind(keyword(cursor.peek()))).map(keyword)
  // These words also stand inside the definitions of other things.
  const isOther = modifiers.some((word) =>
    /^(?:FOREIGN|PUBLICATION|SUBSCRIPTION|CAST|OPERATOR|SERVER|TRANSFORM|ACCESS)$/.test(word),
  )
  if (cursor.done || isOther) return schema.listing.leftOut('Other objects', excerpt(cursor.nodes))
  const kind = keyword(cursor.next())
  if (kind === 'TABLE') return createTable(cursor, schema)
  if (kind === 'INDEX') return createIndex(cursor, schema, modifiers)
  cursor.accept('IF', 'NOT', 'EXISTS')
  if (kind === 'VIEW') return createView(cursor, schema, modifiers.includes('MATERIALIZED'))
  if (kind === 'TYPE') return createType(cursor, schema)
  if (kind === 'DOMAIN') return createDomain(cursor, schema)
  if (kind === 'SEQUENCE') return readSequenceOptions(cursor, cursor.path(), schema)
  const heading = LEFT_OUT.get(kind)
  if (heading) schema.listing.leftOut(heading, cursor.path().at(-1))
}

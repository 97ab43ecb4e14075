import { plainName, qualifiedName } from '../ddl/names'
import { parseHead } from '../ddl/parse-create'
import { withoutQualifier } from '../ddl/splice'
import { findObject, type StoredObject } from '../ddl/stored-objects'
import { literal, quoteName } from '../quote'
import { copyStatement } from './copy-rows'
import {
  LEGACY_ALTER_OFF,
  LEGACY_ALTER_ON,
  LOCK_SCHEMA,
  remakeStatements,
  systemTable,
  UNLOCK_SCHEMA,
  type Copy,
  type SchemaFacts,
} from './plan'
import { draftOf, same, type TableDraft } from './table-draft'
import { namesOf } from './write-table'

interface Rebuild {
  readonly table: StoredObject
  readonly definition: string
  readonly copy: Copy
  /** The indexes and triggers to make again, in their order. */
  readonly attached: readonly StoredObject[]
}

/** RENAME writes the name in double quotes. This puts back the text that means the same. */
function restoreSpelling({ table, definition }: Rebuild): string[] {
  const head = definition.slice(0, parseHead(definition).name.end)
  const written = `CREATE TABLE ${quoteName(table.name)}`
  const qualified = withoutQualifier(definition, table.name) !== definition
  if (head === written && !qualified) return []
  const rest = `substr(sql, ${Array.from(written).length + 1})`
  const text = qualified ? literal(definition) : `${literal(head)} || ${rest}`
  return [
    `UPDATE ${systemTable(table.schema, 'sqlite_schema')} SET sql = ${text}\n` +
      `  WHERE type = 'table' AND name = ${literal(table.name)}`,
  ]
}

function keysOf(draft: TableDraft): unknown {
  return [
    draft.withoutRowid,
    namesOf(draft, draft.primaryKey),
    draft.columns.filter((column) => column.unique).map((column) => column.name),
    draft.constraints.flatMap((c) => (c.kind === 'unique' ? [namesOf(draft, c.columns)] : [])),
  ]
}

/** DROP TABLE deletes a table's statistics, so they wait under the new table's name meanwhile. */
function statistics(rebuild: Rebuild, facts: SchemaFacts): { park: string[]; back: string[] } {
  const { schema, name } = rebuild.table
  const [own, parked] = [literal(name), literal(rebuild.copy.to.name)]
  const tables = ['sqlite_stat1', 'sqlite_stat4']
    .filter((each) => findObject(facts.objects, { schema, name: each }, 'table'))
    .map((each) => systemTable(schema, each))
  // Automatic indexes are numbered, so under other keys their figures would describe the wrong one.
  const sameKeys = same(keysOf(draftOf(rebuild.table.sql)), keysOf(draftOf(rebuild.definition)))
  const stale = sameKeys ? '' : ` AND ifnull(idx, '') NOT GLOB 'sqlite_autoindex_*'`
  return {
    park: tables.map((each) => `UPDATE ${each} SET tbl = ${parked} WHERE tbl = ${own}${stale}`),
    back: tables.map((each) => `UPDATE ${each} SET tbl = ${own} WHERE tbl = ${parked}`),
  }
}

/** The counter moves to the new table ahead of the rows, and RENAME brings it back. */
function counter(rebuild: Rebuild, facts: SchemaFacts): { before: string[]; after: string[] } {
  if (!draftOf(rebuild.definition).autoincrement) return { before: [], after: [] }
  const sequence = systemTable(rebuild.table.schema, 'sqlite_sequence')
  const [own, fresh] = [literal(rebuild.table.name), literal(rebuild.copy.to.name)]
  return facts.hasCounter
    ? { before: [`UPDATE ${sequence} SET name = ${fresh} WHERE name = ${own}`], after: [] }
    : { before: [], after: [`DELETE FROM ${sequence} WHERE name = ${fresh} AND seq = 0`] }
}

/** SQLite's documented procedure: create, copy, drop, rename, and make the rest again. */
export function rebuildStatements(rebuild: Rebuild, facts: SchemaFacts): string[] {
  const { table, copy } = rebuild
  const { park, back } = statistics(rebuild, facts)
  const { before, after } = counter(rebuild, facts)
  return [
    copy.create,
    ...before,
    ...(copy.targets.length > 0 ? [copyStatement(copy)] : []),
    ...after,
    ...park,
    `DROP TABLE ${qualifiedName(table)}`,
    // The first sets aside the views and triggers that name the dropped table, by having RENAME
    // not read them. The second has it pass over other tables' indexes that it cannot read.
    LEGACY_ALTER_ON,
    UNLOCK_SCHEMA,
    `ALTER TABLE ${qualifiedName(copy.to)} RENAME TO ${plainName(table.name)}`,
    ...restoreSpelling(rebuild),
    LOCK_SCHEMA,
    LEGACY_ALTER_OFF,
    ...back,
    ...rebuild.attached.flatMap(remakeStatements),
  ]
}

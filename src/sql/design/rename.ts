import { freeName, hasName, plainName, qualifiedName } from '../ddl/names'
import { creatableText, findObject, type StoredObject } from '../ddl/stored-objects'
import { literal, sameName } from '../quote'
import type { TableRef } from '../schema'
import { remadeWith } from './dependents'
import { refuse } from './fragments'
import {
  dropStatement,
  LOCK_SCHEMA,
  remakeStatements,
  systemTable,
  UNLOCK_SCHEMA,
  type SchemaFacts,
} from './plan'
import type { Rename } from './working-draft'

/** Where two columns trade names, one of them goes by way of a free name. */
function orderRenames(renames: readonly Rename[]): Rename[] {
  const taken = renames.flatMap(({ from, to }) => [from, to])
  const first: Rename[] = []
  const last: Rename[] = []
  for (const rename of renames) {
    const others = renames.filter((each) => each !== rename).map((each) => each.from)
    if (!hasName(others, rename.to)) first.push(rename)
    else {
      const detour = freeName(`litedesk_${rename.to}`, taken)
      first.push({ from: rename.from, to: detour })
      last.push({ from: detour, to: rename.to })
    }
  }
  return [...first, ...last]
}

function renameTable(table: TableRef, to: string, facts: SchemaFacts): string[] {
  if (to === table.name) return []
  if (to.trim() === '') refuse('The table needs a name.')
  const step = (from: string, name: string): string =>
    `ALTER TABLE ${qualifiedName({ schema: table.schema, name: from })} RENAME TO ${plainName(name)}`
  const names = facts.objects.map((object) => object.name)
  // SQLite refuses a name that differs only in case.
  const detour = sameName(to, table.name) ? freeName(`litedesk_${to}`, names) : undefined
  const steps = detour ? [step(table.name, detour), step(detour, to)] : [step(table.name, to)]
  if (!findObject(facts.objects, { ...table, name: 'sqlite_stat1' }, 'table')) return steps
  const [before, after] = [literal(table.name), literal(to)]
  const automatic = (name: string): string => literal(`sqlite_autoindex_${name}_`)
  return [
    ...steps,
    `UPDATE ${systemTable(table.schema, 'sqlite_stat1')} SET tbl = ${after},\n` +
      `  idx = iif(idx = ${before}, ${after}, replace(idx, ${automatic(table.name)}, ${automatic(to)}))\n` +
      `  WHERE tbl = ${before}`,
  ]
}

/** SQLite will not rename a column that these join by its name, even for a user who insists. */
function setAside(columns: readonly Rename[], facts: SchemaFacts): StoredObject[] {
  const aside = [...facts.joined]
    .filter(([, joined]) => columns.some(({ from }) => hasName(joined, from)))
    .flatMap(([object]) => [object, ...remadeWith(facts.objects, object)])
  const ordered = facts.objects.filter((object) => aside.includes(object))
  return ordered.sort((a, b) => Number(a.kind === 'trigger') - Number(b.kind === 'trigger'))
}

/** Through SQLite's own ALTER, so that checks, indexes, keys, views and triggers follow. */
export function renameStatements(
  table: TableRef,
  name: string,
  columns: readonly Rename[],
  facts: SchemaFacts,
  breaksMore = false,
): string[] {
  const aside = setAside(columns, facts)
  const statements = [
    ...aside.toReversed().map(dropStatement),
    ...orderRenames(columns).map(
      ({ from, to }) =>
        `ALTER TABLE ${qualifiedName(table)} RENAME COLUMN ${plainName(from)} TO ${plainName(to)}`,
    ),
    ...aside.flatMap(remakeStatements),
    ...renameTable(table, name, facts),
  ]
  // ALTER stops at any object that it cannot read, and passes over it while the schema is writable.
  const lenient =
    breaksMore ||
    facts.broken.size > 0 ||
    facts.missingCollations.length > 0 ||
    facts.objects.some((object) => creatableText(object) !== object.sql)
  return lenient && statements.length > 0 ? [UNLOCK_SCHEMA, ...statements, LOCK_SCHEMA] : statements
}

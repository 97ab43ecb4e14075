import { plainName } from '../ddl/names'
import { creatableText, type StoredObject } from '../ddl/stored-objects'
import type { SchemaDifference } from '../protocol/structure'
import { foldName, literal } from '../quote'
import { codeTokens, isKeyword } from '../tokens'

/** All of one side but its rows. */
export interface SchemaImage {
  /** In their order of creation, without SQLite's own tables and without shadow tables. */
  readonly objects: readonly StoredObject[]
  /** Pragmas that are stored in the file. */
  readonly settings: ReadonlyMap<string, bigint>
  /** AUTOINCREMENT counters, by table. */
  readonly counters: ReadonlyMap<string, bigint>
}

/** What the statements for the rows do, by folded table name. */
export interface RowWork {
  readonly written: Set<string>
  /** Dropped and created again, so that their indexes and triggers are gone. */
  readonly remade: Set<string>
}

export function byName(image: SchemaImage, kind: StoredObject['kind']): Map<string, StoredObject> {
  const objects = image.objects.filter((object) => object.kind === kind)
  return new Map(objects.map((object) => [foldName(object.name), object]))
}

function difference(
  type: SchemaDifference['type'],
  name: string,
  before = '',
  after = '',
): SchemaDifference[] {
  if (before === after) return []
  const kind = before === '' ? 'added' : after === '' ? 'removed' : 'changed'
  return [{ kind, type, name, before, after }]
}

export function schemaDifferences(
  before: SchemaImage,
  after: SchemaImage,
  work: RowWork,
): SchemaDifference[] {
  const objects = (['table', 'view', 'index', 'trigger'] as const).flatMap((kind) => {
    const [old, current] = [byName(before, kind), byName(after, kind)]
    return [...new Map([...old, ...current])].flatMap(([id, { name }]) =>
      difference(kind, name, old.get(id)?.sql, current.get(id)?.sql),
    )
  })
  const settings = [...after.settings].flatMap(([name, value]) =>
    difference('setting', name, String(before.settings.get(name)), String(value)),
  )
  // A counter that moved with its table's rows is no news.
  const counters = [...new Set([...before.counters.keys(), ...after.counters.keys()])]
    .filter((table) => !work.written.has(foldName(table)) && !work.remade.has(foldName(table)))
    .flatMap((table) => {
      const [from, to] = [before, after].map((side) => side.counters.get(table)?.toString())
      return difference('setting', `AUTOINCREMENT counter of ${table}`, from, to)
    })
  return [...objects, ...settings, ...counters]
}

/** Objects of `side` that the other side lacks, or defines otherwise. */
function unlike(side: SchemaImage, other: SchemaImage, kind: 'view' | 'index'): StoredObject[] {
  const others = byName(other, kind)
  return [...byName(side, kind)].flatMap(([id, each]) =>
    others.get(id)?.sql === each.sql ? [] : [each],
  )
}

function triggersOn(side: SchemaImage, owner: string): StoredObject[] {
  return side.objects.filter((each) => each.kind === 'trigger' && foldName(each.owner) === owner)
}

function counterStatements(before: SchemaImage, after: SchemaImage, work: RowWork): string[] {
  return [...byName(after, 'table')].flatMap(([id, { name, sql }]) => {
    const [from, to] = [before.counters.get(name), after.counters.get(name)]
    const disturbed = work.written.has(id) || work.remade.has(id)
    if (to === undefined) {
      // Filling a table starts its counter, even with no rows.
      const started = disturbed && codeTokens(sql).some((each) => isKeyword(each, 'AUTOINCREMENT'))
      const stale = started || (from !== undefined && !work.remade.has(id))
      return stale ? [`DELETE FROM sqlite_sequence WHERE name = ${literal(name)}`] : []
    }
    if (from === to && !disturbed) return []
    return [
      `DELETE FROM sqlite_sequence WHERE name = ${literal(name)}`,
      `INSERT INTO sqlite_sequence (name, seq) VALUES (${literal(name)}, ${to})`,
    ]
  })
}

export function dropStatement(object: StoredObject): string {
  return `DROP ${object.kind.toUpperCase()} ${plainName(object.name)}`
}

/**
 * What comes before the rows and after them. The rows are the other side's as they are, so no
 * trigger may see them: all of a table's triggers go, and come back in their order.
 */
export function schemaStatements(
  before: SchemaImage,
  after: SchemaImage,
  work: RowWork,
): { opening: string[]; closing: string[] } {
  const oldViews = unlike(before, after, 'view')
  const gone = new Set([...work.remade, ...oldViews.map((view) => foldName(view.name))])
  const texts = (side: SchemaImage, owner: string): string =>
    JSON.stringify(triggersOn(side, owner).map((trigger) => trigger.sql))
  const owners = [...new Set([...before.objects, ...after.objects].map((o) => foldName(o.owner)))]
  const reset = owners.filter(
    (owner) =>
      work.written.has(owner) || gone.has(owner) || texts(before, owner) !== texts(after, owner),
  )
  const tables = byName(after, 'table')
  const newIndexes = new Set(unlike(after, before, 'index'))
  const opening = [
    ...reset.flatMap((owner) => triggersOn(before, owner)),
    ...oldViews,
    ...unlike(before, after, 'index'),
    ...[...byName(before, 'table')].flatMap(([id, table]) => (tables.has(id) ? [] : [table])),
  ]
  const created = [
    ...[...byName(after, 'index').values()].filter(
      (index) => newIndexes.has(index) || gone.has(foldName(index.owner)),
    ),
    ...unlike(after, before, 'view'),
    ...reset.flatMap((owner) => triggersOn(after, owner)),
  ]
  const settings = [...after.settings].filter(([name, to]) => before.settings.get(name) !== to)
  return {
    opening: opening.map(dropStatement),
    closing: [
      ...created.map(creatableText),
      ...counterStatements(before, after, work),
      ...settings.map(([name, value]) => `PRAGMA ${name} = ${value}`),
    ],
  }
}

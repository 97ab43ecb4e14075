import type { Connection } from '@/client/connection'
import { isDeferred, type Cells, type Edit, type RowChange, type TableChanges } from '@/sql/edit'
import type { Failure } from '@/sql/protocol/edits'
import {
  Entities,
  entityTable,
  holdsObjects,
  selectEntities,
  selectHighestKey,
  type Entity,
} from '@/sql/relations/core-data'
import { encodeKey } from '@/sql/row-key'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'

/** What a submit writes, once it keeps Core Data's count of keys. */
export interface Keyed {
  readonly changes: readonly TableChanges[]
  /** By `tableId` and row id: what the user should know of a row before it is written. */
  readonly notes: ReadonlyMap<string, string>
  /** The first new row whose entity the user has to give. */
  readonly failure?: Failure
}

const MAX_LISTED = 20
const RAISED = 'Core Data gives out the keys above Z_MAX, so Litedesk raises it with the new keys.'

const isUnset = (edit: Edit | undefined): boolean =>
  edit === undefined || (isDeferred(edit) && edit.pending === 'default')

const whole = (value: unknown): bigint => (typeof value === 'bigint' ? value : 0n)
const higher = (a: bigint, b: bigint): bigint => (a > b ? a : b)

const givesKey = (change: RowChange): boolean =>
  change.kind === 'insert' || (change.kind === 'update' && change.cells.has('Z_PK'))

function askForEntity(family: readonly Entity[]): string {
  const listed = family.slice(0, MAX_LISTED).map(({ id, name }) => `${id} for ${name}`)
  const choices =
    family.length > 0
      ? `Give it one of these: ${listed.join(', ')}${family.length > MAX_LISTED ? ', …' : ''}.`
      : 'Z_PRIMARYKEY names none for this table, so give it the number that the other rows have.'
  return `Z_ENT tells Core Data which kind of object this row is. ${choices} If it is to be NULL, choose Set NULL.`
}

class Keying implements Keyed {
  readonly notes = new Map<string, string>()
  failure: Failure | undefined
  private readonly tables: Map<string, TableChanges>

  constructor(changes: readonly TableChanges[]) {
    this.tables = new Map(changes.map((each) => [tableId(each.table), each]))
  }

  get changes(): TableChanges[] {
    return [...this.tables.values()]
  }

  /** `stored` is the highest key in the table, which another tool may have left above Z_MAX. */
  key(info: TableInfo, listing: TableRef, entities: Entities, stored: bigint): void {
    const table = { schema: info.schema, name: info.name }
    const overlay = new Map(this.tables.get(tableId(table))?.overlay)
    const rows = [...overlay]
      .flatMap(([rowId, change]) =>
        change.kind !== 'delete' && givesKey(change) ? { rowId, change } : [],
      )
      .sort((a, b) => (a.rowId < b.rowId ? -1 : 1))
    const own =
      entities.all.find((entity) => entities.isStoredIn(entity, table)) ??
      rows.map(({ change }) => entities.get(change.cells.get('Z_ENT'))).find(Boolean)
    const root = own && entities.rootOf(own)
    const family = root ? entities.family(root) : []
    let top = rows.reduce(
      (most, { change }) => higher(most, whole(change.cells.get('Z_PK'))),
      higher(stored, root ? this.maxOf(listing, root) : 0n),
    )
    for (const { rowId, change } of rows) {
      if (change.kind !== 'insert') continue
      const cells = new Map(change.cells)
      if (isUnset(cells.get('Z_PK')) || cells.get('Z_PK') === null) cells.set('Z_PK', ++top)
      if (isUnset(cells.get('Z_ENT')) && root && family.length === 1) cells.set('Z_ENT', root.id)
      if (isUnset(cells.get('Z_OPT')) && info.columns.some(({ name }) => name === 'Z_OPT'))
        cells.set('Z_OPT', 1n)
      overlay.set(rowId, { ...change, cells })
      this.check(table, rowId, cells, root, family)
    }
    this.tables.set(tableId(table), { table, overlay })
    if (root) this.raise(listing, root, top)
  }

  private check(
    table: TableRef,
    rowId: string,
    cells: Cells,
    root: Entity | undefined,
    family: readonly Entity[],
  ): void {
    const [entity, key] = [cells.get('Z_ENT'), cells.get('Z_PK')]
    const note = (text: string): unknown => this.notes.set(tableId(table) + rowId, text)
    if (entity === null) note('With no Z_ENT, Core Data cannot load this row.')
    else if (isUnset(entity) || (root && !family.some(({ id }) => id === entity))) {
      const reason = askForEntity(family)
      note(reason)
      this.failure ??= { reason, table, rowId, columnNames: ['Z_ENT'] }
    } else if (!root) note('Z_PRIMARYKEY has no row for this entity, so no Z_MAX can be raised.')
    else if (whole(key) <= whole(root.max))
      note('This Z_PK is not above Z_MAX, so Core Data may have used it before.')
  }

  /** With the user's own pending edit of it, if that is higher. */
  private maxOf(listing: TableRef, root: Entity): bigint {
    const change = this.tables.get(tableId(listing))?.overlay.get(encodeKey([root.id]))
    return higher(whole(root.max), whole(change?.kind === 'update' && change.cells.get('Z_MAX')))
  }

  /** An ordinary update, so it is shown, checked for conflicts and rolled back as the others are. */
  private raise(listing: TableRef, root: Entity, top: bigint): void {
    const rowId = encodeKey([root.id])
    const overlay = new Map(this.tables.get(tableId(listing))?.overlay)
    const original = { key: [root.id], columns: ['Z_ENT', 'Z_MAX'], cells: [root.id, root.max] }
    const change = overlay.get(rowId) ?? {
      kind: 'update',
      original,
      cells: new Map<string, Edit>(),
    }
    if (change.kind !== 'update' || (change.cells.get('Z_MAX') ?? root.max) === top) return
    overlay.set(rowId, { ...change, cells: new Map(change.cells).set('Z_MAX', top) })
    this.tables.set(tableId(listing), { table: listing, overlay })
    this.notes.set(tableId(listing) + rowId, RAISED)
  }
}

/**
 * Core Data takes its next key from Z_PRIMARYKEY and not from the table, so a row with SQLite's own
 * next key would later collide with one of the program's. Other changes come back as they are.
 */
export async function withCoreDataKeys(
  connection: Connection,
  changes: readonly TableChanges[],
): Promise<Keyed> {
  const keying = new Keying(changes)
  for (const { table, overlay } of changes) {
    const listing = entityTable(connection.objects, table.schema)
    if (!listing || ![...overlay.values()].some(givesKey)) continue
    const info = await connection.table(table)
    if (!holdsObjects(info)) continue
    const [entities, highest] = await Promise.all([
      connection.request('connection.execute', selectEntities(listing)),
      connection.request('connection.execute', selectHighestKey(table)),
    ])
    keying.key(info, listing, new Entities(entities.rows), whole(highest.rows[0]?.[0]))
  }
  return keying
}

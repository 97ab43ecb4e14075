import type { RowChange } from '../edit'
import { identityOf, ROWID_NAMES } from '../identity'
import { foldName } from '../quote'
import type { TableInfo, TableRef } from '../schema'
import { writesChildren } from './plan'
import { triggerUse } from './trigger-use'

type Kind = RowChange['kind']

/** What may happen to the rows of one table. */
export interface TableReach {
  readonly kinds: Set<Kind>
  /** The columns that an update may set. */
  readonly updated: Set<string>
  /** A trigger or a cascade may write it. */
  indirect: boolean
  /** A trigger may remove one of its rows by REPLACE. */
  replaced: boolean
}

/** What a reach needs to know of the database. */
interface Schema {
  table(table: TableRef): TableInfo
  /** The tables and views of this folded name, in any schema. */
  named(name: string): readonly TableInfo[]
  readonly foreignKeys: boolean
  /** Some table or trigger has a REPLACE clause, which then holds for the triggers that it fires. */
  readonly replaces: boolean
}

/** The table's own spelling of these names, and the columns that are generated from others. */
function columnsOf(table: TableInfo, names: readonly string[]): string[] {
  const folded = names.map(foldName)
  const identity = identityOf(table)
  const setsRowid = !table.withoutRowid && ROWID_NAMES.some((each) => folded.includes(each))
  const rowid = setsRowid && identity.kind === 'key' ? identity.key : []
  const columns = table.columns.filter(
    ({ name, generated }) => generated ?? folded.includes(foldName(name)),
  )
  return [...rowid, ...columns].map(({ name }) => name)
}

/** All that some writes may lead to, through triggers and cascades. It errs on the side of more. */
export class Reach {
  readonly tables = new Map<TableInfo, TableReach>()

  constructor(private readonly schema: Schema) {}

  add(table: TableInfo, kind: Kind, names: readonly string[] = [], indirect = false): TableReach {
    const reach = this.tables.get(table) ?? {
      kinds: new Set(),
      updated: new Set(),
      indirect,
      replaced: false,
    }
    this.tables.set(table, reach)
    reach.indirect ||= indirect
    const before = reach.updated.size
    if (kind === 'update') for (const each of columnsOf(table, names)) reach.updated.add(each)
    const isNew = !reach.kinds.has(kind)
    reach.kinds.add(kind)
    if (isNew) this.addTriggers(table, kind)
    if (this.schema.foreignKeys && (isNew || reach.updated.size > before)) this.addCascades(table)
    return reach
  }

  has(table: TableInfo, kind: Kind): boolean {
    return this.tables.get(table)?.kinds.has(kind) ?? false
  }

  updates(table: TableInfo, columns: readonly string[]): boolean {
    const updated = this.tables.get(table)?.updated
    return columns.some((each) => updated?.has(each))
  }

  /** Whether a row of the table may give up its values of these columns. */
  vacates(table: TableInfo, columns: readonly string[]): boolean {
    return this.has(table, 'delete') || this.updates(table, columns)
  }

  /** What the triggers on this event may write, without the write that fires them. */
  addTriggers(table: TableInfo, kind: Kind): void {
    const fired = table.triggers.map(triggerUse).filter(({ event }) => event === kind)
    for (const write of fired.flatMap(({ writes }) => writes)) {
      for (const target of this.schema.named(write.table)) {
        const reach = this.add(target, write.kind, write.names, true)
        if (!this.schema.replaces || write.kind === 'delete') continue
        reach.replaced = true
        this.add(target, 'delete', [], true)
      }
    }
  }

  private addCascades(table: TableInfo): void {
    for (const key of table.referencedBy) {
      if (key.malformed) continue
      const deletes = this.has(table, 'delete') && writesChildren(key.onDelete)
      const updates = this.updates(table, key.parentColumns) && writesChildren(key.onUpdate)
      if (!deletes && !updates) continue
      const child = this.schema.table(key.child)
      if (deletes)
        this.add(child, key.onDelete === 'CASCADE' ? 'delete' : 'update', key.columns, true)
      if (updates) this.add(child, 'update', key.columns, true)
    }
  }
}

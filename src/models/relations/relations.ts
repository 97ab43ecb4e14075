import type { Connection } from '@/client/connection'
import { columnNamesIn } from '@/sql/ddl/column-names'
import {
  tableId,
  type ForeignKey,
  type SchemaObject,
  type TableInfo,
  type TableRef,
} from '@/sql/schema'
import type { Preferences } from '../database/preferences'
import { hasRows } from '../schema/tree'
import { relationId, type Relation, type RelationEnds } from './relation'

const plain = ({ schema, name }: TableRef): TableRef => ({ schema, name })

const isSameTable = (a: TableRef, b: TableRef): boolean =>
  a.name.length === b.name.length && tableId(a) === tableId(b)

const columnNames = new WeakMap<SchemaObject, ReadonlySet<string>>()

/** Only an ordinary table's definition lists its columns. */
function hasColumns(table: SchemaObject | undefined, names: readonly string[]): boolean {
  if (table?.kind !== 'table') return table !== undefined
  const known = columnNames.get(table) ?? columnNamesIn(table.sql)
  columnNames.set(table, known)
  return names.every((name) => known.has(name))
}

/** A database's declared foreign keys, and those that the user added. */
export class Relations {
  private listed: { from: object; added: readonly Relation[] } | undefined
  private tables: { from: object; byId: ReadonlyMap<string, SchemaObject> } | undefined

  constructor(
    private readonly connection: Connection,
    private readonly preferences: Preferences,
  ) {}

  subscribe(listener: () => void): () => void {
    return this.preferences.subscribe(listener)
  }

  /** The same array for as long as no preference changes. */
  get added(): readonly Relation[] {
    const { all } = this.preferences
    if (this.listed?.from !== all)
      this.listed = { from: all, added: [...all.values()].flatMap((each) => each.relations ?? []) }
    return this.listed.added
  }

  of(table: TableInfo): { parents: Relation[]; children: Relation[] } {
    const collect = (declared: readonly ForeignKey[], end: 'child' | 'parent'): Relation[] =>
      [
        ...declared.map((key) => ({ ...key, declared: true })),
        ...this.added.filter(
          (relation) => isSameTable(relation[end], table) && this.holds(relation),
        ),
      ].filter(
        ({ child, parent, columns, parentColumns }) =>
          this.find(child) && this.find(parent) && columns.length === parentColumns.length,
      )
    return {
      parents: collect(table.foreignKeys, 'child'),
      children: collect(table.referencedBy, 'parent'),
    }
  }

  add(ends: RelationEnds & Pick<Relation, 'entities'>): void {
    const relation: Relation = {
      child: plain(ends.child),
      columns: [...ends.columns],
      parent: plain(ends.parent),
      parentColumns: [...ends.parentColumns],
      onUpdate: 'NO ACTION',
      onDelete: 'NO ACTION',
      declared: false,
      ...(ends.entities ? { entities: ends.entities } : {}),
    }
    this.preferences.set(ends.child, { relations: [...this.others(ends), relation] })
  }

  /** It is not offered again, either. */
  remove(relation: RelationEnds): void {
    this.withdraw(relation)
    this.dismiss(relation)
  }

  /** Takes back `add`. */
  withdraw(relation: RelationEnds): void {
    this.preferences.set(relation.child, { relations: this.others(relation) })
  }

  /** The user does not want this likely relation offered. */
  dismiss(ends: RelationEnds): void {
    if (this.isDismissed(ends)) return
    const before = this.preferences.of(ends.child)?.dismissed ?? []
    this.preferences.set(ends.child, { dismissed: [...before, relationId(ends)] })
  }

  isDismissed(ends: RelationEnds): boolean {
    return this.preferences.of(ends.child)?.dismissed?.includes(relationId(ends)) ?? false
  }

  /** Whether the user has related these columns already, to any parent. */
  isRelated({ child, columns }: RelationEnds): boolean {
    const added = this.preferences.of(child)?.relations ?? []
    return added.some(
      (other) => columns.every((name) => other.columns.includes(name)) && this.holds(other),
    )
  }

  /** An added relation outlasts its columns. It is kept, since a rollback may bring them back. */
  private holds({ child, columns, parent, parentColumns }: RelationEnds): boolean {
    return hasColumns(this.find(child), columns) && hasColumns(this.find(parent), parentColumns)
  }

  private find(table: TableRef): SchemaObject | undefined {
    const { objects } = this.connection
    if (this.tables?.from !== objects) {
      const tables = objects.filter(hasRows)
      this.tables = { from: objects, byId: new Map(tables.map((each) => [tableId(each), each])) }
    }
    return this.tables.byId.get(tableId(table))
  }

  private others(ends: RelationEnds): Relation[] {
    const added = this.preferences.of(ends.child)?.relations ?? []
    return added.filter((other) => relationId(other) !== relationId(ends))
  }
}

import type { Connection } from '@/client/connection'
import { tableId, type ForeignKey, type TableInfo, type TableRef } from '@/sql/schema'
import type { Preferences } from '../database/preferences'
import { relationId, type Relation, type RelationEnds } from './relation'

const plain = ({ schema, name }: TableRef): TableRef => ({ schema, name })

/** A database's declared foreign keys, and those that the user added. */
export class Relations {
  constructor(
    private readonly connection: Connection,
    private readonly preferences: Preferences,
  ) {}

  subscribe(listener: () => void): () => void {
    return this.preferences.subscribe(listener)
  }

  get added(): Relation[] {
    return [...this.preferences.all.values()].flatMap((each) => each.relations ?? [])
  }

  of(table: TableInfo): { parents: Relation[]; children: Relation[] } {
    const tables = new Set(this.connection.objects.map(tableId))
    const collect = (declared: readonly ForeignKey[], end: 'child' | 'parent'): Relation[] =>
      [
        ...declared.map((key) => ({ ...key, declared: true })),
        ...this.added.filter((relation) => tableId(relation[end]) === tableId(table)),
      ].filter(
        ({ child, parent, columns, parentColumns }) =>
          tables.has(tableId(child)) &&
          tables.has(tableId(parent)) &&
          columns.length === parentColumns.length,
      )
    return {
      parents: collect(table.foreignKeys, 'child'),
      children: collect(table.referencedBy, 'parent'),
    }
  }

  add(ends: RelationEnds): void {
    const relation: Relation = {
      child: plain(ends.child),
      columns: [...ends.columns],
      parent: plain(ends.parent),
      parentColumns: [...ends.parentColumns],
      onUpdate: 'NO ACTION',
      onDelete: 'NO ACTION',
      declared: false,
    }
    this.preferences.set(ends.child, { relations: [...this.others(ends), relation] })
  }

  remove(relation: RelationEnds): void {
    this.preferences.set(relation.child, { relations: this.others(relation) })
  }

  private others(ends: RelationEnds): Relation[] {
    const added = this.preferences.of(ends.child)?.relations ?? []
    return added.filter((other) => relationId(other) !== relationId(ends))
  }
}

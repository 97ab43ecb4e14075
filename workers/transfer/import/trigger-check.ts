import { selectColumns } from '@/sql/edits/foreign-keys'
import { TableStatements } from '@/sql/edits/statements'
import { shapeOf } from '@/sql/rows/shape'
import type { TableInfo } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import { FORGET_UPDATED_ROW, noteUpdatedRow, selectRestored } from '@/sql/transfer/kept-rows'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import { emptyReach } from '../../edits/schema-reach'
import { TemporaryObjects } from '../../edits/temporary-objects'
import type { StatementCache } from '../../rows/statement-cache'

/** What has become of a row, once the triggers that its statement fired have run. */
export type Fate = 'written' | 'ignored' | 'removed' | 'restored'

/** Tells the imported rows that the table's triggers undo. Most tables need no look at all. */
export class TriggerCheck {
  private readonly objects: TemporaryObjects
  private readonly findsRow?: string
  private readonly restored?: Sql

  /** `updated` has the columns that a duplicate overwrites. */
  constructor(
    private readonly connection: Connection,
    private readonly statements: StatementCache,
    private readonly table: TableInfo,
    updated: readonly string[],
  ) {
    this.objects = new TemporaryObjects(connection)
    const shape = shapeOf(table)
    const key = shape.key.map((part) => part.name)
    if (table.kind !== 'table' || key.length === 0) return
    const reach = emptyReach(connection)
    reach.addTriggers(table, 'insert')
    if (updated.length > 0) reach.addTriggers(table, 'update')
    // A row that a trigger may give another key cannot be sought by the one that it came with.
    if (reach.has(table, 'delete') && !reach.updates(table, key))
      this.findsRow = selectColumns(shape, key, []).text
    if (!reach.updates(table, updated)) return
    this.objects.create(noteUpdatedRow(table, updated))
    this.restored = selectRestored(table, updated)
  }

  /** The statement's text, made to return what `fateOf` needs. */
  returning(write: Sql): string {
    return (this.findsRow ? new TableStatements(this.table).returningKey(write) : write).text
  }

  /** Called straight after each statement, with the row that it returned. */
  fateOf(key: readonly Value[] | undefined): Fate {
    const { statements, findsRow, restored } = this
    const isIgnored = this.connection.database.changes === 0
    const isRestored = restored && statements.first(restored)
    if (restored) statements.all(FORGET_UPDATED_ROW)
    if (isIgnored) return 'ignored'
    if (findsRow && key && !statements.first({ text: findsRow, values: key })) return 'removed'
    return isRestored ? 'restored' : 'written'
  }

  finish(): void {
    this.objects.drop()
  }
}

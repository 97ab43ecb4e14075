import type { TemporaryObject } from '@/sql/edits/temporary'
import type { Sql } from '@/sql/statement'
import type { Connection } from '../connections/connection'

/**
 * Our own temporary tables and triggers on the user's handle. They live inside a savepoint, whose
 * rollback removes them if `drop` is never reached.
 */
export class TemporaryObjects {
  private readonly drops: Sql[] = []

  constructor(private readonly connection: Connection) {}

  create(objects: readonly TemporaryObject[]): void {
    this.runUnannounced(objects.map(({ create }) => create))
    for (const { drop } of objects) this.drops.push(drop)
  }

  drop(): void {
    this.runUnannounced(this.drops.splice(0).reverse())
  }

  /** The user's schema is the same afterwards, so no view has to read it again. */
  private runUnannounced(statements: readonly Sql[]): void {
    if (statements.length === 0) return
    const { connection } = this
    const { observer } = connection.database
    connection.releaseReaders()
    connection.database.observer = undefined
    try {
      for (const statement of statements) connection.run(statement)
    } finally {
      connection.database.observer = observer
    }
  }
}

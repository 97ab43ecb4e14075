import {
  BEGIN,
  KEYS_OFF,
  KEYS_ON,
  LEGACY_ALTER_OFF,
  LEGACY_ALTER_ON,
  LOCK_SCHEMA,
  ROLLBACK,
  statementOf,
  UNLOCK_SCHEMA,
} from '@/sql/design/plan'
import type { Connection } from '../../connections/connection'

const UNDOING = new Map([
  [LEGACY_ALTER_ON, LEGACY_ALTER_OFF],
  [UNLOCK_SCHEMA, LOCK_SCHEMA],
])

/** Disposed before its COMMIT, it rolls back. Either way it puts back each setting it switched. */
export class SchemaTransaction implements Disposable {
  private readonly owed = new Set<string>()
  private keysOff = false

  constructor(private readonly connection: Connection) {}

  /** `foreign_keys` can be switched only outside a transaction. */
  begin(unenforced = false): void {
    this.keysOff = unenforced && this.connection.state.foreignKeys
    if (this.keysOff) this.run(KEYS_OFF)
    this.run(BEGIN)
  }

  run(text: string): void {
    const undoing = UNDOING.get(text)
    if (undoing) this.owed.add(undoing)
    this.connection.run(statementOf(text))
    this.owed.delete(text)
  }

  [Symbol.dispose](): void {
    // Each of these runs even if the one before it fails, last first.
    using _keys = { [Symbol.dispose]: () => this.keysOff && this.run(KEYS_ON) }
    using _work = {
      [Symbol.dispose]: () => this.connection.database.inTransaction && this.run(ROLLBACK),
    }
    for (const text of this.owed) this.run(text)
  }
}

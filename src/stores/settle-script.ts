import type { Connection } from '@/client/connection'
import { reshapedTables, rollbackTargets, vacuums } from '@/sql/query/statement-kind'
import { settlePending } from './pending'
import { settleRollback } from './transaction'

/**
 * Asks about the pending changes that a script would strand. They go by rowids, and by the names
 * of their tables and columns. Resolves to whether the script may run.
 */
export async function settleScript(connection: Connection, script: string): Promise<boolean> {
  if (vacuums(script)) return settlePending(connection, 'run VACUUM')
  const tables = reshapedTables(script, connection.objects)
  if (tables.length > 0 && !(await settlePending(connection, 'change the schema', tables))) {
    return false
  }
  return settleRollback(connection, rollbackTargets(script))
}

import type { Connection } from '@/client/connection'
import { attempt } from './notices'
import { settlePending } from './pending'
import { ask } from './questions'

/** Asks about the pending changes of the tables that rollbacks to these savepoints would undo. */
export async function settleRollback(
  connection: Connection,
  savepoints: readonly (string | undefined)[],
): Promise<boolean> {
  if (savepoints.length === 0 || !connection.state.inTransaction) return true
  const tables = await connection.request('connection.undoneTables', savepoints)
  const action =
    'roll back, which undoes the CREATE or ALTER that they need, and all that you submit'
  return tables.length === 0 || settlePending(connection, action, tables)
}

/** Resolves to false where the user stays, to keep pending changes that a rollback would strand. */
export async function endTransaction(
  connection: Connection,
  how: 'commit' | 'rollback',
): Promise<boolean> {
  if (how === 'rollback' && !(await settleRollback(connection, [undefined]))) return false
  await connection.request('connection.endTransaction', how)
  return true
}

/** Has the user end an open transaction. `action` completes "before you …". */
export async function settleTransaction(connection: Connection, action: string): Promise<boolean> {
  if (!connection.state.inTransaction) return true
  const answer = await ask({
    title: 'End the open transaction?',
    message: `Commit it or roll it back before you ${action}.`,
    dismiss: 'Stay',
    choices: [
      { label: 'Roll back', value: 'rollback', variant: 'danger' },
      { label: 'Commit', value: 'commit', variant: 'primary' },
    ],
  })
  if (!answer) return false
  await attempt('Could not end the transaction', () => endTransaction(connection, answer))
  return !connection.state.inTransaction
}

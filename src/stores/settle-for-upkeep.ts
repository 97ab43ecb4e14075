import type { Connection } from '@/client/connection'
import { settlePending } from './pending'
import { settleTransaction } from './transaction'

/** For work that renumbers or replaces rows, and cannot run in a transaction. */
export async function settleForUpkeep(
  connection: Connection,
  action: string,
  signal?: AbortSignal,
): Promise<boolean> {
  await connection.whenCopied(signal)
  return (await settlePending(connection, action)) && settleTransaction(connection, action)
}

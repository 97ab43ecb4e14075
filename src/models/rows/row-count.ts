import type { Connection } from '@/client/connection'
import { Query } from '@/client/query'
import type { TableRef } from '@/sql/schema'

/**
 * Counts a table's rows without holding up other requests, and stops once it has passed `limit`.
 * Undefined where not all of them can be read.
 */
export async function countRows(
  connection: Connection,
  { schema, name }: TableRef,
  signal: AbortSignal,
  limit = Infinity,
): Promise<number | undefined> {
  await connection.whenCopied(signal)
  using rows = new Query(connection, { source: { kind: 'table', table: { schema, name } } })
  while (rows.extent.state === 'counting' && rows.extent.count <= limit) {
    signal.throwIfAborted()
    await rows.advance(false)
  }
  return rows.extent.state === 'stopped' ? undefined : rows.extent.count
}

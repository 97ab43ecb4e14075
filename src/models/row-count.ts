import type { Connection } from '@/client/connection'
import type { TableRef } from '@/sql/schema'
import { RowWindow } from './row-window'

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
  using window = new RowWindow(
    connection,
    { source: { kind: 'table', table: { schema, name } } },
    1,
  )
  while (window.extent.state === 'counting' && window.extent.count <= limit) {
    signal.throwIfAborted()
    await window.advance()
  }
  return window.extent.state === 'stopped' ? undefined : window.extent.count
}

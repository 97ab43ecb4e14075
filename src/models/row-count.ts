import type { Connection } from '@/client/connection'
import type { TableRef } from '@/sql/schema'
import { RowWindow } from './row-window'

/** Counts a table's rows without holding up other requests. Undefined if not all can be read. */
export async function countRows(
  connection: Connection,
  { schema, name }: TableRef,
  signal: AbortSignal,
): Promise<number | undefined> {
  await connection.whenCopied(signal)
  signal.throwIfAborted()
  using window = new RowWindow(connection, { source: { kind: 'table', table: { schema, name } } }, 1)
  const stop = (): void => window[Symbol.dispose]()
  signal.addEventListener('abort', stop)
  window.count()
  await window.work
  signal.removeEventListener('abort', stop)
  signal.throwIfAborted()
  return window.extent.state === 'complete' ? window.extent.count : undefined
}

import type { Connection } from '@/client/connection'
import type { RelationSearch } from '@/sql/protocol/relations'

/** Searches all tables, a slice at a time, once the file is no longer read from where it was dropped. */
export async function searchRelations(
  connection: Connection,
  signal?: AbortSignal,
): Promise<RelationSearch> {
  await connection.whenCopied(signal)
  const slices: RelationSearch[] = []
  for (let from: number | null = 0; from !== null;) {
    // A slice is let finish: it is short, and to interrupt one can cost a driver its worker.
    signal?.throwIfAborted()
    const slice: RelationSearch & { next: number | null } = await connection.request(
      'relations.search',
      from,
    )
    slices.push(slice)
    from = slice.next
  }
  return {
    likely: slices.flatMap(({ likely }) => likely),
    unread: slices.flatMap(({ unread }) => unread),
  }
}

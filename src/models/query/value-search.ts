import type { Connection, RequestOptions } from '@/client/connection'
import { isCancelled, toError } from '@/sql/error'
import type { SearchHit, SearchRequest } from '@/sql/protocol/query'
import type { TableRef } from '@/sql/schema'

const MAX_TABLE_HITS = 50

/** A table that holds the value, or that could not be read to its end. */
export interface TableHits {
  readonly table: TableRef
  readonly hits: readonly SearchHit[]
  /** It has hits past the limit. */
  readonly more: boolean
  readonly problem?: string
}

interface Wanted extends Pick<SearchRequest, 'text' | 'wholeValue'> {
  /** Without it, only stored values are searched. */
  specsOf?(table: TableRef): Promise<SearchRequest['formats']>
}

/** Views and shadow tables are left out, since their values are those of other tables. */
function searchedTables(connection: Connection): TableRef[] {
  return connection.objects
    .filter(({ kind }) => kind === 'table' || kind === 'virtual')
    .map(({ schema, name }) => ({ schema, name }))
}

async function searchTable(
  connection: Connection,
  table: TableRef,
  { specsOf, ...wanted }: Wanted,
  signal: AbortSignal | undefined,
  report: (rows: number) => void,
): Promise<TableHits> {
  const hits: SearchHit[] = []
  let problem: string | undefined
  try {
    const formats = await specsOf?.(table)
    let from: bigint | undefined
    let rows = 0
    do {
      signal?.throwIfAborted()
      report(rows)
      const limit = MAX_TABLE_HITS + 1 - hits.length
      const slice = await connection.request(
        'query.search',
        { ...wanted, table, formats, from, limit },
        { signal },
      )
      hits.push(...slice.hits)
      from = slice.next?.from
      rows += slice.next?.passed ?? 0
    } while (from !== undefined && hits.length <= MAX_TABLE_HITS)
  } catch (error) {
    if (isCancelled(error)) throw error
    problem = toError(error).message
  }
  return { table, hits: hits.slice(0, MAX_TABLE_HITS), more: hits.length > MAX_TABLE_HITS, problem }
}

/** Looks for a value in every column of every table, in slices that let other requests in. */
export async function* searchDatabase(
  connection: Connection,
  wanted: Wanted,
  { signal, onProgress }: RequestOptions = {},
): AsyncGenerator<TableHits> {
  await connection.whenCopied(signal)
  const tables = searchedTables(connection)
  for (const [done, table] of tables.entries()) {
    const found = await searchTable(connection, table, wanted, signal, (rows) => {
      const label = `Searching ${table.name}${rows > 0 ? `, ${rows.toLocaleString('en-US')} rows in` : ''}`
      onProgress?.({ done, total: tables.length, unit: 'steps', label })
    })
    signal?.throwIfAborted()
    if (found.hits.length > 0 || found.problem) yield found
  }
}

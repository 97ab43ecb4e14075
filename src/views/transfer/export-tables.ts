import type { Connection, RequestOptions } from '@/client/connection'
import { isCancelled, toError } from '@/sql/error'
import type { TableExport } from '@/sql/protocol/transfer'
import { plural } from '@/sql/quantities'
import { tableId, type SchemaObject, type TableRef } from '@/sql/schema'
import { useDatabaseStore } from '@/stores/database'

const isTable = ({ kind }: SchemaObject): boolean => kind === 'table' || kind === 'virtual'

/** The user's own tables in the main database. */
export function tablesOf({ objects }: Connection): TableRef[] {
  return objects
    .filter((object) => object.schema === 'main' && isTable(object))
    .map(({ schema, name }) => ({ schema, name }))
}

/** A sentence on what else holds rows, if anything does. */
export function describeOthers({ objects }: Connection): string | undefined {
  const others = {
    view: objects.filter(({ schema, kind }) => schema === 'main' && kind === 'view'),
    'internal table': objects.filter(
      ({ schema, kind }) => schema === 'main' && (kind === 'shadow' || kind === 'internal'),
    ),
    'temporary or attached table': objects.filter(
      (each) => each.schema !== 'main' && isTable(each),
    ),
  }
  const counts = Object.entries(others).flatMap(([noun, { length }]) =>
    length > 0 ? plural(length, noun) : [],
  )
  if (counts.length === 0) return undefined
  return `Left out: ${new Intl.ListFormat('en').format(counts)}. Use Export rows for any of them.`
}

/** Each table with its columns' formats, as its grid would have them. */
export async function withDates(
  connection: Connection,
  tables: readonly TableRef[],
  { signal, onProgress }: RequestOptions,
): Promise<{ tables: TableExport[]; warnings: string[] }> {
  const database = useDatabaseStore(connection)
  const dated: TableExport[] = []
  const warnings: string[] = []
  for (const [done, table] of tables.entries()) {
    signal?.throwIfAborted()
    onProgress?.({ done, total: tables.length, unit: 'steps', label: 'Looking for dates' })
    try {
      dated.push({ table, dates: [...(await database.specsOf(table)).values()] })
    } catch (error) {
      if (isCancelled(error)) throw error
      dated.push({ table })
      // The export itself names a table whose module is missing.
      if (connection.objects.some((each) => each.missingModule && tableId(each) === tableId(table)))
        continue
      warnings.push(`No dates were looked for in “${table.name}” (${toError(error).message}).`)
    }
  }
  return { tables: dated, warnings }
}

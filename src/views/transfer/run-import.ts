import type { Connection, RequestOptions } from '@/client/connection'
import { plural } from '@/composables/format'
import { isCancelled, toError } from '@/sql/error'
import type { ImportChoices, ImportPreview, ImportReport, NamedFile } from '@/sql/protocol/transfer'
import { useConnectionsStore } from '@/stores/connections'

async function importInto(
  connection: Connection,
  input: NamedFile & { tables: readonly ImportChoices[] },
  options: RequestOptions,
): Promise<ImportReport> {
  await connection.whenCopied(options.signal)
  if (connection.state.readOnly) {
    throw new Error('This database is open read-only. Open or create another one to import into.')
  }
  const { inTransaction } = connection.state
  try {
    return await connection.request('transfer.import', input, options)
  } catch (error) {
    if (!inTransaction || connection.state.inTransaction) throw error
    const reason = isCancelled(error) ? 'The import was cancelled.' : toError(error).message
    throw new Error(`${reason} That also rolled back your open transaction.`, { cause: error })
  }
}

/** Imports into the open database; with none, into a new one that stays only if all goes well. */
export async function runImport(
  file: File,
  tables: readonly ImportChoices[],
  options: RequestOptions,
): Promise<ImportReport> {
  const connections = useConnectionsStore()
  const input = { file, name: file.name, tables }
  if (connections.active) return importInto(connections.active, input, options)
  const created = await connections.create(`${file.name.replace(/(\.\w+)?(\.gz)?$/i, '')}.db`)
  try {
    return await importInto(created, input, options)
  } catch (error) {
    await connections.remove(created.id)
    throw error
  }
}

/** What the user should know before importing: each conversion, then the reader's own notes. */
export function notesOf({ columns, notes }: ImportPreview): string[] {
  const conversions = columns.flatMap(({ source, target, conversion }) =>
    conversion && target !== null ? `${source}: ${conversion.from} → ${conversion.to}` : [],
  )
  if (conversions.length === 0) return [...notes]
  return [`Converted, unless you choose Text: ${conversions.join('; ')}.`, ...notes]
}

export function summaryOf({ tables, written, unit }: ImportReport): string {
  if (unit === 'statement') return `Ran ${plural(written, unit)}.`
  const target = tables.length === 1 ? tables[0]?.name : plural(tables.length, 'table')
  return `Imported ${plural(written, unit)} into ${target}.`
}

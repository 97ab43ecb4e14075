import type { Connection, RequestOptions } from '@/client/connection'
import { workingCopyPath } from '@/client/registry/paths'
import { plural } from '@/sql/quantities'
import { importFile } from '@/models/transfer/import-file'
import type { ImportChoices, ImportPreview, ImportReport } from '@/sql/protocol/transfer'
import { useConnectionsStore } from '@/stores/connections'
import { useDatabaseStore } from '@/stores/database'
import { hasPending } from '@/stores/pending'
import { settleScript } from '@/stores/settle-script'

/** Looking through a script takes a pass over it, which is spared where nothing is pending. */
async function settleFile(
  connection: Connection,
  file: File,
  [choices]: readonly ImportChoices[],
  options: RequestOptions,
): Promise<boolean> {
  if (!(await hasPending(connection))) return true
  const input = { file, name: file.name, settings: choices?.settings ?? {} }
  return settleScript(
    connection,
    await connection.request('transfer.reshapingStatements', input, options),
  )
}

/**
 * Imports into the open database; with none, into a new one that stays only if all goes well.
 * Resolves to undefined where the user stays with their pending changes.
 */
export async function runImport(
  file: File,
  tables: readonly ImportChoices[],
  options: RequestOptions,
): Promise<ImportReport | undefined> {
  const connections = useConnectionsStore()
  async function into(connection: Connection): Promise<ImportReport> {
    const withFormats = async (choices: ImportChoices): Promise<ImportChoices> => ({
      ...choices,
      formats: choices.into && (await useDatabaseStore(connection).specsOf(choices.into)),
    })
    const full = await Promise.all(tables.map(withFormats))
    const path = workingCopyPath(connection.id)
    return importFile(connection, { file, tables: full, path }, options)
  }
  const { active } = connections
  if (active) return (await settleFile(active, file, tables, options)) ? into(active) : undefined
  const created = await connections.create(`${file.name.replace(/(\.\w+)?(\.gz)?$/i, '')}.db`)
  try {
    return await into(created)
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

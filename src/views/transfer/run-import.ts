import type { Connection, RequestOptions } from '@/client/connection'
import { workingCopyPath } from '@/client/registry/paths'
import { isCancelled, toError } from '@/sql/error'
import { plural } from '@/sql/quantities'
import { importFile } from '@/models/transfer/import-file'
import type {
  FileImport,
  ImportChoices,
  ImportPreview,
  ImportReport,
  NamedFile,
} from '@/sql/protocol/transfer'
import { describeLoss, lostTables } from '@/sql/transfer/lost-tables'
import { useConnectionsStore } from '@/stores/connections'
import { useDatabaseStore } from '@/stores/database'
import { hasPending } from '@/stores/pending'
import { ask } from '@/stores/questions'
import { settleScript } from '@/stores/settle-script'
import type { ImportItem } from './use-import-batch'

function naming({ member, name }: NamedFile): (cause: unknown) => never {
  return (cause) => {
    if (isCancelled(cause)) throw cause
    throw new Error(`${member ?? name}: ${toError(cause).message}`, { cause })
  }
}

async function agreeToLoss({ objects }: Connection, script: string): Promise<boolean> {
  const tables = objects.filter(({ kind }) => kind !== 'index' && kind !== 'trigger')
  const loss = describeLoss(lostTables(script, tables))
  if (!loss) return true
  const answer = await ask({
    title: 'Replace what you have?',
    message: `This import ${loss}. What your database has there now will be lost.`,
    choices: [{ label: 'Replace', value: 'replace', variant: 'danger' }],
  })
  return answer === 'replace'
}

/** Looking through a script takes a pass over it, which is spared where there is nothing to lose. */
async function settleFiles(
  connection: Connection,
  files: readonly FileImport[],
  options: RequestOptions,
): Promise<boolean> {
  if (connection.objects.length === 0) return true
  const scripts = []
  for (const { tables, ...file } of files) {
    const input = { ...file, settings: tables[0]?.settings ?? {} }
    const script = connection.request('transfer.reshapingStatements', input, options)
    scripts.push(await (files.length > 1 ? script.catch(naming(file)) : script))
  }
  const script = scripts.filter(Boolean).join('\n;\n')
  if (!(await agreeToLoss(connection, script))) return false
  return !(await hasPending(connection)) || settleScript(connection, script)
}

/** After the file or the archive, where there is only one. */
function databaseName(files: readonly FileImport[]): string {
  const [name = '', ...others] = new Set(files.map((file) => file.name))
  return `${others.length > 0 ? 'imported' : name.replace(/(\.\w+)?(\.gz)?$/i, '')}.db`
}

/**
 * Imports into the open database; with none, into a new one that stays only if all goes well.
 * Resolves to undefined where the user stays with their tables or pending changes.
 */
export async function runImport(
  files: readonly FileImport[],
  options: RequestOptions,
): Promise<ImportReport | undefined> {
  const connections = useConnectionsStore()
  async function into(connection: Connection): Promise<ImportReport> {
    const withFormats = async (choices: ImportChoices): Promise<ImportChoices> => ({
      ...choices,
      formats: choices.into && (await useDatabaseStore(connection).specsOf(choices.into)),
    })
    const full = await Promise.all(
      files.map(async (file) => ({
        ...file,
        tables: await Promise.all(file.tables.map(withFormats)),
      })),
    )
    return importFile(connection, { files: full, path: workingCopyPath(connection.id) }, options)
  }
  const { active } = connections
  if (active) return (await settleFiles(active, files, options)) ? into(active) : undefined
  const created = await connections.create(databaseName(files))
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

/** The notes of a report that these previews have not shown. Among several files, each names its file. */
export function newsOf({ notes }: ImportReport, items: Iterable<ImportItem>): string[] {
  const shown = [...items].flatMap(({ label, draft }) =>
    (draft.preview?.notes ?? []).flatMap((note) => [note, `${label}: ${note}`]),
  )
  return notes.filter((note) => !shown.includes(note))
}

export function summaryOf({ tables, written, unit, statements }: ImportReport): string {
  if (unit === 'statement') return `Ran ${plural(written, unit)}.`
  if (statements !== undefined) {
    return `Imported ${plural(written, unit)}, and ran ${plural(statements, 'statement')}.`
  }
  const target = tables.length === 1 ? tables[0]?.name : plural(tables.length, 'table')
  return `Imported ${plural(written, unit)} into ${target}.`
}

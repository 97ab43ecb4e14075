import type { ImportChoices, ImportReport } from '@/sql/protocol/transfer'
import { createKeyedTable, createTableIndex } from '@/sql/transfer/keyed-table'
import type { RequestContext } from '../../connections/request'
import { openFileDatabase } from '../codecs'
import type { OpenedFile } from '../open-file'
import { planDatabase, type DatabasePlan } from '../plan/database-plan'
import { suspendForeignKeys } from './foreign-keys'
import { destinationOf, type Surroundings } from './import-tables'
import { located } from './located'
import { NewTable } from './new-table'
import { watchOrphans } from './orphans'

async function copyTable(
  { source, target }: DatabasePlan['tables'][number],
  { connection }: RequestContext,
  onProgress: (rows: number, label: string) => void,
): Promise<Pick<ImportReport, 'written' | 'notes'>> {
  const rows = await source.open(() => onProgress(0, `Checking ${source.name}`))
  const columns = target.columns.map(({ name }) => ({ target: name, declaredType: '' }))
  const definition = createKeyedTable(target, rows.declaredTypes)
  using sink = new NewTable(connection, { schema: 'main', name: target.name }, columns, definition)
  for await (const batch of rows.batches()) {
    sink.write(batch.flat())
    onProgress(sink.written, `Importing ${source.name}`)
  }
  for (const index of target.indexes) connection.run(createTableIndex(target.name, index))
  return { written: sink.written, notes: rows.notes.map((note) => `${source.name}: ${note}`) }
}

/** Copies the tables that a file declares, with their keys, inside one savepoint. */
export async function importDatabase(
  file: OpenedFile,
  choices: ImportChoices,
  context: RequestContext,
  { reserved }: Surroundings,
  /** Among several files, orphans are counted once all are in. */
  several: boolean,
): Promise<ImportReport> {
  const { connection, job } = context
  const taken = new Set([...destinationOf(connection, {}).taken, ...reserved])
  const plan = planDatabase(await openFileDatabase(file), choices.settings ?? {}, taken)
  if (plan.tables.length === 0) throw new Error('No table is chosen for the import.')
  const total = plan.tables.reduce((sum, { source }) => sum + source.rowCount, 0)
  const notes = [...plan.notes]
  let written = 0
  const newOrphans = several ? undefined : watchOrphans(context)
  using _unenforced = suspendForeignKeys(connection)
  using savepoint = connection.savepoint()
  for (const table of plan.tables) {
    const copied = await copyTable(table, context, (rows, label) =>
      job.report({ done: written + rows, total, unit: 'rows', label }),
    ).catch((error: unknown) => Promise.reject(located(error, table.source.name)))
    written += copied.written
    notes.push(...copied.notes)
  }
  notes.push(...(newOrphans?.() ?? []))
  savepoint.release()
  const tables = plan.tables.map(({ target }) => ({ schema: 'main', name: target.name }))
  return { tables, written, unit: 'row', notes }
}

import type { ImportChoices, ImportReport } from '@/sql/protocol/transfer'
import { foldName } from '@/sql/quote'
import { tableId } from '@/sql/schema'
import type { Connection } from '../../connections/connection'
import type { RequestContext } from '../../connections/request'
import { openFileTable } from '../codecs'
import type { OpenedFile } from '../open-file'
import { defaultName, type Destination } from '../preview'
import { readTable } from '../read-table'
import { ExistingTable } from './existing-table'
import { located } from './located'
import { NewTable } from './new-table'

/** What one file of an import must know of the whole. */
export interface Surroundings {
  readonly inUsersTransaction: boolean
  /** The folded names that were chosen for new tables, which no default name may take. */
  readonly reserved: readonly string[]
}

export function destinationOf({ catalog }: Connection, choices: ImportChoices): Destination {
  const objects = catalog.objects().filter(({ schema }) => schema === 'main')
  return {
    taken: new Set(objects.map(({ name }) => foldName(name))),
    into: choices.into && catalog.table(choices.into),
  }
}

async function importTable(
  file: OpenedFile,
  choices: ImportChoices,
  { connection, job }: RequestContext,
  { inUsersTransaction, reserved }: Surroundings,
): Promise<ImportReport> {
  const source = await openFileTable(file, choices.settings ?? {})
  const { taken, into } = destinationOf(connection, choices)
  const table = choices.into ?? {
    schema: 'main',
    name: choices.name?.trim() ?? defaultName(file, source, new Set([...taken, ...reserved])),
  }
  let sink: NewTable | ExistingTable | undefined
  const notes = await readTable(source, {
    choices,
    into,
    savepoint: () => connection.savepoint(),
    openSink: (columns) =>
      (sink = into
        ? new ExistingTable(connection, into, columns, {
            duplicates: choices.duplicates ?? 'stop',
            place: source.place,
            inUsersTransaction,
          })
        : new NewTable(connection, table, columns)),
    onProgress(share, label) {
      job.checkCancelled()
      const total = file.input.size
      job.report({ done: Math.round(share * total), total, unit: 'bytes', label })
    },
  })
  if (sink instanceof ExistingTable) notes.push(...sink.notes)
  return { tables: [table], written: sink?.written ?? 0, unit: 'row', notes }
}

export async function importTables(
  file: OpenedFile,
  tables: readonly ImportChoices[],
  context: RequestContext,
  around: Surroundings,
): Promise<ImportReport> {
  using savepoint = context.connection.savepoint()
  const reports: ImportReport[] = []
  for (const choices of tables) {
    const part = tables.length > 1 ? choices.settings?.part : undefined
    const importing = importTable(file, choices, context, around)
    reports.push(
      await importing.catch((error: unknown) =>
        Promise.reject(part ? located(error, part) : error),
      ),
    )
  }
  savepoint.release()
  return joinReports(reports)
}

export function joinReports(reports: readonly ImportReport[]): ImportReport {
  const total = (wanted: ImportReport['unit']): number =>
    reports.reduce((sum, { unit, written }) => sum + (unit === wanted ? written : 0), 0)
  const unit = reports.some((report) => report.unit === 'row') ? 'row' : 'statement'
  const tables = reports.flatMap((report) => report.tables)
  return {
    tables: [...new Map(tables.map((table) => [tableId(table), table])).values()],
    written: total(unit),
    unit,
    ...(reports.some((report) => report.unit !== unit) && { statements: total('statement') }),
    ...(reports.some(({ listed }) => listed) && {
      listed: reports.flatMap(({ listed = [] }) => listed),
    }),
    notes: reports.flatMap(({ notes }) => notes),
  }
}

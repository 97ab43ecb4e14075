import { contentOf } from '@/sql/file-formats/file-formats'
import type { FileImport, ImportChoices, ImportReport } from '@/sql/protocol/transfer'
import { foldName } from '@/sql/quote'
import { describeLoss, lostTables } from '@/sql/transfer/lost-tables'
import type { RequestContext } from '../../connections/request'
import { archiveIn, fileOf, openFile, type OpenedFile } from '../open-file'
import { checkAnswered } from '../read-table'
import { reshapingStatements } from '../reshaping-statements'
import { suspendForeignKeys } from './foreign-keys'
import { importDatabase } from './import-database'
import { importScript } from './import-script'
import { importTables, joinReports, type Surroundings } from './import-tables'
import { located } from './located'
import { watchOrphans } from './orphans'

interface Source {
  readonly label: string
  readonly file: OpenedFile
  readonly tables: readonly ImportChoices[]
}

interface Opened {
  readonly sources: readonly Source[]
  /** What the archives hold besides. */
  readonly notes: readonly string[]
}

function within(label: string | undefined): (error: unknown) => never {
  return (error) => {
    throw label ? located(error, label) : error
  }
}

async function openAnswered(each: FileImport, check: () => void): Promise<OpenedFile> {
  const opened = await openFile(await fileOf(each, check), each.tables[0]?.settings ?? {}, check)
  checkAnswered(opened.questions)
  return opened
}

/** All are opened before any is written. An archive stands for every file in it. */
async function openAll(files: readonly FileImport[], { job }: RequestContext): Promise<Opened> {
  const notes: string[] = []
  const check = (): void => job.checkCancelled()
  async function open(each: FileImport, named: boolean): Promise<Source[]> {
    const label = each.member ?? each.name
    const file = await openAnswered(each, check).catch(within(named ? label : undefined))
    if (contentOf(file.format) !== 'archive') return [{ label, file, tables: each.tables }]
    const archive = await archiveIn(file)
    notes.push(...archive.notes)
    const sources = []
    for (const { path } of archive.members) {
      sources.push(...(await open({ ...each, member: path, tables: [{}] }, true)))
    }
    return sources
  }
  const sources = []
  for (const each of files) sources.push(...(await open(each, files.length > 1)))
  return { sources, notes }
}

function importSource(
  { file, tables }: Source,
  context: RequestContext,
  around: Surroundings,
  several = false,
): Promise<ImportReport> {
  const content = contentOf(file.format)
  if (content === 'script') return importScript(file, context, several)
  if (content === 'database') return importDatabase(file, tables[0] ?? {}, context, around, several)
  return importTables(file, tables, context, around)
}

/** Shows the progress in one file as a share of all. */
function amongOthers(
  context: RequestContext,
  sources: readonly Source[],
  source: Source,
): RequestContext {
  const bytesOf = (some: readonly Source[]): number =>
    some.reduce((sum, { file }) => sum + file.input.size, 0)
  const before = bytesOf(sources.slice(0, sources.indexOf(source)))
  const all = bytesOf(sources)
  return {
    ...context,
    job: {
      checkCancelled: () => context.job.checkCancelled(),
      report({ done, total }) {
        const own = total ? Math.round((done / total) * source.file.input.size) : 0
        context.job.report({ done: before + own, total: all, unit: 'bytes', label: source.label })
      },
    },
  }
}

/** A script must not take away the rows that the same import has just brought. */
async function checkKept(
  { file, label }: Source,
  earlier: readonly ImportReport[],
  context: RequestContext,
): Promise<void> {
  const filled = earlier.flatMap((each) => (each.unit === 'row' && each.written ? each.tables : []))
  if (filled.length === 0) return
  const script = await reshapingStatements(file, context).catch(within(label))
  const loss = describeLoss(lostTables(script, filled))
  if (!loss) return
  throw new Error(
    `${label} ${loss}, which an earlier file of this import fills. Give that file’s table another name, or leave one of the two out.`,
  )
}

async function importAll(
  sources: readonly Source[],
  context: RequestContext,
): Promise<ImportReport> {
  const { connection } = context
  const choices = sources.flatMap(({ tables }) => tables)
  const around = {
    inUsersTransaction: connection.database.inTransaction,
    reserved: choices.flatMap(({ name, into }) => (name && !into ? foldName(name.trim()) : [])),
  }
  const [first] = sources
  if (first && sources.length === 1) return importSource(first, context, around)
  const unchecked = sources.some(({ file }) =>
    ['script', 'database'].includes(contentOf(file.format)),
  )
  const newOrphans = unchecked ? watchOrphans(context) : undefined
  // Such a driver cannot switch them off once the savepoint is open, and a new table has no keys.
  const early =
    !connection.database.enforceForeignKeys && unchecked && choices.every(({ into }) => !into)
  using _unenforced = early ? suspendForeignKeys(connection) : undefined
  using savepoint = connection.savepoint()
  const reports: ImportReport[] = []
  for (const source of sources) {
    const own = amongOthers(context, sources, source)
    await checkKept(source, reports, own)
    const report = await importSource(source, own, around, true).catch(within(source.label))
    reports.push({ ...report, notes: report.notes.map((note) => `${source.label}: ${note}`) })
  }
  const all = joinReports(reports)
  const notes = [...all.notes, ...(newOrphans?.() ?? [])]
  savepoint.release()
  return { ...all, notes }
}

export async function importFiles(
  files: readonly FileImport[],
  context: RequestContext,
): Promise<ImportReport> {
  const { sources, notes } = await openAll(files, context)
  const report = await importAll(sources, context)
  return { ...report, notes: [...notes, ...report.notes] }
}

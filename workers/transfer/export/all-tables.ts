import { SqlError } from '@/sql/error'
import type { ExportReport, TableExport, TablesExport } from '@/sql/protocol/transfer'
import type { RequestContext } from '../../connections/request'
import type { Sink } from '../../files/sink'
import { ExportedRows } from './exported-rows'
import { fileNames, sheetNames } from './part-names'
import { delimitedPieces } from './text-rows'
import { longColumns, TooLarge, writeWorkbook } from './xlsx'
import { ZipOutput } from './zip-output'

interface Fitting extends TableExport {
  /** Without them, all. */
  readonly columns?: readonly number[]
}

interface Part extends TableExport {
  readonly name: string
  readonly rows: ExportedRows
}

/** One file for several tables. */
interface Bundle {
  readonly noun: string
  names(tables: readonly string[]): string[]
  /** Reads all rows. Gives why a column cannot be written, by its position, or throws if none can. */
  check(rows: ExportedRows): ReadonlyMap<number, string>
  /** Resolves to the warnings for each part. */
  write(parts: readonly Part[], sink: Sink, request: TablesExport): Promise<string[][]>
}

const BUNDLES: Readonly<Record<TablesExport['bundle'], Bundle>> = {
  workbook: { noun: 'sheet', names: sheetNames, check: longColumns, write: writeWorkbook },
  zip: {
    noun: 'file',
    names: fileNames,
    check(rows) {
      using statement = rows.prepare()
      while (statement?.step()) rows.countRow()
      return new Map()
    },
    async write(parts, sink, { form }) {
      const zip = new ZipOutput(sink)
      for (const { name, rows } of parts)
        await zip.add(`${name}.csv`, delimitedPieces(rows, ',', form))
      await zip.close()
      return []
    },
  },
}

function reasonToLeaveOut(error: unknown): string {
  if (error instanceof TooLarge) return error.message
  if (error instanceof SqlError && /^SQLITE_(?:ERROR|CORRUPT)/.test(error.code)) {
    return `It cannot be read (${error.message}).`
  }
  throw error
}

/** A part cannot be taken back once it is streamed, so each table is read through beforehand. */
export async function writeTables(
  request: TablesExport,
  sink: Sink,
  context: RequestContext,
): Promise<ExportReport> {
  const { connection, job } = context
  const bundle = BUNDLES[request.bundle]
  const rowsOf = ({ table, columns }: Fitting, report: (done: number) => void): ExportedRows => {
    const query = { source: { kind: 'table', table } } as const
    return new ExportedRows(
      { query, columns, name: table.name, format: 'csv', form: request.form },
      context,
      report,
    )
  }
  // One read transaction, since a database that has this one attached could write to it meanwhile.
  using savepoint = connection.savepoint()
  const leftOut: string[] = []
  const fitting: (Fitting & { before: number })[] = []
  let total = 0
  for (const each of request.tables) {
    job.checkCancelled()
    const label = `Checking ${each.table.name}`
    try {
      const rows = rowsOf(each, (done) => job.report({ done: total + done, unit: 'rows', label }))
      const unfit = bundle.check(rows)
      const columns = [...rows.names.keys()].filter((column) => !unfit.has(column))
      for (const reason of unfit.values()) {
        leftOut.push(`A column of “${each.table.name}” was left out. ${reason}`)
      }
      fitting.push({ ...each, columns, before: total })
      total += rows.count
    } catch (error) {
      leftOut.push(`“${each.table.name}” was left out. ${reasonToLeaveOut(error)}`)
    }
  }
  if (fitting.length === 0) throw new Error(['There is no table to export.', ...leftOut].join(' '))
  const names = bundle.names(fitting.map(({ table }) => table.name))
  const parts = fitting.map(({ before, ...each }, index) => ({
    ...each,
    name: names[index] ?? '',
    rows: rowsOf(each, (done) =>
      job.report({ done: before + done, total, unit: 'rows', label: each.table.name }),
    ),
  }))
  const written = await bundle.write(parts, sink, request)
  savepoint.release()
  const changes = parts.flatMap(({ table, name }, index) => [
    ...(name === table.name ? [] : [`“${table.name}” is the ${bundle.noun} “${name}”.`]),
    ...(written[index] ?? []).map((warning) => `In “${table.name}”, ${warning}`),
  ])
  return { rows: total, warnings: [...leftOut, ...changes] }
}

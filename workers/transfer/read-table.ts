import type { ImportChoices, Question } from '@/sql/protocol/transfer'
import type { TableInfo } from '@/sql/schema'
import { unansweredError } from '@/sql/transfer/unanswered'
import type { Value } from '@/sql/value'
import type { Savepoint } from '../connections/sql-runner'
import type { ImportPlan, PlannedColumn } from './plan/plan'
import { planTable } from './plan/plan-table'
import { lateChangeNote, Misfit, RowConverter } from './plan/row-converter'
import { isEmptied } from './plan/spellings'
import { Survey } from './plan/survey'
import { TableReader } from './plan/table-reader'
import { checkReadable } from './plan/unreadable-columns'
import type { Batch, FileTable } from './readers/file-table'

export interface RowSink extends Disposable {
  /** `values` holds the rows one after another, and `lines` has a line for each. */
  write(values: readonly Value[], lines: readonly number[]): void
  /** Throws where the rows, taken together, must not stay. */
  finish?(): void
}

interface Reading {
  readonly choices: ImportChoices
  readonly into?: TableInfo
  /** Holds one try at filling the table. */
  savepoint?(): Savepoint
  openSink(columns: readonly PlannedColumn[]): RowSink
  /** Hears how far each pass over the file has got, and may throw to end it. */
  onProgress(share: number, pass: 'Importing' | 'Checking all rows'): void
}

export function checkAnswered(questions: readonly Question[]): void {
  const [question] = questions
  if (question) throw unansweredError(question)
}

async function fill(table: TableReader, plan: ImportPlan, reading: Reading): Promise<string[]> {
  checkAnswered(plan.questions)
  const converter = new RowConverter(plan, table.source.place)
  if (converter.columns.length === 0) throw new Error('No column is chosen for the import.')
  using savepoint = reading.savepoint?.()
  using sink = reading.openSink(converter.columns)
  for await (const { rows, lines, progress } of table.batches()) {
    checkAnswered(table.source.questions ?? [])
    checkReadable(table.source, converter.columns)
    const values: Value[] = []
    rows.forEach((row, index) => converter.convert(row, lines[index] ?? 0, values))
    sink.write(values, lines)
    reading.onProgress(progress, 'Importing')
  }
  sink.finish?.()
  savepoint?.release()
  return [...table.notes, ...plan.notes, ...converter.notes]
}

function differences(first: ImportPlan, second: ImportPlan, place: string): string[] {
  return second.columns.flatMap(({ index, source, target, type, change }) => {
    const before = first.columns[index]
    if (!before || before.target !== target) {
      return `Later rows have a column “${source}”, which was ${target === null ? 'left out' : 'added'}.`
    }
    if (target === null) return []
    const retyped = `“${source}” was read as ${type}, since later rows do not fit ${before.type}.`
    return [
      ...(before.type === type ? [] : [retyped]),
      ...(change && (!before.change || isEmptied(before.change) !== isEmptied(change))
        ? [lateChangeNote(source, change, place)]
        : []),
    ]
  })
}

/**
 * Sends a table to a sink, by a plan made from its first rows. If a later row does not fit, all is
 * taken back and planned again from every row: so the result never depends on where in the file a
 * value is, and the file is read at most four times. Returns what the user should know.
 */
export async function readTable(source: FileTable, reading: Reading): Promise<string[]> {
  const { choices, into } = reading
  const table = await TableReader.open(source, choices.settings ?? {})
  const first = await planTable(table, await Survey.of(table), choices, into)
  try {
    return await fill(table, first, reading)
  } catch (error) {
    if (!(error instanceof Misfit)) throw error
  }
  const report = ({ progress }: Batch): void => reading.onProgress(progress, 'Checking all rows')
  const second = await planTable(table, await Survey.of(table, report), choices, into, report)
  return [...differences(first, second, source.place), ...(await fill(table, second, reading))]
}

import type { ImportChoices, Question } from '@/sql/protocol/transfer'
import type { FileTable } from '../readers/file-table'

interface Column {
  readonly index: number
  readonly source: string
  readonly target: string | null
}

function faultsOf(table: FileTable, columns: readonly Column[]): string[] {
  return columns.flatMap(({ index, source }) => {
    const cause = table.unreadable?.get(index)
    return cause === undefined ? [] : `The column “${source}” cannot be read (${cause}).`
  })
}

const stored = ({ target }: Column): boolean => target !== null

export function unreadableQuestion(
  table: FileTable,
  columns: readonly Column[],
  { settings }: ImportChoices,
): Question[] {
  const faults = faultsOf(table, columns.filter(stored))
  if (faults.length === 0 || settings?.skipUnreadable) return []
  const label = `Leave ${faults.length === 1 ? 'it' : 'them'} out`
  return [{ text: faults.join(' '), answers: [{ label, settings: { skipUnreadable: true } }] }]
}

export function unreadableNotes(table: FileTable, columns: readonly Column[]): string[] {
  const leftOut = columns.filter((column) => !stored(column))
  return faultsOf(table, leftOut).map((fault) => `${fault} It is left out.`)
}

/** An unreadable column's fields are NULL, so no batch may be stored before this has passed. */
export function checkReadable(table: FileTable, columns: readonly Column[]): void {
  const [fault] = table.unreadable?.size ? faultsOf(table, columns) : []
  if (fault) throw new Error(`${fault} Leave it out to import the other columns.`)
}

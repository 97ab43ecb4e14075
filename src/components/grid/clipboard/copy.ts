import type { RequestOptions } from '@/client/connection'
import { formatBytes, formatCount } from '@/sql/quantities'
import type { Model } from '@/models/rows/model'
import { asShown } from '@/sql/column-formats/as-shown'
import { isDeferred, type Edit } from '@/sql/edit'
import { formatRows, type CopyFormat } from '@/sql/formats/format-rows'
import type { Value } from '@/sql/value'
import type { TableStore } from '@/stores/table'
import { exactHeading, exactLine } from './exact-copy'
import { cellsIn, readSelection, selectionAtHand } from '../selection/read-selection'
import type { GridSelection } from '../selection/use-selecting'
import { tsvLine } from './tsv'

const MAX_CELLS = 1_000_000
const MAX_BYTES = 20_000_000
const INSTEAD = 'Use “Export selection” to write it to a file.'

/** `shown` is for a spreadsheet, like a plain copy, but has each value in its column's format. */
export type CopyAs = CopyFormat | 'shown'

export interface Copied {
  readonly text: string
  /** The same cells with their storage classes. */
  readonly exact?: string
}

/** What is not known until a submit is copied as NULL. */
function known(row: readonly Edit[]): Value[] {
  return row.map((value) => (isDeferred(value) ? null : value))
}

function sizeOf(row: readonly Edit[]): number {
  const size = (value: Edit): number =>
    typeof value === 'string' || value instanceof Uint8Array ? value.length : 8
  return row.reduce<number>((sum, value) => sum + size(value), 0)
}

function cells(rows: readonly Edit[][]): Required<Copied> {
  return {
    text: rows.map((row) => tsvLine(known(row))).join('\n'),
    exact: rows.map(exactLine).join('\n'),
  }
}

function headed(copied: Required<Copied>, model: Model, { columns }: GridSelection): Copied {
  const heading = exactHeading(columns.flatMap((index) => model.columns[index] ?? []))
  return { text: copied.text, exact: `${heading}\n${copied.exact}` }
}

/** A copy that needs no fetch, and so can be made inside the browser's own copy event. */
export function copyAtHand(table: TableStore, selection: GridSelection): Copied | undefined {
  const rows = selectionAtHand(table, selection)
  return rows && sizeOf(rows.flat()) <= MAX_BYTES
    ? headed(cells(rows), table.model, selection)
    : undefined
}

/** The selection for a spreadsheet, or with its column names in another format. */
export async function readCopy(
  model: Model,
  selection: GridSelection,
  format: CopyAs | undefined,
  options: RequestOptions,
): Promise<Copied> {
  if (cellsIn(selection) > MAX_CELLS) {
    throw new Error(`A copy holds up to ${formatCount(MAX_CELLS)} cells. ${INSTEAD}`)
  }
  const pages: Required<Copied>[] = []
  const rows: Value[][] = []
  let bytes = 0
  for await (const page of readSelection(model, selection, options)) {
    bytes += sizeOf(page.flat())
    if (bytes > MAX_BYTES) {
      throw new Error(`A copy holds up to ${formatBytes(MAX_BYTES)}. ${INSTEAD}`)
    }
    if (format) rows.push(...page.map(known))
    else if (page.length > 0) pages.push(cells(page))
  }
  if (!format) {
    const join = (part: keyof Copied): string => pages.map((page) => page[part]).join('\n')
    return headed({ text: join('text'), exact: join('exact') }, model, selection)
  }
  if (format === 'shown') {
    const formats = selection.columns.map((column) => model.columns[column]?.format)
    const lines = rows.map((row) => tsvLine(row.map((value, at) => asShown(value, formats[at]))))
    return { text: lines.join('\n') }
  }
  const names = selection.columns.map((column) => model.columns[column]?.name ?? '')
  const table = model.table?.name ?? model.name
  const origins = model.table && selection.columns.map((at) => model.columns[at]?.definition)
  return { text: formatRows(format, { table, names, rows, origins }) }
}

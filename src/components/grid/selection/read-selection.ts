import type { RequestOptions } from '@/client/connection'
import type { Model, ModelRow } from '@/models/rows/model'
import type { Edit } from '@/sql/edit'
import { isClipped } from '@/sql/value'
import type { TableStore } from '@/stores/table'
import type { GridSelection } from './use-selecting'

function wholeValues(row: ModelRow | undefined, columns: readonly number[]): Edit[] | undefined {
  const values: Edit[] = []
  for (const column of columns) {
    const cell = row?.cells[column]
    if (!cell || isClipped(cell.value)) return undefined
    values.push(cell.value)
  }
  return values
}

function rowsIn({ rows }: GridSelection): number {
  return rows.last - rows.first + 1
}

export function cellsIn(selection: GridSelection): number {
  return rowsIn(selection) * selection.columns.length
}

/** The selected values, if every one of them is already here and whole. */
export function selectionAtHand(table: TableStore, selection: GridSelection): Edit[][] | undefined {
  const rows: Edit[][] = []
  for (let position = selection.rows.first; position <= selection.rows.last; position++) {
    const values = wholeValues(table.record(position), selection.columns)
    if (!values) return undefined
    rows.push(values)
  }
  return rows
}

/** The selected values, whole and with pending edits, a page at a time. */
export async function* readSelection(
  model: Model,
  selection: GridSelection,
  { signal, onProgress }: RequestOptions,
): AsyncGenerator<Edit[][]> {
  let done = 0
  for await (const page of model.read(selection.rows, signal)) {
    yield page.map((row) => {
      const values = wholeValues(row, selection.columns)
      if (!values) throw new Error('A long value could not be read whole.')
      return values
    })
    done += page.length
    onProgress?.({ done, total: rowsIn(selection), unit: 'rows' })
  }
}

import { isDoubt, type Doubt } from '@/sql/column-formats/column-format'
import type { Edit } from '@/sql/edit'
import type { Cell } from '@/sql/value'
import type { CellEdit, ModelColumn } from '../rows/model'
import type { RecordModel } from '../rows/record-model'
import { textEdits, type FindParent } from './text-edits'

/** A text for a cell, which is read as if it had been typed there. */
export interface CellText {
  readonly row: number
  readonly column: number
  readonly text: string
  /** What the database holds, under any pending edit. */
  readonly original: Cell | Edit
}

/** The cells of one column whose texts can be read in the same ways. */
export interface SharedDoubt {
  readonly column: ModelColumn
  readonly cells: readonly { readonly row: number; readonly doubt: Doubt }[]
}

/** Gives the way that the user picks, or undefined where they back out. */
export type PickWay = (doubt: SharedDoubt) => Promise<string | undefined>

function remembering(findParent: FindParent): FindParent {
  const found = new Map<string, ReturnType<FindParent>>()
  return (column, text) => {
    const key = `${column} ${text}`
    const parent = found.get(key) ?? findParent(column, text)
    found.set(key, parent)
    return parent
  }
}

/**
 * The edits that pasted texts stand for, with one question for each kind of doubt in a column.
 * Undefined where the user backs out of one. Throws where a text is refused.
 */
export async function readTexts(
  model: RecordModel,
  texts: readonly CellText[],
  findParent: FindParent,
  pickWay: PickWay,
): Promise<CellEdit[] | undefined> {
  const edits: CellEdit[] = []
  const doubts = new Map<string, { column: ModelColumn; cells: SharedDoubt['cells'][number][] }>()
  const parentOf = remembering(findParent)
  await model.whenFormatted()
  for (const column of model.columns) {
    const own = texts.filter((each) => each.column === column.index)
    const parser = column.format.among?.(own.map(({ text }) => text))
    const settings = model.layout.settings(column.index)
    for (const { row, text, original } of own) {
      const read = await textEdits(text, { column, settings, original, parser }, parentOf)
      if (!isDoubt(read)) edits.push(...read.map((edit) => ({ ...edit, row })))
      else if (read.readings.length === 0) throw new Error(`${read.reason} Nothing was pasted.`)
      else {
        const kind = [column.index, ...read.readings.map(({ way }) => way)].join('\n')
        const shared = doubts.get(kind) ?? { column, cells: [] }
        shared.cells.push({ row, doubt: read })
        doubts.set(kind, shared)
      }
    }
  }
  for (const shared of doubts.values()) {
    const picked = await pickWay(shared)
    for (const { row, doubt } of shared.cells) {
      const reading = doubt.readings.find(({ way }) => way === picked)
      if (!reading) return undefined
      edits.push({ row, column: shared.column.index, value: reading.value })
    }
  }
  return edits
}

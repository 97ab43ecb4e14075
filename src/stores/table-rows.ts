import { cutRows, isIntact, pasteRows } from '@/models/editing/cut-rows'
import type { RowRef } from '@/models/editing/row-ref'
import { seenRecords, seenRows } from '@/models/editing/seen-rows'
import type { TableEditor } from '@/models/editing/table-editor'
import { readTexts, type CellText } from '@/models/editors/pasted-texts'
import type { CellEdit } from '@/models/rows/model'
import { viewWrites } from '@/sql/identity'
import type { RowRange } from '@/sql/row-query'
import { tableId } from '@/sql/schema'
import { useCutRowsStore } from './cut-rows'
import type { EditUnit } from './edit-units'
import { holdInput } from './input-hold'
import { askReading, confirmClearing, confirmDeleting, rowsCleared } from './row-questions'

/**
 * The table store's edits. Each is one undo step, and acts on the records that were on show at
 * those positions when it was called. One that is refused rejects with the reason and stages nothing.
 */
export interface RowEdits {
  /** A text is read as if it had been typed. False where the user backs out of a question. */
  setData(edits: readonly (CellEdit | CellText)[]): Promise<boolean>
  /** Adds a row at the end, and makes it current. False where typed text is in the way. */
  insertRow(): Promise<boolean>
  /** As `insertRow`, for a row that the user did not ask for: it is dropped unless they touch it. */
  offerRow(): Promise<boolean>
  /** False in a row that has been offered already, and where no row can be added. */
  canOfferRow(): boolean
  /** Copies rows without their generated columns and keys. */
  duplicateRows(range: RowRange): Promise<void>
  /** Marks the rows, or the current one, for deletion. It may ask first. */
  removeRows(range?: RowRange): Promise<void>
  /** Marks rows for deletion, which no strategy writes unless they are pasted. `text` is their copy. */
  cutRows(range: RowRange, text: string): Promise<void>
  /** Where `text` is that of the last cut, and the current row is new and empty, moves those rows there. */
  pasteRows(text: string): Promise<boolean>
  /** Takes back the changes of the rows, or of the current one; of these columns only, if given. */
  revert(range?: RowRange, columns?: readonly number[]): Promise<void>
}

export function rowEdits(editor: TableEditor, unit: EditUnit): RowEdits {
  const { model } = editor
  const cuts = useCutRowsStore(model.connection).byTable
  const noRows = seenRecords(model, [], [])
  const currentRow = (): RowRange => ({ first: model.current.row, last: model.current.row })
  const writesAtOnce = (): boolean => unit.editStrategy.value !== 'submit'

  async function goTo(records: readonly RowRef[], column: number | 'first'): Promise<void> {
    const record = records.at(-1)
    if (record && (await model.goTo(record))) editor.attend(column)
  }

  async function setData(given: readonly (CellEdit | CellText)[]): Promise<boolean> {
    if (given.length === 0) return true
    const first = given.reduce((least, edit) => Math.min(least, edit.row), Infinity)
    const last = given.reduce((most, edit) => Math.max(most, edit.row), 0)
    const { columns } = model
    const seen = seenRows(model, { first, last }, [...new Set(given.map((edit) => edit.column))])
    const texts = given.filter((edit) => 'text' in edit)
    const read =
      texts.length > 0 ? await readTexts(model, texts, editor.findParent, askReading) : []
    if (!read) return false
    const edits = [...given.filter((edit) => 'value' in edit), ...read]
    const cleared = writesAtOnce() ? rowsCleared(editor, edits) : 0
    if (cleared > 1 && !(await confirmClearing(cleared))) return false
    await editor.change(seen, (patches, rows) => {
      while (rows.length <= last - first) rows.push(patches.add(model.newRowCells))
      for (const { row, column, value } of edits) {
        const [parts, described] = [rows[row - first], columns[column]]
        if (parts && described) patches.set(parts, described, value)
      }
    })
    return true
  }

  async function insertRow(): Promise<boolean> {
    if (!(await unit.finishTyping())) return false
    // It is about to be current, so it is not one that the user has left.
    await goTo(
      await editor.change(
        noRows,
        (patches) => patches.add(model.newRowCells, model.offered),
        'wait',
      ),
      'first',
    )
    return true
  }

  function canOfferRow(): boolean {
    const { table, readOnly, offered } = model
    if (!table || readOnly !== undefined || offered !== undefined) return false
    return table.kind !== 'view' || viewWrites(table).includes('insert')
  }

  async function offerRow(): Promise<boolean> {
    if (!(await unit.finishTyping())) return false
    editor.keepMasters()
    await model.database.pending.enqueue(async () => {
      await model.ready()
      if (canOfferRow()) model.offer()
    })
    editor.attend('first')
    return true
  }

  async function duplicateRows(range: RowRange): Promise<void> {
    const seen = seenRows(
      model,
      range,
      model.columns.map(({ index }) => index),
    )
    if (!(await unit.finishTyping())) return
    const copies = await editor.change(
      seen,
      (patches, rows) =>
        rows.forEach((row) =>
          patches.forgetKey(patches.duplicate(row, model.newRowCells), model.columns),
        ),
      'wait',
    )
    await goTo(copies, model.current.column)
    for (const copy of copies.slice(0, -1)) unit.left(editor, copy, 'row')
  }

  async function removeRows(range = currentRow()): Promise<void> {
    const seen = seenRows(model, range, [])
    if (
      !(await unit.finishTyping()) ||
      !(await confirmDeleting(editor, seen, writesAtOnce() ? 'at once' : 'pending'))
    )
      return
    await editor.change(
      seen,
      (patches, rows) => rows.forEach((row) => patches.delete(row)),
      'delete',
    )
  }

  async function cut(range: RowRange, text: string): Promise<void> {
    const seen = seenRows(model, range, [])
    if (!(await unit.finishTyping()) || !(await confirmDeleting(editor, seen, 'cut'))) return
    cuts.set(tableId(editor.table), { ...(await cutRows(editor, seen)), text })
  }

  async function paste(text: string): Promise<boolean> {
    const rows = cuts.get(tableId(editor.table))
    // A clipboard may change the line ends.
    if (rows?.text.replaceAll('\r', '') !== text.replaceAll('\r', '')) return false
    await model.whenCurrent()
    const { record, rowCount } = model
    const change = model.rows.at(model.current.row)?.change
    const given = (): number =>
      model.newRowCells.size + model.columns.filter(({ madeKey }) => madeKey).length
    const isEmpty = rowCount === 0 || (change?.kind === 'insert' && change.cells.size <= given())
    if (!isEmpty || !isIntact(editor, rows)) return false
    await goTo(await pasteRows(editor, rows, record), model.current.column)
    return true
  }

  return {
    setData: (edits) => holdInput(setData(edits)),
    insertRow: () => holdInput(insertRow()),
    offerRow: () => holdInput(offerRow()),
    canOfferRow,
    duplicateRows: (range) => holdInput(duplicateRows(range)),
    removeRows: (range) => holdInput(removeRows(range)),
    cutRows: (range, text) => holdInput(cut(range, text)),
    pasteRows: (text) => holdInput(paste(text)),
    revert: (range = currentRow(), columns) =>
      holdInput(editor.revert(seenRows(model, range, []), columns)),
  }
}

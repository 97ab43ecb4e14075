import type { TableEditor } from '@/models/editing/table-editor'
import type { RowFilter, SortKey } from '@/sql/row-query'
import type { EditUnit } from './edit-units'
import { holdInput } from './input-hold'

/**
 * The table store's moves. Typed text is staged first. Where it is refused, the move gives false
 * and the text is brought into view.
 */
export interface Moves {
  /** At once, unless there is typed text to wait for. */
  setCurrent(row: number, column: number): Promise<boolean>
  /** Goes to another field of the same record. Refused text stays behind in its own. */
  setCurrentColumn(column: number): void
  /** The user is done with a cell, though the current one may stay where it is. */
  leaveCell(column: number): Promise<boolean>
  /** The user is done with the current row, though it stays current. */
  leaveRow(): Promise<void>
  /**
   * Notes the record at a position, for a click that has to wait its turn. The function gives its
   * position then, having made it current if it has left the rows meanwhile.
   */
  bookmark(row: number): () => Promise<number>
  seek(row: number): Promise<boolean>
  first(): Promise<boolean>
  previous(): Promise<boolean>
  next(): Promise<boolean>
  /** Where the rows are still being counted, it goes on to the end once that is known. */
  last(): Promise<boolean>
  setSort(sort: readonly SortKey[]): void
  setFilter(filter: RowFilter): void
}

export function moves(editor: TableEditor, unit: EditUnit): Moves {
  const { model } = editor

  function place(row: number, column: number): void {
    const { record, current } = model
    editor.setOpen(false)
    model.setCurrent(row, column)
    if (record && model.record === record && column !== current.column)
      unit.left(editor, record, 'cell')
  }

  async function setCurrent(row: number, column: number): Promise<boolean> {
    if (!unit.isBusy()) {
      place(row, column)
      return true
    }
    const find = bookmark(row)
    if (!(await unit.finishTyping())) return false
    place(await find(), column)
    return true
  }

  function bookmark(row: number): () => Promise<number> {
    const record = model.isRestarting ? undefined : model.refAt(row)
    return async () => {
      if (!record || model.refAt(row)?.id === record.id) return row
      return (await model.locate(record)) ?? ((await model.goTo(record)) ? model.current.row : row)
    }
  }

  async function leaveCell(column: number): Promise<boolean> {
    const { record } = model
    const draft = editor.typed.find((each) => each.column === column)
    if (draft && !(await draft.commit())) return false
    if (record) unit.left(editor, record, 'cell')
    return true
  }

  async function step(to: () => number): Promise<boolean> {
    if (!(await unit.finishTyping())) return false
    const row = to()
    if (row >= 0 && row < model.rowCount) place(row, model.current.column)
    await model.whenCurrent()
    return true
  }

  const go = (to: () => number): Promise<boolean> => holdInput(step(to))

  async function last(): Promise<boolean> {
    if (!(await go(() => model.rowCount - 1))) return false
    if (model.extent.state !== 'counting') return true
    const reached = model.record
    await model.settled()
    return model.record !== reached || editor.interest === 'typing' || go(() => model.rowCount - 1)
  }

  return {
    setCurrent: (row, column) => holdInput(setCurrent(row, column)),
    setCurrentColumn: (column) => model.setCurrent(model.current.row, column),
    leaveCell,
    async leaveRow() {
      const { record } = model
      if (!record || (await editor.finish())) return
      if (record === model.record) model.withdrawOffer()
      unit.left(editor, record, 'row')
    },
    bookmark,
    seek: (row) => go(() => row),
    first: () => go(() => 0),
    previous: () => go(() => model.current.row - 1),
    next: () => go(() => model.current.row + 1),
    last,
    setSort: (sort) => model.setSort(sort),
    setFilter: (filter) => model.setFilter(filter),
  }
}

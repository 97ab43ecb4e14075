import { computed, shallowRef, watch, type Ref } from 'vue'
import { toggled, type Move } from '@/components/editors/editor-keys'
import { holdInput } from '@/stores/input-hold'
import type { TableStore } from '@/stores/table'
import type { Grid } from '../use-grid'

export interface CellEditing {
  /** The open editor's place among the columns, or -1. It is always in the current row. */
  readonly place: Readonly<Ref<number>>
  /** The editor was opened by typing. */
  readonly typed: Readonly<Ref<boolean>>
  /** Edits the current cell, or says why it cannot be edited. `typed` is empty where it is yet to be composed. */
  open(typed?: string): void
  /** Stages the editor's text, closes it and moves. False where the text is refused, and it stays open. */
  leave(move?: Move): Promise<boolean>
  /** Moves in reading order, and past the last cell into a new row. False where there is nowhere to go. */
  tab(step: 1 | -1): boolean
}

function whyReadOnly(table: TableStore): string | undefined {
  const { model, current } = table
  const state = table.record(current.row)?.state
  if (!table.isEditable) return model.readOnly ?? 'These rows are read-only.'
  if (state === undefined) return 'This row has not been fetched yet.'
  if (state === 'deleted' && !table.isRowDirty(current.row))
    return `This row is no longer in ${model.table?.name}.`
  if (state === 'deleted') return 'This row is marked for deletion. Revert the row to edit it.'
  return model.columns[current.column]?.readOnly
}

export function useCellEditing(grid: Grid): CellEditing {
  const { table, cursor, selecting } = grid
  const typed = shallowRef(false)

  function start(key: string | undefined): void {
    const reason = whyReadOnly(table)
    if (reason) return grid.refuse(reason)
    const draft = table.draft(table.current.column)
    typed.value = key !== undefined
    table.setEditorOpen(true)
    if (key === '') draft.clear()
    else if (key)
      draft.replace(key === ' ' && draft.spec.kind === 'checkbox' ? toggled(draft) : key)
  }

  function open(key?: string): void {
    const column = grid.currentColumn.value?.column
    if (table.openColumn !== undefined || !selecting.selection.value || !column) return
    table.setCurrentColumn(column.index)
    selecting.collapse()
    cursor.reveal()
    // The editor is bound to its record, so it waits for no refresh: only for a row that is not here yet.
    if (table.currentRecord) start(key)
    else void holdInput(table.whenReady().then(() => start(key)))
  }

  function tab(step: 1 | -1): boolean {
    if (cursor.tab(step)) return true
    const isAtEnd =
      step === 1 && selecting.selection.value && table.model.extent.state === 'complete'
    if (!isAtEnd || !table.canOfferRow()) return false
    void grid.change(table.offerRow)
    return true
  }

  async function leave(move?: Move): Promise<boolean> {
    const column = table.openColumn
    if (column === undefined) return true
    if (!(await table.leaveCell(column))) {
      cursor.reveal()
      return false
    }
    table.setEditorOpen(false)
    if (!move) return true
    grid.focus()
    if (move === 'up' || move === 'down') cursor.press(move === 'down' ? 'ArrowDown' : 'ArrowUp')
    // At the grid's end there may be nowhere to go, but the user has still left the row.
    else if (!tab(move === 'right' ? 1 : -1) && move === 'right') await table.leaveRow()
    return true
  }

  // Whoever closes the editor, the next key must find the grid.
  watch(
    () => table.openColumn,
    (column) => {
      const focused = document.activeElement
      const inEditor = focused?.closest('[role=gridcell]') && grid.element.value?.contains(focused)
      if (column === undefined && inEditor) grid.focus()
    },
    { flush: 'sync' },
  )

  const place = computed(() =>
    grid.columns.all.value.findIndex(({ column }) => column.index === table.openColumn),
  )
  return { place, typed, open, leave: (move) => holdInput(leave(move)), tab }
}

import { until } from '@vueuse/core'
import { computed, nextTick, shallowRef, watch, type Ref } from 'vue'
import type { Move } from '@/components/editors/editor-keys'
import type { Model } from '@/models/rows/model'
import type { Grid } from '../use-grid'

interface OpenEditor {
  readonly row: number
  readonly rowId: string
  readonly column: number
  /** The position at which it opened. Its row is drawn under this key wherever it moves. */
  readonly key: number
  readonly typed?: string
}

export interface CellEditing {
  readonly editor: Readonly<Ref<OpenEditor | undefined>>
  /** The open editor's place among the columns, or -1. */
  readonly place: Readonly<Ref<number>>
  /** Edits the current cell, or says why it cannot be edited. */
  open(typed?: string): Promise<void>
  /** The editor has closed itself. */
  done(move?: Move): void
  /** Stages any open editor's text and closes it. False where that is refused, and it stays open. */
  finish(): Promise<boolean>
  /** Holds later keys back while the editor acts on this one, if it is one that closes it. */
  awaitKey(event: KeyboardEvent): void
}

const LONGEST_WAIT_MS = 5000

function whyReadOnly(model: Model, row: number, column: number): string | undefined {
  if (!model.editing) return model.readOnly ?? 'These rows are read-only.'
  if (model.row(row)?.state === 'deleted') {
    return 'This row is marked for deletion. Revert the row to edit it.'
  }
  return model.columns[column]?.readOnly
}

export function useCellEditing(
  grid: Grid,
  commit: () => Promise<boolean> | undefined,
): CellEditing {
  const { model, cursor, selecting } = grid
  const editor = shallowRef<OpenEditor>()

  /** A submit can move a row and give it another identity, so typing waits until that is shown. */
  function ready(): boolean {
    const { editing, connection, busy, current } = model.value
    const writing = editing?.submitting && !connection.previewing
    return !writing && !busy && model.value.row(current.row) !== undefined
  }

  async function whenReady(): Promise<void> {
    // An automatic submit starts a moment after the move that causes it.
    await nextTick()
    await until(ready).toBe(true, { timeout: LONGEST_WAIT_MS })
  }

  async function open(typed?: string): Promise<void> {
    if (editor.value || !selecting.selection.value) return
    cursor.goTo(selecting.current.value)
    if (!ready()) await grid.typeAhead.during(whenReady())
    const { row, column } = model.value.current
    const rowId = model.value.row(row)?.id
    const reason = whyReadOnly(model.value, row, column)
    if (reason) grid.refuse(reason)
    else if (rowId === undefined) grid.refuse('This row has not been fetched yet.')
    else editor.value = { row, rowId, column, key: row, typed }
  }

  function close(): void {
    const focused = document.activeElement
    const inEditor = focused?.closest('[role=gridcell]') && grid.element.value?.contains(focused)
    editor.value = undefined
    if (inEditor || focused === document.body) grid.focus()
  }

  function done(move?: Move): void {
    if (!editor.value) return
    close()
    if (!move) return
    grid.focus()
    const from = selecting.current.value
    if (move === 'right' || move === 'left') cursor.tab(move === 'right' ? 1 : -1)
    else cursor.press(move === 'down' ? 'ArrowDown' : 'ArrowUp')
    const { editing } = model.value
    if (!editing || editing.strategy === 'submit') return
    // At the grid's edge there is nowhere to go, but the user has still left the cell or the row.
    const state = model.value.row(from.row)?.state
    const left = move === 'right' || (editing.strategy === 'field' && state === 'changed')
    if (left && state !== 'clean' && selecting.current.value === from) void editing.submit(from.row)
    void grid.typeAhead.during(whenReady())
  }

  async function finish(): Promise<boolean> {
    const closing = editor.value
    if (!closing) return true
    const staged = await grid.typeAhead.during(commit() ?? Promise.resolve(true))
    if (!staged) cursor.reveal()
    else if (editor.value?.key === closing.key && editor.value.column === closing.column) close()
    return staged
  }

  function awaitKey({ key, shiftKey, altKey, target }: KeyboardEvent): void {
    const closes = key === 'Tab' || (key === 'Enter' && !shiftKey && !altKey)
    const inText = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement
    if (!closes || !inText) return
    // Added now, this listener runs after the editor's own, when its commit is under way.
    const hold = (event: Event): void => {
      const committing = event.defaultPrevented && commit()
      if (committing) void grid.typeAhead.during(committing)
    }
    target.addEventListener('keydown', hold, { once: true })
  }

  // The editor goes with its row when a refresh moves that, and closes when another cell is picked.
  watch([selecting.current, () => model.value.row(model.value.current.row)?.id], ([, id]) => {
    const { row, column } = model.value.current
    if (!editor.value) return
    const moved = row !== editor.value.row
    if (column !== editor.value.column || (moved && id && id !== editor.value.rowId)) void finish()
    else if (moved) editor.value = { ...editor.value, row }
  })

  const place = computed(() =>
    grid.columns.all.value.findIndex(({ column }) => column.index === editor.value?.column),
  )
  return { editor, place, open, done, finish, awaitKey }
}

import { computed, markRaw, onScopeDispose } from 'vue'
import { useObserved } from '@/composables/use-observed'
import type { RowRef } from '@/models/editing/row-ref'
import type { Attention, TableEditor } from '@/models/editing/table-editor'
import { displayValue } from '@/models/editors/display-cell'
import type { Draft } from '@/models/editors/draft'
import type { Model, ModelRow } from '@/models/rows/model'
import type { Strategy } from '@/models/rows/strategy'
import type { RecordModel } from '@/models/rows/record-model'
import type { Failure } from '@/sql/protocol/edits'
import type { TableRef } from '@/sql/schema'
import { scopeOf, type StoreSetup } from './database-scope'
import { useEditUnit, type UnitTab } from './edit-unit'
import type { EditUnit } from './edit-units'
import { reportError } from './notices'
import { moves, type Moves } from './table-moves'
import { rowEdits, type RowEdits } from './table-rows'

/**
 * The model layer, after Qt's QSqlTableModel. There is one for each set of rows on show: a table's,
 * a detail's or a result's. Views read dirtiness, move, edit, undo, submit and revert here and
 * nowhere else. They report what the user did, and the store decides what follows from it.
 *
 * `Moves` has setCurrent, first, previous, next, last, seek, setSort and setFilter.
 * `RowEdits` has setData, insertRow, removeRows and revert.
 */
export interface TableStore extends Moves, RowEdits {
  /** Pinia's name for it, which serves as the key of the components that show it. */
  readonly $id: string
  /** Columns, counts and the state of fetching. Reading it makes the reader follow its changes. */
  readonly model: Model
  readonly isEditable: boolean

  /** A row with its pending change laid over it. Undefined until it has been fetched. */
  record(row: number): ModelRow | undefined
  isRowDirty(row: number): boolean
  isCellDirty(row: number, column: number): boolean

  readonly current: Model['current']
  /** One and the same object for as long as one record is current, whatever becomes of its key. */
  readonly currentRecord: RowRef | undefined
  /** The filter or the sort would take the current record from its place, were it not current. */
  readonly isCurrentKept: boolean
  /** The rows on show are those of another master, and are about to be replaced. */
  readonly isReplacingRows: boolean
  /** Resolves once the rows are those that were last asked for, and the current one is among them. */
  whenReady(): Promise<void>
  /** Set until the view has shown the current record and given it the focus. It then calls `attended`. */
  readonly attention: Attention | undefined
  attended(): void

  /** The text of one cell of the current record. It outlives the control that shows it. */
  draft(column: number): Draft
  /** The column whose cell has an editor over it, in a grid. */
  readonly openColumn: number | undefined
  setEditorOpen(open: boolean): void
  /** Stages all typed text. False where some is refused, which is then brought into view. */
  finishTyping(): Promise<boolean>

  // A master and its details share all that follows.
  readonly tables: readonly TableRef[]
  /** The number of rows with pending changes. */
  readonly changeCount: number
  /** There are pending changes, or typed text that would become one. */
  readonly isDirty: boolean
  readonly editStrategy: Strategy
  setEditStrategy(strategy: Strategy): void
  readonly isSubmitting: boolean
  /** Why submits were refused, the latest first. Each stays until its row is settled. */
  readonly errors: readonly Failure[]
  readonly lastError: Failure | undefined
  showError(failure: Failure): Promise<void>
  /** Keeps the user's values over the database's, or drops them. */
  resolveConflict(failure: Failure, keep: 'mine' | 'theirs'): Promise<void>
  /** Writes the current row, with the new rows that it refers to. */
  submit(): Promise<boolean>
  /** All or nothing. False where it is refused, and the row to blame is then brought into view. */
  submitAll(): Promise<boolean>
  revertAll(): Promise<void>
  readonly canUndo: boolean
  readonly canRedo: boolean
  /** Each shows the record that it changes. */
  undo(): Promise<void>
  redo(): Promise<void>
  /** Resolves when edits, submits, fetches and counting have all come to rest. */
  settled(): Promise<void>
}

/** A table store, with the parts of it that the stores of its tab and its details work with. */
export interface OpenTable {
  readonly store: TableStore
  readonly editor: TableEditor
  readonly unit: EditUnit
}

function setup(editor: TableEditor, unit: EditUnit): StoreSetup<TableStore> {
  const { model } = editor
  const { pending } = model.database
  const [rows, edits, changes] = [useObserved(model), useObserved(editor), useObserved(pending)]

  // However another record comes to be current, the strategy hears of the one that was.
  let { record } = model
  const leave = (): void => record && unit.left(editor, record, 'record')
  const unsubscribe = model.subscribe(() => {
    if (model.record === record) return
    leave()
    record = model.record
  })
  onScopeDispose(() => {
    unsubscribe()
    if (!model.connection.closed) leave()
    for (const { text } of model.connection.closed ? [] : editor.typed) {
      reportError(new Error('Its rows were closed.'), `Could not keep “${displayValue(text).text}”`)
    }
    model[Symbol.dispose]()
  })

  return {
    ...moves(editor, unit),
    ...rowEdits(editor, unit),
    model: rows,
    isEditable: computed(() => rows.value.table !== undefined && rows.value.readOnly === undefined),

    record: (row) => rows.value.row(row),
    isRowDirty(row) {
      const { id, change } = rows.value.rows.at(row) ?? {}
      return change !== undefined && id !== model.offered
    },
    isCellDirty: (row, column) => rows.value.row(row)?.cells[column]?.changed ?? false,

    current: computed<Model['current']>((before) => {
      const now = rows.value.current
      return before?.row === now.row && before.column === now.column ? before : now
    }),
    currentRecord: computed(() => rows.value.record),
    isCurrentKept: computed(() => rows.value.rows.kept !== undefined),
    isReplacingRows: computed(() => rows.value.isRestarting),
    whenReady: () => model.ready().then(() => model.whenCurrent()),
    attention: computed(() => edits.value.attention),
    attended: () => editor.attend(undefined),

    draft: (column) => editor.draft(column),
    openColumn: computed(() => rows.value && edits.value.openColumn),
    setEditorOpen: (open) => editor.setOpen(open),
    finishTyping: unit.finishTyping,

    tables: unit.tables,
    changeCount: unit.changeCount,
    isDirty: computed(() => unit.changeCount.value > 0 || unit.typing.value.length > 0),
    editStrategy: unit.editStrategy,
    setEditStrategy: unit.setEditStrategy,
    isSubmitting: computed(() => changes.value.submitting),
    errors: unit.failures,
    lastError: computed(() => unit.failures.value[0]),
    async showError(failure) {
      const row = (await unit.finishTyping()) ? pending.blamed(failure) : undefined
      if (row) await unit.reveal(row)
    },
    resolveConflict: (failure, keep) => pending.resolveConflict(failure, keep),
    submit: () =>
      unit.write(() =>
        pending.submitRows(
          model.record ? [{ table: editor.table, record: model.record }] : [],
          false,
        ),
      ),
    submitAll: () => unit.write(() => pending.submitAll(unit.tables.value)),
    revertAll: unit.revertAll,
    canUndo: computed(() => unit.can('undo') || unit.typing.value.length > 0),
    canRedo: computed(() => unit.can('redo')),
    undo: () => unit.travel('undo'),
    redo: () => unit.travel('redo'),
    settled: unit.settled,
  }
}

/**
 * Makes the store of a model's rows: in a tab, or under a master. Disposing of the model ends the
 * store, and closing the database ends both.
 */
export function openTable(model: RecordModel, within: UnitTab | OpenTable): OpenTable {
  const scope = scopeOf(model.connection)
  const name = `table ${crypto.randomUUID()}`
  let parts!: Omit<OpenTable, 'store'>
  const store = scope.store<TableStore>(name, () => {
    const master = 'unit' in within ? within : undefined
    const unit = master?.unit ?? useEditUnit(markRaw(model), within as UnitTab)
    parts = { unit, editor: unit.join(markRaw(model), master?.editor) }
    return setup(parts.editor, unit)
  })
  model.subscribe(() => model.disposed && scope.dispose(name))
  return markRaw({ ...parts, store })
}

import { markRaw, shallowReactive, type ComputedRef, type Ref } from 'vue'
import type { ChangedRow } from '@/models/editing/changed-row'
import type { Direction } from '@/models/editing/history'
import type { Outcome } from '@/models/editing/pending-changes'
import type { RowRef } from '@/models/editing/row-ref'
import type { TableEditor } from '@/models/editing/table-editor'
import type { Draft } from '@/models/editors/draft'
import type { RecordModel } from '@/models/rows/record-model'
import type { Strategy } from '@/models/rows/strategy'
import type { Failure } from '@/sql/protocol/edits'
import type { TableRef } from '@/sql/schema'
import { defineDatabaseStore } from './database'

/** What master-detail adds to a unit while it is on show. */
export interface UnitDetails {
  readonly tables: readonly TableRef[]
  /** Goes to the master under which a row is shown, and gives the rows that it is among. */
  reach(row: ChangedRow): Promise<TableEditor | undefined>
}

/** A table's rows, and their details if any are on show: one strategy, one order of undo, one count. */
export interface EditUnit {
  readonly tabId: string
  readonly details: Ref<UnitDetails | undefined>
  readonly tables: ComputedRef<readonly TableRef[]>
  readonly editStrategy: ComputedRef<Strategy>
  readonly changeCount: ComputedRef<number>
  /** The drafts that hold typed text. It is another array after every key. */
  readonly typing: ComputedRef<readonly Draft[]>
  readonly failures: ComputedRef<readonly Failure[]>
  /** Text is being typed, or an edit is on its way, so a move has to wait. */
  readonly isBusy: () => boolean
  /** The caller's scope ends its membership. */
  join(model: RecordModel, master?: TableEditor): TableEditor
  can(direction: Direction): boolean
  setEditStrategy(strategy: Strategy): void
  left(editor: TableEditor, record: RowRef, what: 'cell' | 'row' | 'record'): void
  finishTyping(): Promise<boolean>
  abandonTyping(): void
  /** Finishes the typing, runs a submit, and shows the row that it fails on. */
  write(submit: () => Promise<Outcome>): Promise<boolean>
  revertAll(): Promise<void>
  travel(direction: Direction): Promise<void>
  reveal(row: ChangedRow): Promise<void>
  settled(): Promise<void>
}

/** The editing that is open in a database's tabs, on screen or not. */
export const useEditUnitsStore = defineDatabaseStore('edit units', () => {
  const all = shallowReactive(new Set<EditUnit>())
  return {
    add: (unit: EditUnit): void => void all.add(markRaw(unit)),
    remove: (unit: EditUnit): void => void all.delete(unit),
    /** Those of these tabs, or all of them. */
    of: (tabIds?: readonly string[]): EditUnit[] =>
      [...all].filter(({ tabId }) => tabIds?.includes(tabId) ?? true),
  }
})

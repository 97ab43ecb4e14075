import { Observable } from '@/client/observable'
import {
  isDoubt,
  type ColumnFormat,
  type Doubt,
  type Reading,
} from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import type { EditorSpec } from '@/sql/column-formats/editor-spec'
import { sameEdit, type Edit } from '@/sql/edit'
import { isCancelled, toError } from '@/sql/error'
import { isClipped, type Cell } from '@/sql/value'
import type { RowRef } from '../editing/row-ref'
import type { ColumnEdit, Model, ModelCell } from '../rows/model'
import type { RecordModel } from '../rows/record-model'
import { displayValue } from './display-cell'
import { editorFor, isSpelled, likeOf, MAX_TEXT_BYTES } from './editor-for'
import { inputText } from './read-input'
import { textEdits, type FindParent } from './text-edits'
import { patchText, shownText } from './text-patch'

/** A longer blob is not typed as hex, but loaded from a file. */
const MAX_BLOB_BYTES = 128

function isTooLarge(value: Cell | Edit, format: ColumnFormat): boolean {
  if (isSpelled(likeOf(value), format)) return false
  if (typeof value === 'string') return value.length > MAX_TEXT_BYTES
  if (value instanceof Uint8Array) return value.length > MAX_BLOB_BYTES
  return isClipped(value) && (typeof value.prefix !== 'string' || value.bytes > MAX_TEXT_BYTES)
}

/** Where a draft's value goes. */
export interface DraftTarget {
  readonly model: RecordModel
  setCells(record: RowRef, edits: readonly ColumnEdit[]): Promise<void>
  revertCell(record: RowRef, column: number): Promise<void>
  readonly findParent: FindParent
}

/**
 * One cell in an editor: the text being typed, until it is staged or abandoned. The text belongs to
 * the record that it was taken from, whichever is current by the time that it is staged.
 */
export class Draft extends Observable {
  spec: EditorSpec = { kind: 'text' }
  /** The cell as it was when the text was taken from it. */
  cell: ModelCell = { value: null, changed: false }
  /** What the text control shows. */
  text = ''
  /** Whether the control holds the whole value. Only then can it be typed into. */
  state: 'ready' | 'loading' | 'too large' = 'loading'
  edited = false
  refusal: string | undefined
  /** The values that refused text could stand for, for the user to pick from. */
  readings: readonly Reading[] = []

  record: RowRef | undefined
  /** The text with the line ends and NULs that a control cannot hold. */
  exactText = ''

  private openedText: string | undefined
  private columnName: string | undefined
  /** Typed times stay in the zone that the editor opened with, and names. */
  private localTime: boolean | undefined
  private loads = 0
  private loading: Promise<void> | undefined
  private committing: Promise<boolean> | undefined

  constructor(
    readonly target: DraftTarget,
    readonly column: number,
  ) {
    super()
  }

  get model(): Model {
    return this.target.model
  }

  /** Takes up the current record's cell, unless there is typed text to keep. */
  follow(): void {
    const { record, current, columns } = this.target.model
    const cell = this.model.row(current.row)?.cells[this.column]
    const column = columns[this.column]
    if (!record || !cell || !column || this.edited) return
    const { value } = cell
    const sameLongText =
      isClipped(value) && record === this.record && sameEdit(value, this.cell.value)
    const load = ++this.loads
    this.record = record
    this.columnName = column.name
    this.localTime = column.format.spec.localTime
    this.cell = cell
    this.spec = editorFor(this.model, column, value)
    this.refusal = undefined
    this.readings = []
    if (isTooLarge(value, column.format)) this.open(undefined, 'too large')
    else if (!isClipped(value)) this.open(value, 'ready')
    else {
      if (!sameLongText) this.open(undefined, 'loading')
      this.loading = this.loadWhole(load)
    }
  }

  /** Resolves once the control holds all that it will. */
  async whenLoaded(): Promise<void> {
    for (let awaited; this.state === 'loading' && awaited !== this.loading;)
      await (awaited = this.loading)
  }

  /** Takes the control's text after a keystroke. */
  type(text: string): void {
    this.write(patchText(this.exactText, text))
  }

  /** Starts afresh from this text, whatever the cell holds. */
  replace(text: string): void {
    this.state = 'ready'
    this.write(text)
  }

  /** Makes room for text that is about to be composed. If none comes, the cell keeps its value. */
  clear(): void {
    this.replace('')
    this.openedText = ''
  }

  /** Stages the typed text, if any. False where it is refused; the text then stays. */
  commit(): Promise<boolean> {
    if (this.committing) return this.committing.then((staged) => staged && this.commit())
    return this.edited ? this.stage((record) => this.stageText(record)) : Promise.resolve(true)
  }

  /** Stages a value that was picked and not typed, in place of any typed text. */
  set(value: Edit): Promise<boolean> {
    return this.pick(async () => [{ column: this.column, value }])
  }

  /** As `set`, for a choice that may fill several columns. */
  pick(edits: () => Promise<readonly ColumnEdit[]>): Promise<boolean> {
    this.write(this.exactText)
    return this.stage(async (record) => this.target.setCells(record, await edits()))
  }

  /** Takes back the cell's pending change. */
  revert(): Promise<boolean> {
    this.write(this.exactText)
    return this.stage((record) => this.target.revertCell(record, this.column))
  }

  abandon(): void {
    this.edited = false
    this.refusal = undefined
    this.readings = []
    // A long text is fetched anew, since the control may hold other text than the cell's.
    this.cell = { ...this.cell, value: isClipped(this.cell.value) ? null : this.cell.value }
    this.follow()
    this.notify()
  }

  private open(value: Edit | undefined, state: Draft['state']): void {
    const format = this.model.columns[this.column]?.format
    this.openedText = value === undefined || !format ? undefined : inputText(value, format)
    this.exactText = this.openedText ?? displayValue(this.cell.value, format).text
    this.text = shownText(this.exactText)
    this.state = state
    this.notify()
  }

  private async loadWhole(load: number): Promise<void> {
    try {
      const value = await this.model.value(this.model.current.row, this.column)
      const column = this.model.columns[this.column]
      if (load !== this.loads || !column) return
      if (!isTooLarge(value, column.format)) return this.open(value, 'ready')
      // The rest of a blob may not be what its start promised.
      this.spec = editorFor(this.model, column, value)
      this.open(undefined, 'too large')
    } catch (error) {
      if (load === this.loads && !isCancelled(error)) this.refuse(error)
    }
  }

  private write(exactText: string): void {
    this.loads++
    this.exactText = exactText
    this.text = shownText(exactText)
    this.refusal = undefined
    this.readings = []
    this.edited = true
    this.notify()
  }

  private refuse(error: unknown): void {
    this.refusal = isDoubt(error) ? error.reason : toError(error).message
    this.readings = isDoubt(error) ? error.readings : []
    this.notify()
  }

  private stage(work: (record: RowRef) => Promise<Doubt | void>): Promise<boolean> {
    const { exactText: staged, record } = this
    const run = async (): Promise<Doubt | void> => {
      if (record && this.model.columns[this.column]?.name === this.columnName) return work(record)
      throw new Error('The cell that you were editing is no longer here. Press Esc to go on.')
    }
    const end = (error?: unknown): boolean => {
      if (this.committing === committing) this.committing = undefined
      if (!this.edited) return true
      if (error !== undefined) this.refuse(error)
      // What was typed while the edit was on its way is an edit of its own.
      else if (this.exactText === staged) this.abandon()
      else this.openedText = undefined
      return error === undefined
    }
    const committing = run().then(end, end)
    return (this.committing = committing)
  }

  private async stageText(record: RowRef): Promise<Doubt | void> {
    const { target, cell, exactText } = this
    if (exactText === this.openedText) return
    await target.model.whenFormatted()
    const column = target.model.columns[this.column]
    if (!column) return
    const original = cell.original === undefined ? cell.value : cell.original
    const settings = target.model.layout.settings(column.index)
    const format = formatOf({ ...column.format.spec, localTime: this.localTime })
    const context = { column: { ...column, format }, settings, original }
    const edits = await textEdits(exactText, context, target.findParent)
    return isDoubt(edits) ? edits : target.setCells(record, edits)
  }
}

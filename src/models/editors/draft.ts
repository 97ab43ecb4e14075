import { Observable } from '@/client/observable'
import { sameEdit, type Edit } from '@/sql/edit'
import { isCancelled, toError } from '@/sql/error'
import { isClipped, type Cell } from '@/sql/value'
import type { RowRef } from '../editing/row-ref'
import type { ColumnEdit, Model, ModelCell } from '../rows/model'
import type { RecordModel } from '../rows/record-model'
import { displayValue } from './display-cell'
import { editorFor, type EditorSpec } from './editor-for'
import { inputText, isOriginal, readInput, type InputContext } from './read-input'
import { patchText, shownText } from './text-patch'

/** Past these sizes a text control would stall the page, so the value is edited as a file. */
const MAX_TEXT_BYTES = 4_000_000
const MAX_BLOB_BYTES = 128

function isTooLarge(value: Cell | Edit): boolean {
  if (typeof value === 'string') return value.length > MAX_TEXT_BYTES
  if (value instanceof Uint8Array) return value.length > MAX_BLOB_BYTES
  return isClipped(value) && (typeof value.prefix !== 'string' || value.bytes > MAX_TEXT_BYTES)
}

/** Where a draft's value goes. */
export interface DraftTarget {
  readonly model: RecordModel
  setCells(record: RowRef, edits: readonly ColumnEdit[]): Promise<void>
  revertCell(record: RowRef, column: number): Promise<void>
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

  record: RowRef | undefined
  /** The text with the line ends and NULs that a control cannot hold. */
  exactText = ''

  private openedText: string | undefined
  private columnName: string | undefined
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
    if (!record || !cell || this.edited) return
    const { value } = cell
    const sameLongText =
      isClipped(value) && record === this.record && sameEdit(value, this.cell.value)
    const load = ++this.loads
    this.record = record
    this.columnName = columns[this.column]?.name
    this.cell = cell
    this.spec = editorFor(this.model, this.column, cell)
    this.refusal = undefined
    if (isTooLarge(value)) this.open(undefined, 'too large')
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
    // A long text is fetched anew, since the control may hold other text than the cell's.
    this.cell = { ...this.cell, value: isClipped(this.cell.value) ? null : this.cell.value }
    this.follow()
    this.notify()
  }

  private open(value: Edit | undefined, state: Draft['state']): void {
    const settings = this.model.layout.settings(this.column)
    this.openedText = value === undefined ? undefined : inputText(value, settings)
    this.exactText = this.openedText ?? displayValue(this.cell.value).text
    this.text = shownText(this.exactText)
    this.state = state
    this.notify()
  }

  private async loadWhole(load: number): Promise<void> {
    try {
      const value = await this.model.value(this.model.current.row, this.column)
      if (load === this.loads) this.open(value, 'ready')
    } catch (error) {
      if (load === this.loads && !isCancelled(error)) this.refuse(error)
    }
  }

  private write(exactText: string): void {
    this.loads++
    this.exactText = exactText
    this.text = shownText(exactText)
    this.refusal = undefined
    this.edited = true
    this.notify()
  }

  private refuse(error: unknown): void {
    this.refusal = toError(error).message
    this.notify()
  }

  private stage(work: (record: RowRef) => Promise<void>): Promise<boolean> {
    const { exactText: staged, record } = this
    const run = async (): Promise<void> => {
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
    const committing = run().then(() => end(), end)
    return (this.committing = committing)
  }

  private async stageText(record: RowRef): Promise<void> {
    const { target, model, spec, cell, exactText } = this
    const column = model.columns[this.column]
    if (!column || exactText === this.openedText) return
    const original = cell.original === undefined ? cell.value : cell.original
    const context: InputContext = {
      spec,
      column,
      settings: model.layout.settings(column.index),
      original,
    }
    const value = readInput(exactText, context)
    const mayBeLabel = spec.kind === 'foreign-key' && typeof value === 'string' && value !== ''
    if (mayBeLabel && !isOriginal(exactText, context)) {
      const { parentByLabel } = await import('./find-parent')
      const edits = await parentByLabel(target.model, column, value)
      if (edits) return target.setCells(record, edits)
    }
    const isNull = spec.kind === 'foreign-key' && value === ''
    await target.setCells(record, [{ column: this.column, value: isNull ? null : value }])
  }
}

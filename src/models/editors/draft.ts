import { Observable } from '@/client/observable'
import { sameEdit, type Edit } from '@/sql/edit'
import { isCancelled, toError } from '@/sql/error'
import { isClipped, type Cell } from '@/sql/value'
import type { Model, ModelCell } from '../rows/model'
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

/** One cell in an editor: the text being typed, until it is staged or abandoned. */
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

  private exactText = ''
  private openedText: string | undefined
  private rowId: string | undefined
  private idNow: Model['idNow'] = (rowId) => rowId
  private loads = 0
  private committing: Promise<boolean> | undefined

  constructor(
    readonly model: Model,
    readonly column: number,
    /** Where the row is now, since a refresh can move it. */
    readonly position: () => number,
  ) {
    super()
  }

  /** Takes up the model's cell, unless there is typed text to keep. */
  follow(): void {
    const row = this.model.row(this.position())
    const cell = row?.cells[this.column]
    if (!row || !cell || this.edited) return
    const { value } = cell
    const sameLongText =
      isClipped(value) && row.id === this.rowId && sameEdit(value, this.cell.value)
    const load = ++this.loads
    this.rowId = row.id
    this.idNow = this.model.idNow
    this.cell = cell
    this.spec = editorFor(this.model, this.column, cell)
    this.refusal = undefined
    if (isTooLarge(value)) this.open(undefined, 'too large')
    else if (!isClipped(value)) this.open(value, 'ready')
    else {
      if (!sameLongText) this.open(undefined, 'loading')
      void this.loadWhole(load)
    }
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
    if (!this.edited && !this.committing) return Promise.resolve(true)
    return (this.committing ??= this.stage(() => this.stageText()))
  }

  /** Stages a value that was picked and not typed. */
  set(value: Edit): Promise<boolean> {
    return this.pick(() => this.stageValue(value))
  }

  /** Stages whatever `work` does to the row, in place of any typed text. */
  pick(work: (row: number) => Promise<void>): Promise<boolean> {
    this.write(this.exactText)
    return (this.committing = this.stage(() => work(this.row())))
  }

  abandon(): void {
    this.setEdited(false)
    this.rowId = undefined
    this.follow()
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
      const value = await this.model.value(this.position(), this.column)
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
    this.setEdited(true)
    this.notify()
  }

  private setEdited(edited: boolean): void {
    this.edited = edited
    this.model.database.drafts.mark(this, edited)
  }

  private refuse(error: unknown): void {
    this.refusal = toError(error).message
    this.notify()
  }

  private row(): number {
    const position = this.position()
    const shown = this.model.row(position)?.id
    // A submit gives a new or rekeyed row another id.
    if (shown === undefined || this.model.idNow(shown) !== this.idNow(this.rowId ?? '')) {
      throw new Error('The row that you were editing is no longer here. Press Esc to go on.')
    }
    return position
  }

  private async stage(work: () => Promise<void>): Promise<boolean> {
    const staged = this.exactText
    const done = await work().then(
      () => true,
      (error: unknown) => (this.refuse(error), false),
    )
    this.committing = undefined
    if (!done) return false
    // What was typed while the edit was on its way is an edit of its own.
    if (this.exactText === staged) this.abandon()
    else this.openedText = undefined
    return true
  }

  private async stageValue(value: Edit): Promise<void> {
    const { editing, readOnly } = this.model
    if (!editing) throw new Error(readOnly)
    await editing.setCells([{ row: this.row(), column: this.column, value }])
  }

  private async stageText(): Promise<void> {
    const { model, spec, cell, exactText } = this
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
      const { stageByLabel } = await import('./find-parent')
      if (await stageByLabel(model, () => this.row(), column, value)) return
    }
    await this.stageValue(spec.kind === 'foreign-key' && value === '' ? null : value)
  }
}

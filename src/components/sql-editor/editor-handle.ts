import { closeCompletion } from '@codemirror/autocomplete'
import { isolateHistory } from '@codemirror/commands'
import { openSearchPanel } from '@codemirror/search'
import { EditorView } from '@codemirror/view'
import { statementAt } from '@/models/query/statement-at'
import type { Span } from '@/sql/protocol/query'
import { setFault } from './editor-marks'

/** What a view can ask of its editor. It reads the editor itself, so it is never behind the keys. */
export class EditorHandle {
  constructor(private readonly view: EditorView) {}

  get text(): string {
    return this.view.state.doc.toString()
  }

  /** The selection, or else the statement at the cursor. */
  get target(): Span | undefined {
    const { from, to } = this.view.state.selection.main
    return from < to ? { start: from, end: to } : statementAt(this.text, from)
  }

  focus(): void {
    this.view.focus()
  }

  find(): void {
    openSearchPanel(this.view)
  }

  select({ start, end }: Span): void {
    const effects = EditorView.scrollIntoView(start, { y: 'center' })
    this.view.dispatch({ selection: { anchor: start, head: end }, effects })
    this.focus()
  }

  markFault(span: Span): void {
    const scroll = EditorView.scrollIntoView(span.start, { yMargin: 40 })
    this.view.dispatch({ effects: [setFault.of(span), scroll] })
  }

  /** Clears the last fault, and any suggestions that would cover the results. */
  prepareToRun(): void {
    closeCompletion(this.view)
    this.view.dispatch({ effects: setFault.of(undefined) })
  }

  /** One step of undo. */
  replace({ start, end }: Span, insert: string): void {
    this.view.dispatch({
      changes: { from: start, to: end, insert },
      annotations: isolateHistory.of('full'),
    })
  }

  /** Lays out the selection, or else all the text. */
  async format(): Promise<void> {
    const { formatScript } = await import('@/models/query/format-script')
    const { doc, selection } = this.view.state
    const { from, to } = selection.main.empty ? { from: 0, to: doc.length } : selection.main
    this.replace({ start: from, end: to }, formatScript(doc.sliceString(from, to)))
  }
}

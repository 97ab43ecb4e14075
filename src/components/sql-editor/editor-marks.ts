import {
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  RangeSet,
} from '@codemirror/state'
import {
  Decoration,
  EditorView,
  GutterMarker,
  gutterLineClass,
  type DecorationSet,
} from '@codemirror/view'
import { statementAt } from '@/models/query/statement-at'
import type { Span } from '@/sql/protocol/query'

/** Past this, finding the statement on every move of the cursor would be felt. */
const MAX_MARKED_LENGTH = 100_000

export const setFault = StateEffect.define<Span | undefined>()

const faultText = Decoration.mark({ class: 'cm-fault' })
const faultLine = Decoration.line({ class: 'cm-faultLine' })

/** Where the last run failed, until the text is edited. */
const fault = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, newDoc }) {
    const effect = effects.find((each) => each.is(setFault))
    if (!effect) return docChanged ? Decoration.none : marks
    const span: Span | undefined = effect.value
    if (!span || span.start === span.end) return Decoration.none
    const line = faultLine.range(newDoc.lineAt(span.start).from)
    return Decoration.set([line, faultText.range(span.start, span.end)])
  },
  provide: (field) => EditorView.decorations.from(field),
})

class StatementLine extends GutterMarker {
  override elementClass = 'cm-statementLine'
}
const statementLine = new StatementLine()

/** The lines of the statement that Run would run. */
function statementLines({ doc, selection }: EditorState): RangeSet<GutterMarker> {
  if (!selection.main.empty || doc.length > MAX_MARKED_LENGTH) return RangeSet.empty
  const statement = statementAt(doc.toString(), selection.main.head)
  if (!statement) return RangeSet.empty
  const first = doc.lineAt(statement.start).number
  const length = doc.lineAt(statement.end).number - first + 1
  return RangeSet.of(
    Array.from({ length }, (_, line) => statementLine.range(doc.line(first + line).from)),
  )
}

export const sqlMarks: Extension = [
  fault,
  gutterLineClass.compute(['doc', 'selection'], statementLines),
]

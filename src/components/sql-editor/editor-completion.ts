import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletionIndex,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete'
import { Prec, type Extension } from '@codemirror/state'
import { keymap, type EditorView } from '@codemirror/view'
import type { Connection } from '@/client/connection'
import { complete } from '@/models/query/completion'
import type { Suggestion } from '@/models/query/suggestion'
import { draftAt } from '@/models/query/statement-at'
import { quoteName } from '@/sql/quote'

/** A longer statement is data, and reading it on every key would be felt. */
const MAX_STATEMENT_LENGTH = 50_000
const BOOSTS = { join: 50, column: 40, alias: 30, table: 20, function: 0, keyword: 10 }
/** Suggestions open by themselves in a word, after a dot, and where a table or condition is due. */
const OPENS_AFTER = /(?:[\w\u0080-\uffff.]|\b(?:from|join|into|on) )$/i

function toCompletion({ kind, label, insert, detail }: Suggestion, quoted: boolean): Completion {
  const shared = { detail, boost: BOOSTS[kind] }
  if (quoted) return { ...shared, label, apply: quoteName(label) }
  return { ...shared, label, apply: kind === 'function' ? `${label}(` : insert }
}

async function suggestions(
  connection: Connection,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context
  if (!explicit && !OPENS_AFTER.test(state.sliceDoc(Math.max(0, pos - 6), pos))) return null
  const { text, start } = draftAt(state.doc.toString(), pos)
  if (text.length > MAX_STATEMENT_LENGTH) return null
  const found = await complete(connection, text, pos - start)
  if (!found) return null
  const options = found.suggestions.map((each) => toCompletion(each, found.quoted))
  if (!found.quoted) return { from: start + found.from, options, validFor: /^[\w\u0080-\uffff]*$/ }
  // The text after the quote is what is matched, but the quotes are replaced along with it.
  const replace = (insert: string) => (view: EditorView) =>
    view.dispatch({
      changes: { from: start + found.from, to: start + found.to, insert },
      selection: { anchor: start + found.from + insert.length },
      userEvent: 'input.complete',
    })
  return {
    from: start + found.from + 1,
    options: options.map((option) => ({ ...option, apply: replace(String(option.apply)) })),
  }
}

function acceptFirst(view: EditorView): boolean {
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view)
  return acceptCompletion(view)
}

/** Nothing is chosen until Tab or an arrow key asks, so text typed straight through stays as typed. */
export function sqlCompletion(connection: () => Connection): Extension {
  return [
    autocompletion({
      override: [(context) => suggestions(connection(), context)],
      selectOnOpen: false,
      icons: false,
      interactionDelay: 0,
      maxRenderedOptions: 50,
    }),
    Prec.highest(keymap.of([{ key: 'Tab', run: acceptFirst }])),
  ]
}

import {
  defaultKeymap,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
} from '@codemirror/commands'
import { bracketMatching } from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search'
import { EditorState, type Extension } from '@codemirror/state'
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view'
import { sqlMarks } from './editor-marks'
import { sqlLanguage } from './sql-language'

/** Brackets and quotes are not closed for the user: what is typed is what is there. */
export const editorSetup: Extension = [
  sqlLanguage,
  sqlMarks,
  lineNumbers(),
  EditorView.lineWrapping,
  history(),
  drawSelection(),
  highlightSpecialChars(),
  highlightSelectionMatches({ minSelectionLength: 2 }),
  bracketMatching(),
  search({ top: true }),
  EditorState.phrases.of({
    next: 'Find next',
    previous: 'Find previous',
    all: 'Select all',
    'match case': 'Match case',
    regexp: 'Regex',
    'by word': 'Whole word',
    replace: 'Replace',
    'replace all': 'Replace all',
    Replace: 'Replace with',
    close: 'Close find and replace',
  }),
  EditorState.allowMultipleSelections.of(true),
  keymap.of([
    { key: 'Enter', run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
    // That key runs a statement.
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
]

import { splitScript, type ScriptStatement } from '@/sql/split'

/**
 * The statement that a cursor means. Between two, that is the one that ended on the cursor's line,
 * or just above it if the line is empty; otherwise it is the one that follows.
 */
export function statementAt(script: string, cursor: number): ScriptStatement | undefined {
  let previous: ScriptStatement | undefined
  for (const statement of splitScript(script)) {
    if (statement.start > cursor) {
      if (!previous) return statement
      const since = script.slice(previous.end, cursor)
      const trails = !since.includes('\n') || (since === '\n' && script[cursor] === '\n')
      return trails ? previous : statement
    }
    if (cursor <= statement.end) return statement
    previous = statement
  }
  return previous
}

/** The text that is being written at the cursor: all from the last finished statement on. */
export function draftAt(script: string, cursor: number): { text: string; start: number } {
  let start = 0
  for (const { end, closed } of splitScript(script)) {
    if (!closed) break
    if (end > cursor) return { text: script.slice(start, end), start }
    start = end
  }
  return { text: script.slice(start), start }
}

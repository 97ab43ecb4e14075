import { symbolFinder, tokenize } from '../tokens'
import type { Value } from '../value'

export interface ParameterMark {
  /** As written, such as `?`, `?2` or `:name`. */
  readonly text: string
  readonly offset: number
  /** The number by which SQLite binds it, from 1. */
  readonly index: number
}

const findPrefix = symbolFinder('?:@$')
const NAME_PART = /[\w$\u0080-\uffff]/

/** The parameter marks of one statement, numbered by SQLite's rules. */
export function parameterMarks(statement: string): ParameterMark[] {
  const marks: ParameterMark[] = []
  const named = new Map<string, number>()
  let highest = 0
  for (let offset = findPrefix(statement, 0); offset >= 0;) {
    const insideName = statement[offset] === '$' && NAME_PART.test(statement[offset - 1] ?? '')
    const [token] = insideName ? [] : tokenize(statement, offset)
    if (token?.kind === 'parameter') {
      const { text } = token
      const index = /^\?\d/.test(text) ? Number(text.slice(1)) : (named.get(text) ?? highest + 1)
      if (!text.startsWith('?')) named.set(text, index)
      highest = Math.max(highest, index)
      marks.push({ text, offset, index })
    }
    offset = findPrefix(statement, token?.end ?? offset + 1)
  }
  return marks
}

/** What to bind, by position, to a statement that starts at `start` of the text that `values` is for. */
export function positionalValues(
  statement: string,
  start: number,
  values: ReadonlyMap<number, Value>,
): Value[] {
  const bound: Value[] = []
  for (const { offset, index } of parameterMarks(statement)) {
    bound[index - 1] ??= values.get(start + offset) ?? null
  }
  return Array.from(bound, (value) => value ?? null)
}

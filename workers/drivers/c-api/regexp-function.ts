import { toError } from '@/sql/error'
import { Matcher } from '../regexp/matcher'
import { NULL, type CApi, type Pointer } from './c-api'
import type { Heap } from './heap'

const MAX_CACHED = 2000
/** Well under a millisecond of work, against 50 ns for a look at the clock. */
const STEPS_PER_POLL = 100_000

/** The error of a cancelled match. Not every build can give a function's error a code. */
export const MATCH_INTERRUPTED = 'interrupted'

/** The C function behind `text REGEXP pattern`. It gives NULL where either is NULL. */
export function regexpFunction(
  api: CApi,
  heap: Heap,
  shouldInterrupt: () => boolean,
): (context: Pointer, count: number, values: Pointer) => void {
  let spent = 0
  const spend = (steps: number): void => {
    if ((spent += steps) < STEPS_PER_POLL) return
    spent = 0
    if (shouldInterrupt()) throw new Error(MATCH_INTERRUPTED)
  }
  const matchers = new Map<string, Matcher>()
  const matcherOf = (pattern: string): Matcher => {
    let matcher = matchers.get(pattern)
    if (matcher) return matcher
    if (matchers.size >= MAX_CACHED) matchers.clear()
    matchers.set(pattern, (matcher = new Matcher(pattern, spend)))
    return matcher
  }
  const textAt = (slot: Pointer): string | null => {
    const value = heap.getInt(slot)
    if (api.sqlite3_value_type(value) === NULL) return null
    const text = api.sqlite3_value_text(value)
    return heap.decode(text, api.sqlite3_value_bytes(value))
  }
  return (context, _count, values) => {
    try {
      const pattern = textAt(values)
      const text = textAt(values + 4)
      if (pattern === null || text === null) return
      api.sqlite3_result_int(context, Number(matcherOf(pattern).test(text)))
    } catch (error) {
      const length = heap.stage(toError(error).message)
      api.sqlite3_result_error(context, heap.staged, length)
    }
  }
}

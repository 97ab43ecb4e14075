import { toError } from '@/sql/error'
import { NULL, type CApi, type Pointer } from './c-api'
import type { Heap } from './heap'

const IGNORE_CASE = '(?i)'
const MAX_CACHED = 32
const compiled = new Map<string, RegExp>()

function compile(pattern: string): RegExp {
  const flags = pattern.startsWith(IGNORE_CASE) ? 'i' : ''
  const source = flags ? pattern.slice(IGNORE_CASE.length) : pattern
  try {
    return new RegExp(source, `${flags}u`)
  } catch {
    // Unicode mode refuses needless escapes such as `\-`, which people do write.
    return new RegExp(source, flags)
  }
}

function regexpOf(pattern: string): RegExp {
  let regexp = compiled.get(pattern)
  if (regexp) return regexp
  if (compiled.size >= MAX_CACHED) compiled.clear()
  compiled.set(pattern, (regexp = compile(pattern)))
  return regexp
}

/** The C function behind `text REGEXP pattern`. It gives NULL where either is NULL. */
export function regexpFunction(
  api: CApi,
  heap: Heap,
): (context: Pointer, count: number, values: Pointer) => void {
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
      api.sqlite3_result_int(context, Number(regexpOf(pattern).test(text)))
    } catch (error) {
      const length = heap.stage(toError(error).message)
      api.sqlite3_result_error(context, heap.staged, length)
    }
  }
}

import { toError } from '@/sql/error'
import { GEOMETRY_FUNCTIONS, type SqlFunction } from '@/sql/geometry/functions'
import type { Value } from '@/sql/value'
import { BLOB, INTEGER, NULL, TEXT, type CApi, type InstalledFunction, type Pointer } from './c-api'
import type { Heap } from './heap'
import { regexpFunction } from './regexp-function'

type CFunction = (context: Pointer, count: number, values: Pointer) => void

/** SQLite copies the result before the call returns. */
const TRANSIENT = -1

function cFunction(api: CApi, heap: Heap, call: SqlFunction): CFunction {
  /** A blob is a view of the heap, which holds only until the next call into SQLite. */
  const valueOf = (value: Pointer): Value => {
    const type = api.sqlite3_value_type(value)
    if (type === NULL) return null
    if (type === BLOB) {
      const [at, length] = [api.sqlite3_value_blob(value), api.sqlite3_value_bytes(value)]
      return heap.bytes.subarray(at, at + length)
    }
    const text = heap.decode(api.sqlite3_value_text(value), api.sqlite3_value_bytes(value))
    if (type === TEXT) return text
    return type === INTEGER ? BigInt(text) : Number(text)
  }
  return (context, length, slots) => {
    try {
      const values = Array.from({ length }, (_, index) => valueOf(heap.getInt(slots + index * 4)))
      const result = values.includes(null) ? null : call(...values)
      if (typeof result === 'bigint') api.sqlite3_result_int(context, Number(result))
      else if (typeof result === 'number') api.sqlite3_result_double(context, result)
      else if (result !== null) {
        const bytes = heap.stage(result)
        api.sqlite3_result_text(context, heap.staged, bytes, TRANSIENT)
      }
    } catch (error) {
      const bytes = heap.stage(toError(error).message)
      api.sqlite3_result_error(context, heap.staged, bytes)
    }
  }
}

/** The SQL functions that every handle has besides SQLite's own. */
export function installFunctions(
  api: CApi,
  heap: Heap,
  install: (callback: CFunction) => Pointer,
  shouldInterrupt: () => boolean,
): InstalledFunction[] {
  return [
    { name: 'regexp', arity: 2, pointer: install(regexpFunction(api, heap, shouldInterrupt)) },
    ...Object.entries(GEOMETRY_FUNCTIONS).map(([name, call]) => ({
      name,
      arity: call.length,
      pointer: install(cFunction(api, heap, call)),
    })),
  ]
}

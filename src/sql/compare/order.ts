import { encodeText } from '../text-bytes'
import type { Value } from '../value'

function rank(value: Value): number {
  if (value === null) return 0
  if (typeof value === 'string') return 2
  return value instanceof Uint8Array ? 3 : 1
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length)
  for (let index = 0; index < shared; index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0)
    if (difference !== 0) return difference
  }
  return a.length - b.length
}

/** SQLite's order under the BINARY collation, in a UTF-8 database. */
function compareValues(a: Value, b: Value): number {
  if (a === b) return 0
  if (a === null || b === null || rank(a) !== rank(b)) return rank(a) - rank(b)
  if (typeof a === 'string' && typeof b === 'string') {
    return compareBytes(encodeText(a), encodeText(b))
  }
  if (a instanceof Uint8Array && b instanceof Uint8Array) return compareBytes(a, b)
  return a < b ? -1 : a > b ? 1 : 0
}

type Row = readonly Value[]

function compareKeys(a: Row, b: Row, key: readonly number[]): number {
  for (const position of key) {
    const order = compareValues(a[position] ?? null, b[position] ?? null)
    if (order !== 0) return order
  }
  return 0
}

/** Walks two streams that are in key order, and pairs the rows that have one key. */
export function* mergeRows(
  before: Iterator<Row, unknown>,
  after: Iterator<Row, unknown>,
  key: readonly number[],
): Generator<readonly [Row | undefined, Row | undefined]> {
  const next = (rows: Iterator<Row, unknown>): Row | undefined => {
    const step = rows.next()
    return step.done ? undefined : step.value
  }
  try {
    let [a, b] = [next(before), next(after)]
    while (a ?? b) {
      const order = a && b ? compareKeys(a, b, key) : a ? -1 : 1
      yield [order <= 0 ? a : undefined, order >= 0 ? b : undefined]
      if (order <= 0) a = next(before)
      if (order >= 0) b = next(after)
    }
  } finally {
    before.return?.()
    after.return?.()
  }
}

import type { JsonCursor } from './json-cursor'

/** The step to every item of an array, or every member of an object. */
export const EACH = null

/** Keys of objects and positions in arrays, from the top-level value down. */
export type Path = readonly (string | number | typeof EACH)[]

/**
 * Stops at each item or member of the value at the cursor, with its position or key. The caller
 * passes it before it asks for the next. Another kind of value has none.
 */
export async function* membersOf(cursor: JsonCursor): AsyncGenerator<string | number> {
  const open = await cursor.read(() => cursor.peek())
  if (open !== '[' && open !== '{') return await cursor.skip()
  const close = open === '[' ? ']' : '}'
  cursor.expect(open)
  for (let at = 0; await cursor.read(() => cursor.nextItem(close, at === 0)); at++) {
    yield open === '[' ? at : await cursor.read(() => cursor.key())
  }
}

async function* descend(cursor: JsonCursor, [step, ...rest]: Path): AsyncGenerator<void> {
  if (step === undefined) return yield
  for await (const key of membersOf(cursor)) {
    if (step === EACH || step === key) yield* descend(cursor, rest)
    else await cursor.skip()
  }
}

/** Stops at each item or member of what is at `path`; then checks that the file ends. */
export async function* membersAt(cursor: JsonCursor, path: Path): AsyncGenerator<string | number> {
  const places = descend(cursor, path)
  while (!(await places.next()).done) yield* membersOf(cursor)
  if ((await cursor.read(() => cursor.peek())) !== '') cursor.fail('text follows its end')
}

/** Stops at each item of a top-level array, or at each value of JSON Lines. */
export async function* topValues(
  cursor: JsonCursor,
  lines: boolean,
): AsyncGenerator<string | number> {
  while ((await cursor.read(() => cursor.peek())) !== '') {
    if (lines || cursor.peek() !== '[') yield 0
    else yield* membersOf(cursor)
  }
}

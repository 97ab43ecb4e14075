import type { JsonCursor } from './json-cursor'

/** Once it has found a list, the search for others ends this far into the file. */
const SEARCH_CHARACTERS = 8 * 2 ** 20
const MAX_DEPTH = 3

/** The name of the part that is the top-level value itself. */
export const WHOLE_FILE = '(whole file)'

/** Passes the rest of an array without holding it, or stops at `limit`. */
async function skipItems(cursor: JsonCursor, limit = Infinity): Promise<void> {
  for (let first = true; cursor.position < limit; first = false) {
    if (!(await cursor.read(() => cursor.nextItem(']', first) && cursor.source()))) return
  }
}

/**
 * Stops just inside each array under the keys of the object at the cursor, and gives its path.
 * The caller passes the array before it asks for the next.
 */
async function* arraysOf(cursor: JsonCursor, path: readonly string[] = []): AsyncGenerator<string> {
  await cursor.read(() => cursor.expect('{'))
  for (let first = true; await cursor.read(() => cursor.nextItem('}', first)); first = false) {
    const keys = [...path, await cursor.read(() => cursor.key())]
    const next = await cursor.read(() => cursor.peek())
    if (next === '{' && keys.length < MAX_DEPTH) yield* arraysOf(cursor, keys)
    else if (next !== '[') await cursor.read(() => cursor.source())
    else {
      cursor.expect('[')
      yield keys.join('.')
    }
  }
}

/** The lists of records inside a top-level object, largest first. JSON Lines have none. */
export async function findLists(cursor: JsonCursor): Promise<string[]> {
  if ((await cursor.read(() => cursor.peek())) !== '{') return []
  const sizes = new Map<string, number>()
  const ranked = (): string[] => [...sizes].sort((a, b) => b[1] - a[1]).map(([path]) => path)
  for await (const path of arraysOf(cursor)) {
    const start = cursor.position
    const holdsRecords = /[{[]/.test(await cursor.read(() => cursor.peek()))
    const limit = holdsRecords ? start + SEARCH_CHARACTERS : Infinity
    await skipItems(cursor, limit)
    if (holdsRecords) sizes.set(path, cursor.position - start)
    if (cursor.position >= limit) return ranked()
  }
  return (await cursor.read(() => cursor.peek())) === '' ? ranked() : []
}

/** Stops once, just inside the list at `path`; then checks the rest of the file. */
export async function* enterList(cursor: JsonCursor, path: string): AsyncGenerator<void> {
  for await (const found of arraysOf(cursor)) {
    if (found === path) yield
    else await skipItems(cursor)
  }
  if ((await cursor.read(() => cursor.peek())) !== '') cursor.fail('text follows its last brace')
}

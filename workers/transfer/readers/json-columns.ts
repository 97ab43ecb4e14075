import { checkColumnCount, LIMITS, megabytes } from '../limits'
import type { Raw } from './file-table'
import type { JsonCursor } from './json-cursor'
import { membersAt, membersOf, type Path } from './json-places'
import { readField } from './json-records'

function checkHeld(cursor: JsonCursor, start: number): void {
  if (cursor.position - start <= LIMITS.record) return
  throw new Error(
    `The file is laid out in columns, which must be held whole, and they are over ${megabytes(LIMITS.record)}, the limit. Save it as a list of records.`,
  )
}

/** Whether rows are labelled by anything but their positions. */
export function areLabels(labels: readonly Raw[]): boolean {
  return labels.some((label, at) => String(label) !== String(at))
}

export async function readList(cursor: JsonCursor, path: Path): Promise<Raw[]> {
  const items: Raw[] = []
  const places = membersAt(cursor, path)
  let start: number | undefined
  while (!(await places.next()).done) {
    checkHeld(cursor, (start ??= cursor.position))
    items.push(await cursor.read(() => readField(cursor)))
  }
  return items
}

/** Turns an object that has a member for each column into rows. */
export async function readColumns(
  cursor: JsonCursor,
  path: Path,
): Promise<{ names: string[]; rows: Raw[][] }> {
  const names: string[] = []
  const labelled = new Map<string | number, Raw[]>()
  let start: number | undefined
  for await (const name of membersAt(cursor, path)) {
    // The part lists a single value as standing beside the columns.
    if (!/[[{]/.test(await cursor.read(() => cursor.peek()))) {
      await cursor.skip()
      continue
    }
    const column = names.push(String(name)) - 1
    checkColumnCount(names.length, 'The file')
    for await (const label of membersOf(cursor)) {
      checkHeld(cursor, (start ??= cursor.position))
      const row = labelled.get(label) ?? []
      if (row[column] !== undefined) {
        throw new Error(`Line ${cursor.line}: the column “${name}” has the key “${label}” twice.`)
      }
      row[column] = await cursor.read(() => readField(cursor))
      labelled.set(label, row)
    }
  }
  const indexed = areLabels([...labelled.keys()].map(String))
  const rows = Array.from(labelled, ([label, row]) => {
    const fields = names.map((_, column) => row[column] ?? null)
    return indexed ? [String(label), ...fields] : fields
  })
  return { names: indexed ? ['index', ...names] : names, rows }
}

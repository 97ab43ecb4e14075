// What a submit that succeeds has promised, judged from the rows before and after it alone.
import { isNewRowValue, type Edit } from '@/sql/edit'
import { COLUMNS, FALLBACK, TABLES, type Key } from './random-schema'
import type { Rig } from './rig'

export interface Change {
  kind: 'insert' | 'update' | 'delete'
  table: string
  tag: string
  cells: Record<string, Edit>
  /** For a column that refers to a new row, that row's tag. */
  newParents: Record<string, string>
}

export function snapshot(rig: Rig) {
  const rows = TABLES.flatMap((table) =>
    rig.all(`SELECT tag, ${COLUMNS} FROM ${table}`).map(([tag, ...values]) => ({
      table,
      tag: String(tag),
      cells: Object.fromEntries(COLUMNS.map((name, at) => [name, values[at] ?? null])),
    })),
  )
  return new Map(rows.map((row) => [row.tag, row]))
}

export type Snapshot = ReturnType<typeof snapshot>

function parentIn(rows: Snapshot, key: Key, value: unknown) {
  if (value === null) return undefined
  return [...rows.values()].find((row) => row.table === key.parent && row.cells[key.to] === value)
    ?.tag
}

/** `strict` also rules out what a submit may take or refuse: rows that triggers remove or replace. */
export function brokenPromise(
  keys: Key[],
  changes: Change[],
  before: Snapshot,
  after: Snapshot,
  strict = false,
) {
  const changeOf = (tag: string) => changes.find((each) => each.tag === tag)
  const keysOf = (table: string) => keys.filter(({ child }) => child === table)
  const isEdited = (tag: string, column: string) => column in (changeOf(tag)?.cells ?? {})
  const sweeps = changes.some(({ cells }) => cells.note === 'sweep')

  const doomed = new Set(changes.filter(({ kind }) => kind === 'delete').map(({ tag }) => tag))
  for (const tag of doomed) if (after.has(tag)) return `${tag} was not deleted`
  for (const { table, tag, cells } of strict ? [] : before.values()) {
    const isTaker = (row) =>
      row.table === table && row.cells.id === cells.id && !before.has(row.tag)
    const isReplaced = [...after.values()].find(isTaker)?.tag.startsWith('made')
    const isSwept = sweeps && tag.startsWith('spare')
    if ((isSwept || isReplaced) && !after.has(tag) && !changeOf(tag)) doomed.add(tag)
  }
  for (const gone of doomed) {
    for (const { table, tag, cells } of before.values()) {
      const cascades = (key: Key) =>
        key.onDelete === 'CASCADE' &&
        !isEdited(tag, key.column) &&
        parentIn(before, key, cells[key.column]) === gone
      if (keysOf(table).some(cascades)) doomed.add(tag)
    }
  }
  for (const tag of [...before.keys(), ...changes.map((each) => each.tag)])
    if (!after.has(tag) && !doomed.has(tag)) return `${tag} is lost`

  /** Whether the key's own action may have taken a child of this parent to this value. */
  function isReleased(key: Key, parent: string, value: unknown) {
    const now = after.get(parent)
    if (now && now.cells[key.to] === before.get(parent)?.cells[key.to]) return false
    const action = now ? key.onUpdate : key.onDelete
    // The default's own row may in turn go, or get another key.
    const fallback = parentIn(before, key, FALLBACK)
    const stays = !fallback || after.get(fallback)?.cells[key.to] === FALLBACK
    if (action === 'SET DEFAULT' && key.column === 'up') return value === FALLBACK || !stays
    return value === null && (action.startsWith('SET') || now?.cells[key.to] === null)
  }

  for (const { table, tag, cells } of after.values()) {
    const [was, change] = [before.get(tag)?.cells, changeOf(tag)]
    for (const column of COLUMNS) {
      const [value, edit] = [cells[column], change?.cells[column]]
      const asked = edit === undefined ? was?.[column] : edit
      const key = keysOf(table).find((each) => each.column === column)
      const where = `${column} of ${tag}`
      if (!key) {
        if (asked !== undefined && value !== asked) return `${where} is ${value}`
        continue
      }
      const parent = parentIn(after, key, value)
      const wasOrphan = value === was?.[column] && !parentIn(before, key, value)
      if (value !== null && !parent && !wasOrphan) return `${where} is a new orphan`
      if (asked === undefined) continue
      if (isNewRowValue(asked)) {
        if (parent !== change?.newParents[column]) return `${where} is not its new parent's`
        continue
      }
      const meant = parentIn(before, key, asked)
      // A key that the user typed may also mean the row for which they typed it.
      const isClaimed = edit !== undefined && parent && changeOf(parent)?.cells[key.to] === asked
      const isReplaced = !strict && parent?.startsWith('made') && key.onDelete !== 'RESTRICT'
      if (!meant) {
        if (value !== asked) return `${where} is ${value}`
        if (strict && parent && !isClaimed) return `${where} is a guess at a generated key`
        continue
      }
      if (parent === meant || isClaimed || isReplaced) continue
      if (edit !== undefined || !isReleased(key, meant, value))
        return `${where} has gone from ${meant} to ${parent}`
    }
  }
  return undefined
}

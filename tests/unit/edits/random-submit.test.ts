import { expect, it } from 'vitest'
import { isNewRowValue, type Edit } from '@/sql/edit'
import { SqlError } from '@/sql/error'
import { countCases } from '../../support/case-counts'
import { scaled, seeded } from '../faults/seeded'
import {
  COLUMNS,
  MISSING,
  pick,
  randomSchema,
  TABLES,
  type Key,
  type Random,
} from './random-schema'
import { createRig, type Rig } from './rig'
import { brokenPromise, snapshot, type Change, type Snapshot } from './submit-promises'

const NOTES = ['new', 'newer', 'ignore', 'undo', 'make', 'sweep']

/** Stages a few changes, over keys so few that they meet. */
function stageChanges(rig: Rig, random: Random, keys: Key[], before: Snapshot, round: number) {
  const changes = new Map<string, Change>()
  const newRows: [string, ReturnType<Rig['insert']>, string][] = []
  for (let count = 1 + random(4); count > 0; count--) {
    const table = pick(random, TABLES)
    const stored = [...before.values()].filter((row) => row.table === table)
    const row = random(4) === 0 ? undefined : pick(random, stored)
    const tag = row?.tag ?? `new ${round}.${count}`
    if (changes.has(tag)) continue
    if (row && random(3) === 0) {
      rig.delete(table, `tag = '${tag}'`)
      changes.set(tag, { kind: 'delete', table, tag, cells: {}, newParents: {} })
      continue
    }
    const cells: Record<string, Edit> = {}
    const newParents: Record<string, string> = {}
    const needed = rig.info(table).columns.some(({ isRowid }) => isRowid) ? [] : ['id']
    const some = [pick(random, COLUMNS), pick(random, COLUMNS)].slice(random(2))
    for (const column of new Set([...some, ...(row ? [] : [...needed, 'up'])])) {
      const key = keys.find((each) => each.child === table && each.column === column)
      const parent = newRows.find(([of]) => of === key?.parent && key?.to === 'id')
      let value: Edit = BigInt(1 + random(column === 'up' ? 4 : 6))
      if (column === 'note') value = pick(random, NOTES)
      else if (parent && random(2) === 0) [value, newParents[column]] = [parent[1]('id'), parent[2]]
      else if (column !== 'id' && random(4) === 0) value = null
      if (value !== row?.cells[column]) cells[column] = value
    }
    if (!row) newRows.push([table, rig.insert(table, { tag, ...cells }), tag])
    else if (Object.keys(cells).length > 0) rig.update(table, `tag = '${tag}'`, cells)
    else continue
    changes.set(tag, { kind: row ? 'update' : 'insert', table, tag, cells, newParents })
  }
  return [...changes.values()]
}

/** New rows keep the order in which they were added. */
function* orders(changes: Change[]): Generator<Change[]> {
  if (changes.length === 0) yield []
  const firstNew = changes.find(({ kind }) => kind === 'insert')
  for (const first of changes.filter((each) => each.kind !== 'insert' || each === firstNew))
    for (const rest of orders(changes.filter((each) => each !== first))) yield [first, ...rest]
}

function byHand(rig: Rig, { kind, table, tag, cells, newParents }: Change) {
  const names = Object.keys(cells)
  const values = Object.entries(cells).map(([name, edit]) =>
    isNewRowValue(edit)
      ? `(SELECT id FROM (${TABLES.map((each) => `SELECT tag, id FROM ${each}`).join(' UNION ALL ')})
          WHERE tag = '${newParents[name]}')`
      : typeof edit === 'string'
        ? `'${edit}'`
        : String(edit),
  )
  const where = `WHERE tag = '${tag}'`
  if (kind === 'delete') rig.all(`DELETE FROM ${table} ${where}`)
  else if (kind === 'update')
    rig.all(`UPDATE OR ABORT ${table} SET (${names}) = (${values}) ${where}`)
  else rig.all(`INSERT OR ABORT INTO ${table} (tag, ${names}) VALUES ('${tag}', ${values})`)
}

/** Whether SQLite takes the plain statements in some order, and each such order does as was asked. */
function plainlyWorks(rig: Rig, keys: Key[], changes: Change[], before: Snapshot) {
  let works = false
  for (const order of orders(changes)) {
    using _undone = rig.database.worker.savepoint()
    try {
      for (const change of order) byHand(rig, change)
    } catch (error) {
      if (error instanceof SqlError) continue
      throw error
    }
    if (brokenPromise(keys, changes, before, snapshot(rig), true)) return false
    works = true
  }
  return works
}

async function play(seed: number, tally: { written: number; refused: number }) {
  const random = seeded(`submit ${seed * 7919}`)
  const { keys, sql, hasTriggers } = randomSchema(random)
  await using rig = await createRig({ sql, driver: seed % 8 === 0 ? 'sql.js' : 'sqlite-wasm' })
  // SQLite's own count goes wrong, for any statement, over old orphans under a deferred key.
  const miscounts = keys.some(
    ({ child, column, deferred }) =>
      deferred && rig.all(`SELECT 1 FROM ${child} WHERE ${column} = ${MISSING}`).length > 0,
  )
  const nested = random(2) === 0
  const violates = nested && random(2) === 0
  if (nested) await rig.run('BEGIN')
  if (violates) await rig.run('INSERT INTO badge VALUES (99)')

  for (let round = 0; round < 8; round++) {
    const [before, contents] = [snapshot(rig), rig.contents()]
    const changes = stageChanges(rig, random, keys, before, round)
    const { failure } = await rig.submit()
    const story = `Seed ${seed}, round ${round}, in a transaction ${nested}: ${failure?.reason}\n${sql}\n${listing(before, changes)}`
    tally[failure ? 'refused' : 'written']++
    // A trigger that meets ON CONFLICT ROLLBACK ends the transaction, as it would for any DELETE.
    if (hasTriggers && failure?.reason.includes('rolled back the whole transaction')) return
    expect(rig.database.client.state.inTransaction, story).toBe(nested)
    expect(rig.list('PRAGMA defer_foreign_keys'), story).toEqual([0n])
    expect(rig.list('SELECT name FROM sqlite_temp_master'), story).toEqual([])
    if (!failure) {
      expect(brokenPromise(keys, changes, before, snapshot(rig)), story).toBeUndefined()
      continue
    }
    expect(rig.contents(), story).toEqual(contents)
    if (!miscounts) expect(plainlyWorks(rig, keys, changes, before), story).toBe(false)
  }
  if (!nested || miscounts) return
  if (violates) await expect(rig.run('COMMIT'), `Seed ${seed}`).rejects.toThrow('FOREIGN KEY')
  else await rig.run('COMMIT')
}

function listing(before: Snapshot, changes: Change[]) {
  const text = (cells: object) => Object.entries(cells).map(([name, value]) => `${name}=${value}`)
  return [
    ...Array.from(before.values(), ({ table, tag, cells }) => `${table} ${tag}: ${text(cells)}`),
    ...changes.map(
      (each) =>
        `${each.kind} ${each.table} ${each.tag}: ${text({ ...each.cells, ...each.newParents })}`,
    ),
  ].join('\n')
}

const BATCH = 20

it.each(Array.from({ length: scaled(3) }, (_, batch) => batch * BATCH))(
  'keeps its promises, and refuses nothing that plainly works, from seed %i',
  async (first) => {
    const tally = { written: 0, refused: 0 }
    for (let seed = first; seed < first + BATCH; seed++) await play(seed, tally)
    countCases('Random schemas, with eight submits each', BATCH)
    expect(Math.min(tally.written, tally.refused)).toBeGreaterThan(BATCH)
  },
)

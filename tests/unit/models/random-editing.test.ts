import fc from 'fast-check'
import Database from 'libsql'
import { expect, it } from 'vitest'
import { DEFAULT } from '@/sql/edit'
import { literal } from '@/sql/quote'
import { sameCell } from '@/sql/value'
import { useDatabaseStore } from '@/stores/database'
import { scaled } from '../faults/seeded'
import { allRows, Desk, only } from './desk'

// Every row has a `tag` that is never edited, by which the reference knows it in any schema.

const KEYS = {
  rowid: ['tag', ''],
  integer: ['tag, id INTEGER PRIMARY KEY', ''],
  text: ['tag, rowid TEXT PRIMARY KEY', ''],
  withoutRowid: ['tag, k DEFAULT 0', ', PRIMARY KEY (k, tag DESC)'],
}
const COLUMNS = ['', 'DEFAULT 7', 'NOT NULL DEFAULT 0', `CHECK ($ IS NOT 'b')`, 'COLLATE NOCASE']

const value = fc.constantFrom(
  null,
  0n,
  7n,
  9007199254740993n,
  7,
  0.5,
  '',
  'a',
  'A',
  'b',
  Uint8Array.of(97),
)
const column = fc.nat(2)
const action = fc.oneof(
  { weight: 5, arbitrary: fc.record({ do: fc.constant('edit'), row: fc.nat(), column, value }) },
  fc.record({
    do: fc.constantFrom('add', 'delete', 'revertRow', 'revertCell', 'move'),
    row: fc.nat(),
    column,
  }),
  fc.record({
    do: fc.constantFrom('undo', 'undo', 'redo', 'submit', 'submit', 'revertAll', 'refresh'),
  }),
  fc.record({ do: fc.constant('sort'), column, descending: fc.boolean() }),
  fc.record({ do: fc.constant('filter'), column, text: fc.constantFrom('', 'null', '!null') }),
  fc.record({ do: fc.constant('strategy'), strategy: fc.constantFrom('submit', 'row', 'field') }),
)
const scenario = fc.record({
  key: fc.constantFrom(...Object.keys(KEYS)),
  columns: fc.array(fc.constantFrom(...COLUMNS), { minLength: 3, maxLength: 3 }),
  indexed: fc.boolean(),
  rows: fc.array(fc.array(value, { minLength: 3, maxLength: 3 }), { maxLength: 5 }),
  actions: fc.array(action, { minLength: 15, maxLength: 40 }),
})

function script({ key, columns, indexed, rows }) {
  const definitions = columns.map((rule, at) => `c${at} ${rule.replace('$', `c${at}`)}`)
  const [keyColumns, constraint] = KEYS[key]
  return `
    CREATE TABLE t (${definitions}, ${keyColumns}${constraint}) ${constraint && 'WITHOUT ROWID'};
    ${indexed ? 'CREATE INDEX i ON t (c0, c1 DESC);' : ''}
    ${rows.map((row, tag) => `INSERT OR IGNORE INTO t (c0, c1, c2, tag) VALUES (${row.map(literal)}, ${tag});`).join('')}`
}

/** The naive reference: a whole copy of the changes for each step, written to a second SQLite. */
class Reference {
  changes = new Map()
  undos = []
  redos = []

  constructor(sql) {
    this.sqlite = new Database(':memory:')
    this.sqlite.exec(sql)
  }

  stored(clauses = '') {
    const rows = this.sqlite
      .prepare(`SELECT c0, c1, c2, tag FROM t ${clauses}`)
      .safeIntegers()
      .raw()
      .all()
    return rows.map((row) =>
      row.map((cell) => (Buffer.isBuffer(cell) ? Uint8Array.from(cell) : cell)),
    )
  }

  step(mutate) {
    const next = structuredClone(this.changes)
    mutate(next)
    for (const [tag, { kind, cells }] of next)
      if (kind === 'changed' && cells.size === 0) next.delete(tag)
    this.undos.push(this.changes)
    this.redos = []
    this.changes = next
  }

  travel(from, to) {
    if (from.length === 0) return
    to.push(this.changes)
    this.changes = from.pop()
  }

  submit(tags) {
    this.sqlite.exec('BEGIN')
    try {
      for (const tag of tags) {
        const { kind, cells } = this.changes.get(tag)
        const [names, literals] = [
          [...cells.keys()].map((at) => `c${at}`),
          [...cells.values()].map(literal),
        ]
        if (kind === 'deleted') this.sqlite.exec(`DELETE FROM t WHERE tag = ${tag}`)
        if (kind === 'changed')
          this.sqlite.exec(`UPDATE t SET (${names}) = (${literals}) WHERE tag = ${tag}`)
        if (kind === 'new')
          this.sqlite.exec(`INSERT INTO t (${[...names, 'tag']}) VALUES (${[...literals, tag]})`)
      }
    } catch (error) {
      expect(error.message).toMatch(/constraint failed/)
      this.sqlite.exec('ROLLBACK')
      return false
    }
    this.sqlite.exec('COMMIT')
    for (const tag of tags) this.changes.delete(tag)
    return true
  }
}

const byTag = (a, b) => Number(a.at(-1) - b.at(-1))

async function play(setup) {
  await using desk = await Desk.open({ sql: script(setup) })
  const reference = new Reference(script(setup))
  const table = await desk.table('t')
  const { model } = table
  let [where, sort, tags, historyKnown] = ['1', undefined, 100n, true]

  for (const act of setup.actions) {
    const rows = await allRows(table)
    const row = act.row % rows.length
    const tag = rows[row]?.cells[3].value
    const change = reference.changes.get(tag)
    const edit = (mutate) => reference.step((changes) => mutate(changes, changes.get(tag)))
    // The user picks a cell before acting on it, which under an automatic strategy writes others.
    const acts = tag !== undefined && (table.editStrategy === 'submit' || row === model.current.row)
    // Only the record that was current can be kept in view, unless the action shows another.
    const shows = ['undo', 'redo', 'submit', 'move'].includes(act.do)
    const currentBefore = shows ? undefined : rows[table.current.row]?.cells[3].value
    const before = new Set(reference.changes.keys())

    if (act.do === 'edit' && acts && change?.kind !== 'deleted') {
      const shown = rows[row].cells[act.column].value
      if (shown !== DEFAULT && sameCell(shown, act.value)) continue
      const original = reference.stored(`WHERE tag = ${tag}`)[0]?.[act.column]
      edit((changes, { kind = 'changed', cells = new Map() } = {}) => {
        changes.set(tag, { kind, cells: cells.set(act.column, act.value) })
        if (kind === 'changed' && sameCell(original, act.value)) cells.delete(act.column)
      })
      await table.setData([{ row, column: act.column, value: act.value }])
    } else if (act.do === 'add' && table.editStrategy === 'submit') {
      reference.step((changes) => changes.set(++tags, { kind: 'new', cells: new Map() }))
      const cells = setup.key === 'text' ? [tags, null] : [tags]
      await table.setData(
        cells.map((value, at) => ({ row: model.rowCount, column: 3 + at, value })),
      )
    } else if (act.do === 'delete' && acts && change?.kind !== 'deleted') {
      edit((changes) =>
        change?.kind === 'new'
          ? changes.delete(tag)
          : changes.set(tag, { kind: 'deleted', cells: new Map() }),
      )
      await table.removeRows(only(row))
    } else if (act.do === 'revertRow' && change) {
      edit((changes) => changes.delete(tag))
      await table.revert(only(row))
    } else if (act.do === 'revertCell' && change?.cells.has(act.column)) {
      edit((_, { cells }) => cells.delete(act.column))
      await table.revert(only(row), [act.column])
    } else if (act.do === 'revertAll' && reference.changes.size > 0) {
      edit((changes) => changes.clear())
      await table.revertAll()
    } else if (act.do === 'undo' && historyKnown) {
      reference.travel(reference.undos, reference.redos)
      await table.undo()
    } else if (act.do === 'redo' && historyKnown) {
      reference.travel(reference.redos, reference.undos)
      await table.redo()
    } else if (act.do === 'submit') {
      const written = reference.submit([...before])
      expect(await table.submitAll()).toBe(written)
      if (written && before.size > 0) historyKnown = false
    } else if (act.do === 'move' && tag !== undefined) await table.setCurrent(row, act.column)
    else if (act.do === 'strategy') table.setEditStrategy(act.strategy)
    else if (act.do === 'refresh') model.refresh()
    else if (act.do === 'sort')
      table.setSort([(sort = { column: act.column, descending: act.descending })])
    else if (act.do === 'filter') {
      where = act.text ? `c${act.column} IS ${act.text.replace('!', 'NOT ')}` : '1'
      table.setFilter({ columns: { [act.column]: act.text } })
    }
    await table.settled()

    const stored = (await desk.sql('SELECT c0, c1, c2, tag FROM t')).sort(byTag)
    if (table.editStrategy !== 'submit' && act.do !== 'submit') {
      // Which rows an automatic strategy writes is tested elsewhere. Here: each whole, and no other.
      const [{ overlay = new Map() } = {}] = useDatabaseStore(
        desk.connection,
      ).model.pending.changes()
      const tagOf = (each) =>
        each.kind === 'insert' ? each.cells.get('tag') : each.original.cells[3]
      const pending = new Set([...overlay.values()].map(tagOf))
      const left = [...reference.changes.keys()].filter((each) => !pending.has(each))
      expect(reference.submit(left)).toBe(true)
      if (left.length > 0) historyKnown = false
    }
    expect(stored).toEqual(reference.stored().sort(byTag))
    expect(table.changeCount).toBe(reference.changes.size)

    const overlaid = (cells) => {
      const { kind = 'clean', cells: edits = new Map() } = reference.changes.get(cells[3]) ?? {}
      return [kind, ...cells.map((cell, at) => (edits.has(at) ? edits.get(at) : cell))]
    }
    const added = [...reference.changes].filter(([, { kind }]) => kind === 'new')
    // The current record stays where it is until it is left, whatever the filter and the order.
    const kept = table.isCurrentKept ? table.record(table.current.row).cells[3].value : -1n
    if (table.isCurrentKept) expect(kept).toBe(currentBefore ?? kept)
    if (act.do === 'sort' || act.do === 'filter') expect(table.isCurrentKept).toBe(false)
    const expected = [
      ...reference.stored(`WHERE ${where} OR tag = ${kept}`),
      ...added.map(([each]) => [DEFAULT, DEFAULT, DEFAULT, each]),
    ]
    const shown = (await allRows(table)).map((each) => [
      each.state,
      ...each.cells.slice(0, 4).map((cell) => cell.value),
    ])
    expect(shown.toSorted(byTag)).toEqual(expected.map(overlaid).sort(byTag))
    if (sort) {
      const rank = `dense_rank() OVER (ORDER BY c${sort.column} ${sort.descending ? 'DESC' : ''})`
      const ranks = new Map(reference.sqlite.prepare(`SELECT tag, ${rank} FROM t`).raw().all())
      const order = shown
        .filter((each) => each[0] !== 'new' && each.at(-1) !== kept)
        .map((each) => ranks.get(Number(each.at(-1))))
      expect(order).toEqual(order.toSorted((a, b) => a - b))
    }
  }
}

it('agrees with a naive reference and a second SQLite under random editing', async () => {
  await fc.assert(fc.asyncProperty(scenario, play), { seed: 20, numRuns: scaled(60) })
})

import fc from 'fast-check'
import { expect, it } from 'vitest'
import { isNewRowValue } from '@/sql/edit'
import { useDatabaseStore } from '@/stores/database'
import { scaled } from '../faults/seeded'
import { at, Desk, shown, type } from './desk'

// Every row has a `tag` that is never edited, by which the reference knows it. No value is typed twice.

const FIELDS = `tag INTEGER, name TEXT, qty INTEGER CHECK (qty < 9000), day DATE`
const SCHEMA = `
  CREATE TABLE master (id INTEGER PRIMARY KEY, ${FIELDS});
  CREATE TABLE a (id INTEGER PRIMARY KEY, up NOT NULL REFERENCES master ON UPDATE CASCADE, ${FIELDS});
  CREATE TABLE b (up REFERENCES master ON UPDATE CASCADE ON DELETE CASCADE, ${FIELDS});
  INSERT INTO master (id, tag, name, qty) VALUES (1, 1, 'x', 3), (2, 2, 'y', 2), (3, 3, 'x', 1);
  INSERT INTO a (up, tag, name, qty) VALUES (1, 11, 'x', 2), (1, 12, 'y', 1), (2, 13, 'x', 1);
  INSERT INTO b (up, tag, name, qty) VALUES (1, 21, 'y', 1), (3, 22, 'x', 2), (3, 23, 'x', 1);`
const TABLES = ['master', 'a', 'b']

const kinds = (weight, ...names) => ({ weight, arbitrary: fc.constantFrom(...names) })
const action = fc.record({
  do: fc.oneof(
    kinds(8, 'type'),
    kinds(8, 'move', 'move', 'add', 'add', 'search', 'sort', 'undo', 'submit'),
    kinds(
      5,
      'delete',
      'redo',
      'revert',
      'strategy',
      'view',
      'details',
      'reload',
      'mistake',
      'offer',
      'rekey',
      'refresh',
    ),
  ),
  inDetails: fc.boolean(),
  choice: fc.nat(59),
  // Otherwise the next action comes while the worker is still answering.
  waits: fc.boolean(),
})
const scenario = fc.record({
  strategy: fc.constantFrom('submit', 'row', 'field'),
  actions: fc.array(action, { minLength: 1, maxLength: 45, size: 'max' }),
})

/** The naive reference: every row by its tag, as the user means it to be, and a whole copy for each step. */
class Reference {
  undos = []
  redos = []
  /** Whether the steps are those that an undo goes through: nothing has been written or lost since. */
  isExact = true
  /** Every state that each row has had. */
  past = new Map()

  constructor(rows) {
    this.take(rows)
  }

  take(rows) {
    this.rows = rows
    for (const [tag, row] of rows)
      this.past.set(tag, [...(this.past.get(tag) ?? []), structuredClone(row)])
  }

  step(mutate) {
    const next = structuredClone(this.rows)
    mutate(next)
    this.undos.push(this.rows)
    this.redos = []
    this.take(next)
  }
}

/** What the file holds or, `withPending`, would hold. A row to be deleted is marked so. */
async function read(desk, withPending) {
  await desk.settled()
  const { pending } = useDatabaseStore(desk.connection).model
  const rows = new Map()
  const masters = new Map()
  for (const table of TABLES) {
    const overlay = withPending ? pending.of({ schema: 'main', name: table }).overlay : new Map()
    const link = table === 'master' ? 'NULL' : 'up'
    const stored = await desk.sql(`SELECT rowid, ${link}, tag, name, qty FROM ${table}`)
    const all = [
      ...stored.map(([id, up, tag, name, qty]) => [String(id), { up, tag, name, qty }]),
      ...[...overlay]
        .filter(([, { kind }]) => kind === 'insert')
        .map(([id]) => [id, { name: null, qty: null }]),
    ]
    expect([...overlay.keys()].filter((id) => !all.some(([other]) => other === id))).toEqual([])
    for (const [id, values] of all) {
      const { kind, cells = [] } = overlay.get(id) ?? {}
      const { up = null, tag, name, qty } = { ...values, ...Object.fromEntries(cells) }
      if (table === 'master') masters.set(id, tag)
      const parent =
        table === 'master' ? null : masters.get(isNewRowValue(up) ? up.row : String(up))
      expect(rows.has(tag)).toBe(false)
      rows.set(tag, { table, parent, name, qty, deleted: kind === 'delete' })
    }
  }
  return rows
}

/** As it will be once every deletion has been written. */
function outcome(rows) {
  const lives = ({ deleted, table, parent }) =>
    !deleted && (table !== 'b' || (rows.has(parent) && !rows.get(parent).deleted))
  return new Map([...rows].filter(([, row]) => lives(row)))
}

class User {
  counter = 100n
  view = 'master-detail'
  /** The draft that the caret is in, and its store. */
  typing

  constructor(
    readonly desk,
    readonly reference,
  ) {}

  async open() {
    this.tab = await this.desk.tab('master', this.view)
  }

  get master() {
    return this.tab.table
  }

  get tags() {
    return [this.master, this.tab.masterDetail?.detail].map((table) => table && shown(table, 'tag'))
  }

  /** Puts the focus in a pane. Keys typed into details wait until they are those of the master on show. */
  async pane(inDetails) {
    const detail =
      inDetails && shown(this.master, 'tag') !== undefined && this.tab.masterDetail?.detail
    this.leave()
    this.tab.masterDetail?.enter(detail ? 'details' : 'master')
    if (detail?.isReplacingRows) await detail.whenReady()
    return detail || this.master
  }

  leave() {
    if (this.typing) void this.typing.table.leaveCell(this.typing.column)
    this.typing = undefined
  }

  write(table, column, value) {
    this.leave()
    this.typing = { table, column: type(table, column, String(value)).column }
  }

  /** The tag of the record on show, if it can be typed into. */
  target(table) {
    return table.record(table.current.row)?.state === 'deleted' ? undefined : shown(table, 'tag')
  }

  async type(table, choice) {
    // Text typed over text that is still on its way makes one undo step with it.
    if (this.reference.isExact) await table.finishTyping()
    const tag = this.target(table)
    if (tag === undefined) return
    const count = ++this.counter
    const [column, value] =
      choice % 3
        ? ['name', `${'xy'[choice % 2]} ${count}`]
        : ['qty', choice < 12 ? 9000n + count : count]
    this.reference.step((rows) => rows.has(tag) && (rows.get(tag)[column] = value))
    this.write(table, column, value)
  }

  async rekey() {
    const table = await this.pane(false)
    if (this.reference.isExact) await table.finishTyping()
    if (this.target(table) === undefined) return
    this.reference.step(() => {})
    this.write(table, 'id', ++this.counter * 100n)
  }

  async add(table, _choice, start = table.insertRow) {
    const parent = table === this.master ? null : this.target(this.master)
    if (parent === undefined) return
    const tag = ++this.counter
    expect(await start()).toBe(true)
    this.reference.step((rows) =>
      rows.set(tag, { table: table.model.name, parent, name: null, qty: null, deleted: false }),
    )
    this.write(table, 'tag', tag)
    expect(await table.leaveCell(at(table, 'tag'))).toBe(true)
  }

  async offer(table, choice) {
    if (choice % 2) return this.add(table, choice, table.offerRow)
    if (table !== this.master && this.target(this.master) === undefined) return
    await table.offerRow()
    await table.leaveRow()
  }

  async delete(table) {
    const tag = this.target(table)
    if (tag === undefined) return
    await table.removeRows()
    const stored = (await read(this.desk, false)).get(tag)
    this.reference.step((rows) => {
      if (stored) rows.set(tag, { ...stored, deleted: true })
      else
        for (const [other, { parent }] of rows)
          if (other === tag || parent === tag) rows.delete(other)
    })
  }

  async mistake(table) {
    if (this.target(table) === undefined) return
    const { tags } = this
    const draft = type(table, 'day', '2021-02-30')
    expect([await this.master.next(), await table.insertRow(), await table.submitAll()]).toEqual([
      false,
      false,
      false,
    ])
    expect([table.attention, shown(table, 'tag'), this.tags[0]]).toEqual([
      { column: draft.column },
      tags[Number(table !== this.master)],
      tags[0],
    ])
    draft.abandon()
  }

  move(table, choice) {
    return table[['first', 'previous', 'next', 'next', 'last'][choice % 5]]()
  }

  search(table, choice) {
    table.setFilter({ search: ['', 'x', 'y'][choice % 3] })
  }

  sort(table, choice) {
    table.setSort([{ column: at(table, choice % 2 ? 'name' : 'qty'), descending: choice < 30 }])
  }

  async details(_table, choice) {
    if (this.tab.masterDetail) await this.desk.choose(this.tab.masterDetail, 'ab'[choice % 2])
  }

  async revert() {
    await this.master.finishTyping()
    const stored = await read(this.desk, false)
    const covers = ({ table }) => this.view === 'master-detail' || table === 'master'
    const changes = this.master.changeCount
    await this.master.revertAll()
    if (changes === 0) return
    this.reference.step((rows) => {
      for (const [tag, row] of rows) if (covers(row) || !stored.has(row.parent)) rows.delete(tag)
      for (const [tag, row] of stored) if (covers(row)) rows.set(tag, row)
    })
  }

  async submit() {
    await this.master.finishTyping()
    const before = await read(this.desk, false)
    const { tags } = this
    const written = await this.master.submitAll()
    const after = await read(this.desk, false)
    if (!written) return expect([after, this.master.lastError]).toEqual([before, expect.anything()])
    this.reference.isExact = false
    expect(this.master.changeCount).toBe(0)
    if (after.has(tags[0])) expect(this.tags[0]).toBe(tags[0])
    if (after.has(tags[1])) expect(this.tags[1]).toBe(tags[1])
  }

  async travel(direction) {
    const { reference, master, desk } = this
    await master.finishTyping()
    const before = await read(desk, true)
    let rows
    // Adding a row and tagging it are two steps.
    do await master[direction]()
    while ((rows = await read(desk, true)).has(undefined))
    const [from, to] =
      direction === 'undo' ? [reference.undos, reference.redos] : [reference.redos, reference.undos]
    if (reference.isExact) {
      if (from.length > 0) to.push(reference.rows)
      expect(rows).toEqual(from.pop() ?? reference.rows)
    }
    for (const [tag, row] of rows) {
      for (const name in row)
        expect(reference.past.get(tag).map((was) => was[name])).toContain(row[name])
    }
    const changed = [...rows.keys()].filter(
      (tag) => JSON.stringify(before.get(tag), text) !== JSON.stringify(rows.get(tag), text),
    )
    // A change to another table is shown in that table's own tab.
    const isHere = desk.tabs.active.table.name === 'master'
    if (isHere && changed.length === 1 && rows.size >= before.size)
      expect(this.tags).toContain(changed[0])
    reference.rows = rows
  }

  undo = () => this.travel('undo')
  redo = () => this.travel('redo')

  /** These keep the records on show. */
  async staying(change) {
    await this.desk.settled()
    const { tags, view } = this
    await change()
    await this.desk.settled()
    const rows = await read(this.desk, true)
    if (rows.has(tags[0])) expect(this.tags[0]).toBe(tags[0])
    if (rows.has(tags[1]) && view === this.view) expect(this.tags[1]).toBe(tags[1])
  }

  refresh = (table) => this.staying(() => table.model.refresh())

  strategy(_table, choice) {
    this.reference.isExact = false
    return this.staying(() => this.master.setEditStrategy(['submit', 'row', 'field'][choice % 3]))
  }

  async switchView(_table, choice) {
    this.reference.isExact = false
    await this.master.finishTyping()
    await this.staying(
      () => ((this.view = ['master-detail', 'master-detail', 'form'][choice % 3]), this.open()),
    )
  }

  reload() {
    this.reference.isExact = false
    this.typing = undefined
    return this.staying(() =>
      this.desk
        .reload()
        .then(() => this.open())
        .then(() => this.master.finishTyping()),
    )
  }
}

const text = (_key, value) => (typeof value === 'bigint' ? `${value}` : value)

async function play({ strategy, actions }) {
  await using desk = await Desk.open(SCHEMA)
  const reference = new Reference(await read(desk, false))
  const user = new User(desk, reference)
  await user.open()
  user.master.setEditStrategy(strategy)
  reference.isExact = strategy === 'submit'

  async function check() {
    expect(await user.master.finishTyping()).toBe(true)
    expect(outcome(await read(desk, true))).toEqual(outcome(reference.rows))
    expect(desk.errors).toEqual([])
    const [masterTag, detailTag] = user.tags
    if (detailTag !== undefined) expect(reference.rows.get(detailTag).parent).toBe(masterTag)
  }

  for (const { do: name, inDetails, choice, waits } of actions) {
    // A reload comes with the caret still in its field.
    const table = name === 'reload' ? undefined : await user.pane(inDetails)
    await user[name === 'view' ? 'switchView' : name](table, choice)
    if (waits && name !== 'type') await check()
  }
  await check()
}

/** The details are still loading, and the sort would take their master out of the search. */
const OFFER_UNDER_LATE_SORT = {
  strategy: 'field',
  actions: [
    { do: 'search', choice: 1 },
    { do: 'add', choice: 0 },
    { do: 'add', inDetails: true, choice: 0 },
    { do: 'sort', choice: 0 },
    { do: 'offer', inDetails: true, choice: 33 },
    { do: 'type', choice: 0 },
  ],
}

it('puts each value in the record that was shown when it was typed, and changes nothing else', async () => {
  await fc.assert(fc.asyncProperty(scenario, play), {
    seed: 12,
    examples: [[OFFER_UNDER_LATE_SORT]],
    numRuns: scaled(50),
  })
})

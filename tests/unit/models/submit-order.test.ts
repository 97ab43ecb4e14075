import { describe, expect, it } from 'vitest'
import { at, columnValues, only, openDesk, set, values } from './desk'

const ORDERS = `
  CREATE TABLE orders (id INTEGER PRIMARY KEY, code TEXT UNIQUE);
  CREATE TABLE line (
    order_id INTEGER REFERENCES orders ON UPDATE CASCADE ON DELETE CASCADE, n INTEGER, note TEXT,
    PRIMARY KEY (order_id, n)
  ) WITHOUT ROWID;
  INSERT INTO orders VALUES (1, 'a'), (2, 'b');
  INSERT INTO line VALUES (1, 1, 'of a'), (2, 2, 'of b'), (2, 1, 'of b');`

async function openOrders() {
  const desk = await openDesk(ORDERS)
  return { desk, orders: await desk.table('orders'), line: await desk.table('line') }
}

const fill = (table, row, cells) =>
  table.setData(cells.map((value, column) => ({ row, column, value })))

describe('one submit', () => {
  it('edits and adds children before a cascade gives them other keys', async () => {
    const { desk, orders, line } = await openOrders()
    await set(orders, 1, 'id', 3n)
    await set(orders, 0, 'id', 2n)
    await set(line, 1, 'note', 'edited')
    await fill(line, 3, [2n, 3n, 'added'])
    expect(await desk.pending.submitAll()).toBe(true)
    expect(await values(line)).toEqual([
      [2n, 1n, 'of a'],
      [3n, 1n, 'edited'],
      [3n, 2n, 'of b'],
      [3n, 3n, 'added'],
    ])
  })

  it('shifts a long chain of keys, whichever was edited first', async () => {
    const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY);
      WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 6000)
      INSERT INTO t SELECT i FROM n`)
    const table = await desk.table('t')
    await table.setData(
      Array.from({ length: 6000 }, (_, row) => ({ row, column: 0, value: BigInt(row + 2) })),
    )
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql('SELECT min(id), max(id) FROM t')).toEqual([[2n, 6001n]])
  })

  it('refuses a swap of keys, and keeps it pending', async () => {
    const { desk, orders } = await openOrders()
    await set(orders, 0, 'id', 2n)
    await set(orders, 1, 'id', 1n)
    expect(await desk.pending.submitAll()).toBe(false)
    expect(orders.lastError.reason).toContain('duplicate')
    expect(desk.pending.count()).toBe(2)
  })

  it('reuses the unique value of a parent whose children move away', async () => {
    const { desk, orders, line } = await openOrders()
    await orders.removeRows(only(0))
    await set(orders, 1, 'code', 'a')
    await fill(line, 0, [2n, 3n])
    expect(await desk.pending.submitAll()).toBe(true)
    expect(await values(orders)).toEqual([[2n, 'a']])
    expect(await columnValues(line, 'note')).toEqual(['of b', 'of b', 'of a'])
  })

  it('does not let a cascade take a row that has just been given that parent', async () => {
    const { desk, orders, line } = await openOrders()
    await orders.removeRows(only(0))
    await set(line, 2, 'order_id', 1n)
    expect(await desk.pending.submitAll()).toBe(false)
    expect(line.record(2).failure.columns).toEqual([at(line, 'order_id')])
  })

  it('drops the edit of a row that a cascade removes, and gives it to no row that takes its key', async () => {
    const desk = await openDesk(`
      CREATE TABLE t (id INTEGER PRIMARY KEY, up REFERENCES t ON DELETE CASCADE, note);
      INSERT INTO t VALUES (1, NULL, 'root'), (2, 1, 'child'), (3, NULL, 'other')`)
    const table = await desk.table('t')
    await table.removeRows(only(0))
    await set(table, 2, 'id', 2n)
    await set(table, 1, 'note', 'edited')
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql('SELECT * FROM t')).toEqual([[2n, null, 'other']])
  })

  it('names an edited column that is no longer there', async () => {
    const { desk, orders } = await openOrders()
    await set(orders, 0, 'code', 'x')
    await desk.sql('ALTER TABLE orders RENAME code TO label')
    expect(await orders.submitAll()).toBe(false)
    expect(orders.record(0).failure.reason).toContain('the column code')
  })

  it('inserts rows in the order in which they are shown', async () => {
    const { orders } = await openOrders()
    await set(orders, 2, 'code', 'c')
    await set(orders, 3, 'code', 'd')
    await orders.removeRows(only(2))
    await orders.undo()
    expect(await orders.submitAll()).toBe(true)
    expect(await columnValues(orders, 'code')).toEqual(['a', 'b', 'c', 'd'])
  })
})

describe.each([false, true])('children (inside a transaction: %s)', (nested) => {
  it.each([
    ['TEXT COLLATE NOCASE', `'abc'`, `'ABC'`],
    ['INTEGER', '1', `'1'`],
    ['TEXT', `'1'`, `'1'`],
  ])('hold on to a parent whose key is %s', async (type, parent, child) => {
    const desk = await openDesk(`
      CREATE TABLE p (k ${type} PRIMARY KEY); CREATE TABLE c (k REFERENCES p);
      INSERT INTO p VALUES (${parent}); INSERT INTO c VALUES (${child})`)
    if (nested) await desk.sql('BEGIN')
    const table = await desk.table('p')
    await table.removeRows(only(0))
    expect(await table.submitAll()).toBe(false)
    expect(table.record(0).failure.reason).toBe('Rows of c still refer to this row.')
  })

  it('are not left behind by a key that a cascade changes', async () => {
    const desk = await openDesk(`
      CREATE TABLE a (k PRIMARY KEY);
      CREATE TABLE b (k PRIMARY KEY REFERENCES a ON UPDATE CASCADE);
      CREATE TABLE c (k REFERENCES b);
      INSERT INTO a VALUES (1); INSERT INTO b VALUES (1); INSERT INTO c VALUES (1)`)
    if (nested) await desk.sql('BEGIN')
    const table = await desk.table('a')
    await set(table, 0, 'k', 2n)
    expect(await table.submitAll()).toBe(false)
    expect(table.record(0).failure.reason).toContain('missing parent')
  })
})

import { describe, expect, it } from 'vitest'
import { displayCell } from '@/models/editors/display-cell'
import { settlePending } from '@/stores/pending'
import { caseSql } from '../../support/samples'
import { at, columnValues, enter, only, openDesk, set, shown, type } from './desk'

const INVOICE = { customer_id: '3', issued: '2024-02-01', city: 'Graz' }

describe.each(['submit', 'row', 'field'] as const)('under the strategy "%s"', (strategy) => {
  const auto = strategy !== 'submit'

  async function open(name: string, view = 'form', more = '') {
    const desk = await openDesk(caseSql('shop.sql') + more)
    const { table, masterDetail } = await desk.tab(name, view)
    table.setEditStrategy(strategy)
    const one = async (sql) => (await desk.sql(sql))[0][0]
    return { desk, table, unit: masterDetail, lines: masterDetail?.detail, one }
  }

  async function search(table, text) {
    table.setFilter({ search: text })
    await table.settled()
  }

  async function addInvoiceWithLine({ table, unit, lines }) {
    await table.insertRow()
    await enter(table, INVOICE)
    await unit.goToDetails()
    await enter(lines, { product_id: '1', qty: '5' })
  }

  describe('the current record', () => {
    it.each(['', 'Oslo'])('takes a second line of a new invoice (search: "%s")', async (text) => {
      const opened = await open('invoice', 'master-detail')
      const { desk, table, lines } = opened
      await search(table, text)
      await addInvoiceWithLine(opened)
      await lines.insertRow()
      await enter(lines, { product_id: '2', qty: '6' })
      expect(await table.submitAll()).toBe(true)
      expect(await desk.sql('SELECT * FROM line WHERE id > 7 OR qty < 10')).toEqual([
        [8n, 5n, 1n, 5n],
        [9n, 5n, 2n, 6n],
      ])
      expect([shown(table, 'id'), shown(lines, 'id'), table.isCurrentKept]).toEqual([
        5n,
        9n,
        text !== '',
      ])
    })

    it('stays when an edit takes it out of the search, until it is left', async () => {
      const { desk, table } = await open('customer')
      await search(table, 'Paris')
      await enter(table, { city: 'Lyon' })
      await table.submitAll()
      await enter(table, { postcode: '69001' })
      await table.next()
      await table.submitAll()
      expect(await desk.sql('SELECT city, postcode FROM customer WHERE id IN (2, 3)')).toEqual([
        ['Lyon', '69001'],
        ['Paris', '75002'],
      ])
      expect([await columnValues(table, 'id'), shown(table, 'id')]).toEqual([[3n], 3n])
    })

    const VIEW = `
      CREATE VIEW big AS SELECT id, qty, product_id, qty * 2 AS double FROM line WHERE qty > 10;
      CREATE TRIGGER edit INSTEAD OF UPDATE ON big BEGIN
        UPDATE line SET qty = new.qty, product_id = new.product_id WHERE id = old.id;
      END`

    it('is followed in a view whose other values change with the edit', async () => {
      const { desk, table } = await open('big', 'grid', VIEW)
      table.setSort([{ column: 1, descending: false }])
      await table.settled()
      await enter(table, { qty: '99' })
      await table.submitAll()
      await enter(table, { product_id: '3' })
      await table.submitAll()
      expect([shown(table, 'double'), table.current.row]).toEqual([198n, 0])
      expect(await desk.sql('SELECT qty, product_id FROM line WHERE id < 3')).toEqual([
        [99n, 3n],
        [12n, 2n],
      ])
    })

    it('gives the next value to no other when its edit takes it out of a view', async () => {
      const { table } = await open('big', 'form', VIEW)
      await enter(table, { qty: '1' })
      await table.submitAll()
      await expect(enter(table, { product_id: '3' })).rejects.toThrow('no longer in big')
      expect([shown(table, 'id'), shown(table, 'qty'), table.changeCount]).toEqual([1n, 1n, 0])
    })

    it('is not mistaken for a row that takes its place in a view', async () => {
      const { table } = await open('big', 'form', VIEW.replace('> 10', '> 10 LIMIT 2'))
      await enter(table, { qty: '1' })
      await table.submitAll()
      await expect(enter(table, { product_id: '3' })).rejects.toThrow('no longer in big')
    })

    it.each([
      ['ada', 'ADA', 'clean'],
      ['zed', 'zed', 'deleted'],
    ])(
      'stays on a new row of a view, whatever its trigger makes of %s',
      async (name, stored, state) => {
        const more = `CREATE VIEW early AS SELECT id, name FROM customer WHERE name < 'S' ORDER BY name;
        CREATE TRIGGER add_one INSTEAD OF INSERT ON early BEGIN INSERT INTO customer (name) VALUES (upper(new.name)); END`
        const { table } = await open('early', 'form', more)
        await table.insertRow()
        await enter(table, { name })
        expect(await table.submitAll()).toBe(true)
        expect([shown(table, 'name'), table.record(table.current.row).state]).toEqual([
          stored,
          state,
        ])
      },
    )

    it('stays under typed text when a search that was on its way arrives', async () => {
      const { table, one } = await open('customer')
      table.setFilter({ search: 'Bern' })
      type(table, 'postcode', '0151')
      await table.settled()
      expect([shown(table, 'id'), table.model.rowCount]).toEqual([1n, 2])
      await table.submitAll()
      expect(await one(`SELECT id FROM customer WHERE postcode = '0151'`)).toBe(1n)
    })

    it('comes back after a reload, with its search, view, details and typed text', async () => {
      const { desk, table, lines } = await open('invoice', 'master-detail')
      await search(table, 'Oslo')
      await table.next()
      await enter(table, { city: 'Bergen' })
      await table.submitAll()
      await lines.next()
      type(lines, 'qty', '4')
      await desk.reload()

      const { master, detail } = (await desk.tab('invoice')).masterDetail
      expect([master.model.filter.search, shown(master, 'city'), master.current.row]).toEqual([
        'Oslo',
        'Bergen',
        1,
      ])
      expect([shown(detail, 'id'), detail.draft(at(detail, 'qty')).text]).toEqual([7n, '4'])
      await master.submitAll()
      expect(await desk.sql('SELECT id FROM line WHERE qty = 4')).toEqual([[7n]])
    })
  })

  describe('a master and its details', () => {
    it('have one strategy, wherever it is chosen', async () => {
      const { desk, table } = await open('invoice')
      const { detail } = await desk.masterDetail('invoice')
      expect(detail.editStrategy).toBe(strategy)
      detail.setEditStrategy(auto ? 'submit' : 'row')
      expect(table.editStrategy).toBe(auto ? 'submit' : 'row')
    })

    it('are deleted together or not at all', async () => {
      const { desk, table, lines } = await open('invoice', 'master-detail')
      const counts = () => desk.sql('SELECT (SELECT count(*) FROM invoice), count(*) FROM line')
      await table.removeRows()
      await lines.removeRows(only(0))
      await table.settled()
      await table.revertAll()
      expect(await counts()).toEqual([[4n, 7n]])

      await table.removeRows()
      await lines.removeRows(only(0))
      await lines.removeRows(only(1))
      if (!auto) await table.submitAll()
      expect([await counts(), table.lastError]).toEqual([[[3n, 5n]], undefined])
    })

    it('return together when their deletion is undone, and each undo shows its record', async () => {
      const opened = await open('invoice', 'master-detail')
      const { table, lines } = opened
      await enter(lines, { qty: '99' })
      await addInvoiceWithLine(opened)
      await table.removeRows()
      await table.first()
      await table.undo()
      expect([shown(table, 'city'), await columnValues(lines, 'qty')]).toEqual(['Graz', [5n]])

      while (table.canUndo) await table.undo()
      await table.settled()
      expect([shown(table, 'id'), shown(lines, 'qty'), table.changeCount]).toEqual([1n, 11n, 0])
      expect(lines.attention).toEqual({ column: at(lines, 'qty') })
    })

    it('return together when a revert is undone', async () => {
      const opened = await open('invoice', 'master-detail')
      const { table, lines, one } = opened
      await addInvoiceWithLine(opened)
      await table.revertAll()
      expect(table.changeCount).toBe(0)
      await table.undo()
      expect([shown(table, 'city'), await columnValues(lines, 'qty')]).toEqual(['Graz', [5n]])
      expect(await table.submitAll()).toBe(true)
      expect(await one('SELECT invoice_id FROM line WHERE qty = 5')).toBe(5n)
    })

    it('drop a line that the user neither asked for nor touched', async () => {
      const { table, unit, lines, one } = await open('invoice', 'master-detail')
      await table.insertRow()
      await enter(table, INVOICE)
      await unit.goToDetails()
      expect([lines.model.rowCount, lines.isRowDirty(0), table.changeCount]).toEqual([1, false, 1])
      expect(await table.submitAll()).toBe(true)
      expect([lines.model.rowCount, await one('SELECT count(*) FROM line')]).toEqual([0, 7n])
    })

    it('take the offered line for the one that is asked for next', async () => {
      const { lines } = await open('invoice', 'master-detail')
      await lines.offerRow()
      await lines.insertRow()
      expect([lines.model.rowCount, lines.changeCount]).toEqual([3, 1])
    })

    it('go through when an edited detail is deleted with its master', async () => {
      const { desk, table, lines, one } = await open('account', 'master-detail')
      await enter(lines, { memo: 'Envelopes' })
      await table.removeRows()
      expect(desk.asked).toEqual([expect.stringContaining('2 rows of posting')])
      expect(await table.submitAll()).toBe(true)
      expect([await one('SELECT count(*) FROM posting'), table.changeCount]).toEqual([1n, 0])
    })

    it('take an unfinished detail along when their deletion cascades', async () => {
      const more = `CREATE TABLE card (account_id REFERENCES account ON DELETE CASCADE, holder NOT NULL, note)`
      const { desk, table, unit, one } = await open('account', 'master-detail', more)
      await desk.choose(unit, 'card')
      await unit.detail.insertRow()
      await enter(unit.detail, { note: 'unfinished' })
      await table.removeRows()
      expect(desk.asked).toEqual([expect.stringContaining('1 new row of card')])
      expect([await table.submitAll(), await one('SELECT count(*) FROM account')]).toEqual([
        true,
        1n,
      ])
      await table.undo()
      expect(desk.pending.count()).toBe(0)
    })

    it('keep the way down through a visit to the grid, but no row of another master', async () => {
      const { desk, table, unit } = await open('customer', 'master-detail')
      await unit.detail.next()
      await unit.drill()
      await desk.tab('customer', 'grid')
      const back = await desk.masterDetail('customer')
      expect([shown(back.master, 'id'), shown(back.detail, 'qty')]).toEqual([4n, 41n])
      await desk.tab('customer', 'grid')
      await table.next()
      const other = await desk.masterDetail('customer')
      expect([await columnValues(other.detail, 'id'), table.tables.length]).toEqual([[1n], 3])
    })

    it('show the line that a submit fails on, under its own master', async () => {
      const { table, lines } = await open('invoice', 'master-detail')
      await lines.next()
      await enter(lines, { qty: '0' })
      await table.last()
      expect(await table.submitAll()).toBe(false)
      expect([shown(table, 'id'), shown(lines, 'id')]).toEqual([1n, 2n])
      expect(lines.attention).toEqual({ column: at(lines, 'qty') })
    })
  })

  describe('nothing out of sight', () => {
    it('refused text blocks its own rows only, and is shown when it blocks', async () => {
      const { desk, table: invoices, one } = await open('invoice')
      const invoiceTab = desk.tabs.active
      expect(await invoices.leaveCell(type(invoices, 'issued', '2021-02-30').column)).toBe(false)
      const products = await desk.table('product')
      await enter(products, { name: 'Card' })
      expect([await products.insertRow(), await products.revert()]).toEqual([true, undefined])
      expect(await products.submitAll()).toBe(true)
      expect(await one('SELECT name FROM product')).toBe('Card')

      expect(await settlePending(desk.connection, 'export')).toBe(false)
      expect([desk.tabs.active.id, invoices.attention]).toEqual([invoiceTab.id, { column: 2 }])
      expect([await invoices.next(), shown(invoices, 'id')]).toEqual([false, 1n])
    })

    it('a refusal stays until its row is settled, also across a reload', async () => {
      const { desk, table, one } = await open('customer')
      await table.insertRow()
      await enter(table, { city: 'Graz' })
      if (!auto) await table.submitAll()
      await table.first()
      await enter(table, { postcode: '0151' })
      await table.next()
      await desk.reload()

      const { table: again } = await desk.tab('customer')
      expect(again.lastError.reason).toBe('name needs a value.')
      expect(await one('SELECT postcode FROM customer')).toBe(auto ? '0151' : '0150')
      await again.showError(again.lastError)
      await enter(again, { postcode: '8010' })
      expect([again.lastError.columnNames, again.attention]).toEqual([['name'], { column: 1 }])
      await enter(again, { name: 'Tower Cafe' })
      expect(again.lastError).toBeUndefined()
    })

    it('an undo after moving on takes back the last change, written or not', async () => {
      const { table, one } = await open('customer')
      await enter(table, { city: 'Bergen', postcode: '5003' })
      await table.next()
      await table.settled()
      await table.undo()
      expect([shown(table, 'id'), shown(table, 'city'), shown(table, 'postcode')]).toEqual([
        1n,
        'Bergen',
        '0150',
      ])
      await table.undo()
      await table.redo()
      await table.settled()
      expect(table.changeCount).toBe(auto ? 0 : 1)
      await table.submitAll()
      expect(await one(`SELECT city || postcode FROM customer`)).toBe('Bergen0150')
    })

    it('changes to other tables stay counted, and can be submitted with the rest', async () => {
      const { desk, table, one } = await open('invoice')
      await set(await desk.table('line'), 0, 'qty', 99n)
      await enter(table, { city: 'Nice' })
      await table.submitAll()
      expect([table.changeCount, desk.pending.dirtyTables.map(({ name }) => name)]).toEqual([
        0,
        ['line'],
      ])
      expect(await desk.pending.submitAll()).toBe(true)
      expect(await one('SELECT qty FROM line')).toBe(99n)
    })
  })

  it('asks before it deletes or clears stored rows only where that is written at once', async () => {
    const { desk, table, one } = await open('customer', 'grid')
    desk.backsOut = true
    await table.setData([0, 1].map((row) => ({ row, column: 3, value: null })))
    await table.removeRows({ first: 0, last: 3 })
    expect(desk.asked).toEqual(
      auto
        ? [
            expect.stringContaining('Clear cells in 2 rows?'),
            expect.stringContaining('Delete these 4 rows?'),
          ]
        : [],
    )
    expect([await one('SELECT count(postcode) FROM customer'), table.changeCount]).toEqual([
      4n,
      auto ? 0 : 4,
    ])
  })

  describe('a row that is cut, and pasted as a new one,', () => {
    async function move(table, row, between = async () => {}) {
      await table.cutRows(only(row), 'copied')
      await between()
      await table.insertRow()
      expect(await table.pasteRows('copied')).toBe(true)
      expect(await table.submitAll()).toBe(true)
    }

    it('moves whole', async () => {
      const { table } = await open(
        'note',
        'grid',
        `CREATE TABLE note (a, b); INSERT INTO note VALUES (1, zeroblob(9000)), (2, 'x')`,
      )
      await move(table, 0)
      expect(await columnValues(table, 'b')).toEqual(['x', new Uint8Array(9000)])
    })

    it('goes to the master that it is pasted under', async () => {
      const { desk, table, lines } = await open('invoice', 'master-detail')
      await move(lines, 0, () => table.next())
      expect(await desk.sql('SELECT * FROM line WHERE qty = 11')).toEqual([[1n, 2n, 1n, 11n]])
    })

    it('returns in one step when the move is undone, and is shown there', async () => {
      const { desk, table, lines } = await open('account', 'master-detail')
      await lines.cutRows(only(0), 'copied')
      await table.next()
      await lines.insertRow()
      await lines.pasteRows('copied')
      await table.undo()
      await table.settled()
      expect([shown(table, 'id'), shown(lines, 'memo'), table.changeCount, table.canUndo]).toEqual([
        1n,
        'Stamps',
        0,
        false,
      ])
      expect(await desk.sql('SELECT account_id FROM posting')).toEqual([[1n], [1n], [2n]])
    })

    it.each(['undo', 'revertAll'])('is not lost by %s after the paste', async (action) => {
      const { desk, table } = await open('line', 'grid')
      const before = await desk.sql('SELECT * FROM line')
      await table.cutRows(only(1), 'copied')
      await table.insertRow()
      await table.pasteRows('copied')
      await table[action]()
      expect([await desk.sql('SELECT * FROM line'), table.changeCount]).toEqual([before, 0])
    })

    it('is not deleted before that, by a move, an edit of its details or a reload', async () => {
      const { desk, table, lines, one } = await open('account', 'master-detail')
      await table.cutRows(only(0), 'copied')
      await enter(lines, { memo: 'Envelopes' })
      await lines.next()
      await desk.reload()
      await (await desk.tab('account')).table.next()
      expect(await one('SELECT count(*) FROM posting')).toBe(3n)
    })

    it('keeps its new details, if it is new itself', async () => {
      const { desk, table, lines } = await open('account', 'master-detail')
      table.setEditStrategy('submit')
      await table.insertRow()
      await enter(table, { name: 'Card' })
      await lines.insertRow()
      await enter(lines, { memo: 'Fee' })
      await move(table, 2)
      expect(
        await desk.sql(
          'SELECT name, memo FROM account JOIN posting ON account_id = account.id WHERE account.id > 2',
        ),
      ).toEqual([['Card', 'Fee']])
    })

    it('keeps the rows that refer to it', async () => {
      const { desk, table } = await open('account', 'grid')
      const before = desk.database.bytes()
      await move(table, 0)
      expect(desk.database.bytes()).toEqual(before)
    })
  })
})

it('does not leave a new line behind for the next invoice that gets its key', async () => {
  const desk = await openDesk(`${caseSql('shop.sql')} DELETE FROM line WHERE invoice_id = 4`)
  const { master, detail } = await desk.masterDetail('invoice')
  await master.last()
  await detail.insertRow()
  await enter(detail, { product_id: '1', qty: '5' })
  await desk.tab('invoice', 'form')
  await master.removeRows()
  expect(await master.submitAll()).toBe(false)
  expect(await desk.sql('SELECT count(*) FROM invoice')).toEqual([[4n]])
})

it('marks what a new row requires, and stores a NULL key only on purpose', async () => {
  const desk = await openDesk(
    `CREATE TABLE post (id TEXT PRIMARY KEY, title NOT NULL, state NOT NULL DEFAULT 1, body)`,
  )
  const table = await desk.table('post')
  await table.insertRow()
  const texts = table
    .record(0)
    .cells.map((cell, at) => displayCell(cell, table.model.columns[at]).text)
  expect(texts).toEqual(['required', 'required', 'default', 'default'])
  await set(table, 0, 'title', 'a')
  expect(await table.submitAll()).toBe(false)
  expect([table.lastError.reason, table.attention]).toEqual([
    expect.stringContaining('id is the key'),
    { column: 0 },
  ])
  await table.draft(0).set(null)
  expect(await table.submitAll()).toBe(true)
  expect(await desk.sql('SELECT id, title FROM post')).toEqual([[null, 'a']])
})

it('brings text that was being typed into a result back in its table', async () => {
  const desk = await openDesk(caseSql('shop.sql'))
  type(await desk.result(`SELECT id, city AS town FROM customer WHERE id = 3`), 'town', 'Ly')
  await desk.reload()
  const { table } = await desk.tab('customer')
  expect([shown(table, 'id'), table.draft(2).text, table.isDirty]).toEqual([3n, 'Ly', true])
})

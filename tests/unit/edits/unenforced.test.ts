import { describe, expect, it } from 'vitest'
import type { ForeignKey } from '@/sql/schema'
import { main } from '../transfer/transfers'
import { openRig, refusal, WRITES } from './rig'

const ADDED: ForeignKey = {
  child: main('sale'),
  columns: ['customer'],
  parent: main('customer'),
  parentColumns: ['id'],
  onDelete: 'NO ACTION',
  onUpdate: 'NO ACTION',
}
const OFF = 'PRAGMA foreign_keys = OFF'
const PASSES = 'Rows of sale would pass to another row of customer'

describe.each([
  { what: 'a key that is switched off', clause: 'REFERENCES customer', start: OFF },
  { what: 'a cascade that is switched off', clause: '$& ON DELETE CASCADE', start: OFF },
  { what: 'a relation that the user added', clause: '', start: '', relations: [ADDED] },
])('under $what', ({ clause, start, relations }) => {
  async function withoutBea(more = '') {
    const rig = await openRig(WRITES.replace('REFERENCES customer', clause) + more)
    await rig.run(start)
    rig.delete('customer', 'id = 2')
    return rig
  }

  it('neither a new row nor a stored one inherits a deleted row’s children', async () => {
    const rig = await withoutBea()
    rig.insert('customer', { name: 'Zed' })
    expect(await refusal(rig, relations)).toContain(PASSES)
    rig.delete('customer', 'id = 2')
    rig.update('customer', 'id = 1', { id: 2n })
    expect(await refusal(rig, relations)).toContain(PASSES)
  })

  it('a new child of the deleted row does not go to the newcomer', async () => {
    const rig = await withoutBea('DELETE FROM sale')
    rig.insert('customer', { name: 'Zed' })
    rig.insert('sale', { customer: 2n })
    expect(await refusal(rig, relations)).toContain('that is being deleted')
  })

  it('children may be left without a parent', async () => {
    const rig = await withoutBea()
    rig.insert('customer', { id: 3n, name: 'Zed' })
    rig.update('sale', 'true', { amount: 1 })
    rig.insert('sale', { customer: 2n, amount: 2 })
    rig.insert('sale', { customer: 99n, amount: 3 })
    expect((await rig.submit(relations)).failure).toBeUndefined()
    expect(rig.list('SELECT customer * amount FROM sale')).toEqual([2, 4, 297])
  })

  it('the key is free once a trigger has removed the children', async () => {
    const rig = await withoutBea(`CREATE TRIGGER g AFTER DELETE ON customer
      BEGIN DELETE FROM sale WHERE customer = old.id; END`)
    const zed = rig.insert('customer', { name: 'Zed' })
    rig.insert('sale', { customer: zed('id'), amount: 7 })
    expect((await rig.submit(relations)).failure).toBeUndefined()
    expect(rig.all('SELECT * FROM sale')).toEqual([[2n, 7]])
  })
})

it('an added relation whose table or column is gone blocks nothing', async () => {
  const rig = await openRig(WRITES.replace('REFERENCES customer', ''))
  rig.delete('customer', 'id = 2')
  rig.insert('customer', { name: 'Zed' })
  const stale = [
    { ...ADDED, child: main('gone') },
    { ...ADDED, columns: ['gone'] },
    { ...ADDED, parentColumns: ['gone'] },
  ]
  expect((await rig.submit(stale)).failure).toBeUndefined()
})

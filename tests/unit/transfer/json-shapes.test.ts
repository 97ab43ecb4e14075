import { expect, it } from 'vitest'
import { casePath } from '../../support/samples'
import { fileAt, fileOf, preview, read } from './transfers'

const sample = (name: string) => fileAt(casePath(`import/${name}.json`))
const json = (value: unknown) => fileOf(JSON.stringify(value, null, 1), 't.json')
const lines = async (file: File, part?: string) => {
  const { names, rows } = await read(file, { settings: { part } })
  return [names, ...rows].map((row) => row.join()).join(' ')
}

it.each([
  [sample('keyed'), 'key,name,age u1,Ann,3 u2,Bob,4'],
  [sample('pandas-default'), 'name,age Ann,3 Bob,4'],
  [sample('columnar'), 'time,temp 2024-01-01,1.5 2024-01-02,2.5'],
  [sample('wb-api'), 'country,date,value TD,2023,18 TG,2023,9'],
  [sample('d1'), 'id,n 1,a 2,b'],
  [sample('pandas-split'), 'name,city Ann,Rome Bob,Oslo Cy,Bern'],
  [json({ users: { a: { key: 1 }, b: { key: 2, x: 3 } } }), 'key,key_2,x a,1, b,2,3'],
  [json({ 0: { a: 1 }, 1: { a: 2 } }), 'key,a 0,1 1,2'],
  [json({ name: { x: 'Ann', y: 'Bob' }, age: { y: 4, x: 3 } }), 'index,name,age x,Ann,3 y,Bob,4'],
  [json({ name: { 0: 'Ann', 1: 'Bob' } }), 'name Ann Bob'],
  [json({ a: [null, 1], b: ['x', 'y'] }), 'a,b ,x 1,y'],
  [json({ data: [['a'], ['b']], index: ['x', 'y'], columns: ['v'] }), 'index,v x,a y,b'],
  [json({ r: { fields: [{ type: 't', name: 'v' }], rows: [['a'], ['b']] } }), 'v a b'],
  [json([{ columns: ['v'], values: [['a']] }]), 'v a'],
  [
    json([
      { rows: [{ a: 1 }], ok: true },
      { rows: [{ a: 2 }], ok: true },
    ]),
    'a 1 2',
  ],
  [json([[{ a: 1 }], [], [{ a: 2 }]]), 'a 1 2'],
  [json({ a: { b: { c: { d: { e: [{ x: '"]' }] } } } } }), 'x "]'],
  [json({ status: 'ok', t: [1, 2], c: [3, 4] }), 't,c 1,3 2,4'],
  [json({ schema: { fields: [{ name: 'a', type: 'integer' }] }, data: [{ a: 1 }] }), 'a 1'],
  [json({ names: ['a', 'b'] }), 'value a b'],
  [json({ id: 1, tags: ['a', 'b'] }), 'id,tags 1,["a","b"]'],
  [json({ a: { x: 1 }, b: { y: 2 } }), 'a,b {"x":1},{"y":2}'],
])('finds the records of case %#', async (file, expected) => {
  expect(await lines(file)).toBe(expected)
})

it('keeps records that hold lists, and offers those lists too', async () => {
  const file = json([
    { id: 1, lines: [{ n: 1 }, { n: 2 }] },
    { id: 2, lines: [{ n: 3 }] },
  ])
  expect((await read(file)).names).toEqual(['id', 'lines'])
  expect(await lines(file, 'lines')).toBe('n 1 2 3')
})

it('offers a list after one of any size, and lists what it leaves out', async () => {
  const big = Array(90).fill({ text: '\\"]'.padEnd(100_000, 'x') })
  const file = json({ big, small: [{ a: 1 }], tags: ['x'] })
  expect(await preview(file)).toMatchObject({
    parts: ['big', 'small', 'tags', '(whole file)'],
    notes: ['Left out, beside “big”: small, tags.'],
  })
  expect(await lines(file, 'small')).toBe('a 1')
})

it('keeps each value of a repeated key, and says so', async () => {
  expect(await read(sample('dupkey'))).toMatchObject({
    names: ['id', 'name', 'id_2'],
    rows: [[1n, 'a', 7n]],
    notes: [expect.stringContaining('“id” is repeated')],
  })
})

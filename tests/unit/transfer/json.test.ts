import { expect, it } from 'vitest'
import { fileOf, preview, read } from './transfers'

const json = (text: string) => fileOf(text, 't.json')

it.each([
  '[{"a":1,"b":"x"},{"b":"y","a":2}]',
  '\ufeff[\r\n {"a": 1, "b": "x"},\r\n {"a": 2, "b": "\\u0079"}\r\n]',
  '{"a":1,"b":"x"}\n\n{"a":2,"b":"y"}\n',
  '{"count":2,"tags":[1],"items":[{"a":1,"b":"x"},{"a":2,"b":"y"}],"next":null}',
  '{"data":{"links":[{}],"items":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}}',
  '[["a","b"],[1,"x"],[2,"y"]]',
  '["a","b"]\n[1,"x"]\n[2,"y"]',
])('finds the rows of %j', async (text) => {
  expect(await read(json(text))).toMatchObject({
    names: ['a', 'b'],
    rows: [
      [1n, 'x'],
      [2n, 'y'],
    ],
  })
})

it('keeps every digit, and nested values as JSON text', async () => {
  const text =
    '[{"id":9223372036854775807,"big":12345678901234567890123,"2":"007","__proto__":true,"n":{"z": [1.0, 9007199254740993], "1": "a b"}}]'
  expect(await read(json(text))).toMatchObject({
    names: ['id', 'big', '2', '__proto__', 'n'],
    rows: [
      [
        9223372036854775807n,
        '12345678901234567890123',
        '007',
        1n,
        '{"z":[1.0,9007199254740993],"1":"a b"}',
      ],
    ],
  })
})

it('does not mistake the first of many lines for a wrapper', async () => {
  expect((await read(json('{"l":[{"x":1}]}\n{"l":[]}'))).rows).toEqual([['[{"x":1}]'], ['[]']])
})

it('offers each list of a file', async () => {
  const file = json('{"few":[{"a":1}],"many":[{"b":1},{"b":2}]}')
  expect((await preview(file)).parts).toEqual(['many', 'few', '(whole file)'])
  expect((await read(file, { settings: { part: 'few' } })).rows).toEqual([[1n]])
})

it('adds a key that first appears late, across many chunks', async () => {
  const { names, rows } = await read(
    json(`[${`{"a":"${'é'.repeat(40)}"},\n`.repeat(6000)}{"a":5,"b":1}]`),
  )
  expect([names, rows.length, rows.at(-1)]).toEqual([['a', 'b'], 6001, [5n, 1n]])
})

it.each([
  ['[{"a":1},\n{"a":01}]', /Line 2 is not valid JSON: expected a value/],
  ['[{"a":1},\n{"a":2}', /Line 2 .* the file ends/],
  ['{"r":[{"a":1}],\n\n"x":}', /Line 3/],
  [`[{"a":${'['.repeat(5000)}`, /nested more than 1,000 deep/],
  ['[]', /no rows/],
])('refuses case %#', async (text, message) => {
  await expect(read(json(text))).rejects.toThrow(message)
})

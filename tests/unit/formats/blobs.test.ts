import { createCipheriv } from 'node:crypto'
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { displayValue } from '@/models/editors/display-cell'
import { unfold, type TreeRow } from '@/models/inspector/folding'
import { jsonTree } from '@/models/inspector/json-tree'
import { rowText } from '@/models/inspector/row-text'
import { sniffBlob } from '@/sql/column-formats/blobs/blob-kinds'
import { openBlob } from '@/sql/column-formats/blobs/open-blob'
import { formatOf } from '@/sql/column-formats/column-formats'
import { fromHex } from '@/sql/value'
import { scaled } from '../faults/seeded'
import { ARCHIVE, EXPLODING_PLIST, PACKED, PLIST, PROTOBUF } from './blob-samples'

const seeded = { seed: 15, numRuns: scaled(200) }
const bytes = (data, encoding?) => new Uint8Array(Buffer.from(data, encoding))
const floats = (numbers: number[]) => new Uint8Array(Float32Array.from(numbers).buffer)
const lines = (root: TreeRow) =>
  root.shown.map((row) => `${' '.repeat(row.level - 1)}${row.key} ${rowText(row.value)}`)
const treeOf = async (blob: Uint8Array) => lines(unfold((await openBlob(blob)).content.root))

/** As the grid has it, which fetches only the start of a long one. */
const inCell = (blob: Uint8Array, format?) =>
  displayValue(
    blob.length > 2048 ? { prefix: blob.slice(0, 2048), bytes: blob.length } : blob,
    format,
  ).text

describe('a cell', () => {
  it.each([
    ['UTF-8: Grüße↵aus Köln', bytes('Grüße\naus Köln\0')],
    ['UTF-8: hello', bytes('hello')],
    [`UTF-8: a${'é'.repeat(199)}…`, bytes(`a${'é'.repeat(3000)}`)],
    ['UTF-16: Привет, мир', bytes('Привет, мир', 'utf16le')],
    ['UTF-16: plain', bytes(Buffer.from('plain', 'utf16le').swap16())],
    ['UTF-16: 日本語です', bytes('\ufeff日本語です', 'utf16le')],
    ['JSON: {"a":1}', bytes('{"a":1}')],
    ['JSONB: {"a":1}', fromHex('4c17611331')],
    ['gzip, 21 bytes', bytes(gzipSync('a'))],
    ['zlib, 9 bytes', bytes(deflateSync('a'))],
    [`Binary plist, ${PLIST.length} bytes`, PLIST],
    [`Keyed archive, ${ARCHIVE.length} bytes`, ARCHIVE],
    [`MessagePack, ${PACKED.length} bytes`, PACKED],
    [`Protobuf, ${PROTOBUF.length} bytes`, PROTOBUF],
    ['Protobuf, 4,000 bytes', bytes('\n\x08a string'.repeat(400))],
    [
      'Vector of 768: 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, …',
      floats(Array.from({ length: 768 }, (_, at) => (at + 1) / 10)),
    ],
  ])('says %s, and not under the switch for stored values', (text, blob) => {
    expect(inCell(blob)).toBe(text)
    const stored = formatOf({ name: 'blob', affinity: 'blob', storedValues: true })
    expect(inCell(blob, stored)).toMatch(/^(x'\w+'|BLOB, [\d,]+ bytes)$/)
  })

  it.each([
    ['zeros', new Uint8Array(64)],
    ['counted integers', new Uint8Array(Int32Array.from({ length: 20 }, (_, at) => at).buffer)],
    ['doubles', new Uint8Array(Float64Array.from({ length: 20 }, (_, at) => at + 1).buffer)],
    ['a UUID out of its column', fromHex('04c8d23ef6344563b90ba6a82b9a8535')],
    ['a flag', fromHex('41')],
  ])('reads nothing into %s', (_, blob) => {
    expect(sniffBlob(blob, blob.length)).toBeUndefined()
  })

  it.each([8, 16, 20, 32, 64, 256])('takes no %i random bytes for data with a shape', (size) => {
    const count = scaled(10_000)
    const key = Buffer.alloc(16, size)
    const noise = bytes(createCipheriv('aes-128-ctr', key, key).update(Buffer.alloc(count * size)))
    const taken = Array.from({ length: count }, (_, at) =>
      sniffBlob(noise.subarray(at * size, (at + 1) * size), size),
    ).flatMap((found) => found?.kind.title ?? [])
    expect(taken.filter((title) => !/text|zlib|JSONB/.test(title))).toEqual([])
    // A few bytes can be valid JSONB by chance.
    expect(taken.filter((title) => title === 'JSONB').length).toBeLessThanOrEqual(count / 50_000)
    expect(taken.length).toBeLessThan(count / 2000)
  })
})

describe('opening a blob', () => {
  it('reads a plist with every digit', async () => {
    expect(await treeOf(PLIST)).toEqual([
      'name "Zoë"',
      'big 9223372036854775809',
      'low -2',
      'real 1.0',
      'on true',
      'at 2024-03-09 16:00:00 UTC',
      "data x'00ff'",
      'list 1 item',
      ' 0 1',
    ])
  })

  it('shows a keyed archive as its objects, though one holds itself', async () => {
    expect(await treeOf(ARCHIVE)).toEqual([
      'root Note',
      ' owner null',
      ' itself refers back to what holds it',
      ' info 1 key',
      '  made 2024-03-09 16:00:00 UTC',
    ])
  })

  it('unfolds only the top of a plist with a trillion leaves', async () => {
    expect(await treeOf(EXPLODING_PLIST)).toHaveLength(120)
  })

  it('reads MessagePack with its keys in order', async () => {
    expect(await treeOf(PACKED)).toEqual([
      'name "Ann"',
      '9 18446744073709551615',
      '2 3 items',
      ' 0 null',
      ' 1 true',
      ' 2 1.5',
      'at 2024-03-09 16:00:00 UTC',
      "raw x'00ff'",
      'ext extension 5',
      " data x'01'",
    ])
  })

  it.each([
    [['protobuf'], PROTOBUF],
    [['gzip', 'protobuf'], gzipSync(PROTOBUF)],
    [['zlib', 'gzip', 'protobuf'], deflateSync(gzipSync(PROTOBUF))],
  ])('reads %j', async (titles, blob) => {
    expect((await openBlob(bytes(blob))).titles).toEqual(titles)
    expect(await treeOf(bytes(blob))).toEqual([
      '#1 "shop.proto"',
      '#3 2 items',
      ' 0 "a"',
      ' 1 "b"',
      '#4 2 fields',
      ' #1 "Order"',
      ' #2 2 fields',
      '  #1 "id"',
      '  #3 300',
      '#10 -1',
    ])
  })

  it('finds deflate that has no header', async () => {
    const text = Array.from({ length: 500 }, (_, at) => at).join(' ')
    const { titles, content } = await openBlob(bytes(deflateRawSync(text)))
    expect([titles, content.text]).toEqual([['deflate', 'UTF-8 text'], text])
  })

  it.each([
    ['more than 16 MB', gzipSync(Buffer.alloc(17_000_000))],
    ['more than 4 times', [1, 2, 3, 4, 5].reduce((inner) => gzipSync(inner), Buffer.from('a'))],
    ['cut short', gzipSync('some text that is lost').subarray(0, -9)],
    ['damaged', PLIST.subarray(0, -1)],
    ['not text', Buffer.from(`${'a'.repeat(3000)}\0\xff`, 'latin1')],
  ])('leaves as hex, and says so, what is %s', async (why, blob) => {
    const { content, problem } = await openBlob(bytes(blob))
    expect(content).toBeUndefined()
    expect(problem).toContain(why)
  })

  it('gives a tree or leaves hex, whichever bytes are damaged', async () => {
    const sample = fc.constantFrom(PLIST, ARCHIVE, EXPLODING_PLIST, PACKED, PROTOBUF)
    const faults = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 })
    await fc.assert(
      fc.asyncProperty(sample, faults, async (whole, changes) => {
        const blob = whole.slice()
        for (const [at, byte] of changes) blob[at % blob.length] = byte
        const { content, bytes: left } = await openBlob(blob)
        if (content?.root) expect(lines(unfold(content.root)).length).toBeLessThanOrEqual(120)
        else expect(left).toBe(blob)
      }),
      { ...seeded, numRuns: scaled(1000) },
    )
  })
})

describe('the tree of JSON', () => {
  it('keeps every digit and every key', () => {
    const json = ' {"2":9223372036854775807, "1" : [1.0,{ }], "1":"a\\",]"} '
    expect(lines(unfold(jsonTree(json)))).toEqual([
      '"2" 9223372036854775807',
      '"1" 2 items',
      ' 0 1.0',
      ' 1 0 keys',
      '"1" "a",]"',
    ])
  })

  it('folds a long list into runs, which reach every item', () => {
    let row = unfold(jsonTree(JSON.stringify(Array.from({ length: 20_150 }, (_, at) => -at))))
    const trail = []
    while (row.childCount > 0) trail.push(rowText((row = row.children.at(-1)).value))
    expect([...trail, row.key]).toEqual(['20,000 to 20,149', '20,100 to 20,149', '-20149', '20149'])
  })
})

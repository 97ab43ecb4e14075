import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { exactLine, parseExact } from '@/components/grid/clipboard/exact-copy'
import { planPaste } from '@/components/grid/clipboard/paste-plan'
import { parseTsv, tsvLine } from '@/components/grid/clipboard/tsv'
import { DEFAULT } from '@/sql/edit'
import { scaled } from '../faults/seeded'

const seeded = { seed: 4, numRuns: scaled(300) }
const awkward = fc.string({ unit: fc.constantFrom('a', ' ', '"', '\t', '\n', '\r', ',', 'é') })

describe('text for spreadsheets', () => {
  it('reads back any block of text that it wrote', () => {
    const block = fc.array(fc.tuple(awkward, awkward), { minLength: 1 })
    fc.assert(
      fc.property(block, (rows) => {
        expect(parseTsv(rows.map(tsvLine).join('\n'))).toEqual(rows)
      }),
      seeded,
    )
  })

  it('reads line ends of either kind, a closing one, and quotes that enclose no field', () => {
    expect(parseTsv('a\t"b\nc"\r\n5" nail\t"big" one\r\n')).toEqual([
      ['a', 'b\nc'],
      ['5" nail', '"big" one'],
    ])
    expect(parseTsv('"open\tend\t')).toEqual([['"open', 'end', '']])
  })

  it('reads any text without hanging or making up characters', () => {
    fc.assert(
      fc.property(awkward, (text) => parseTsv(text).flat().join('').length <= text.length),
      seeded,
    )
  })

  it('keeps text that starts like a formula from being one, and leaves numbers alone', () => {
    expect(tsvLine(['=1+1', '@x', ' +cmd', '-5', -5n, 1, null])).toBe(
      "'=1+1\t'@x\t' +cmd\t-5\t-5\t1.0\t",
    )
  })
})

describe('the exact flavour', () => {
  it('keeps every value and its storage class, in text that a clipboard leaves alone', () => {
    const row = [null, '', '007', 'a\0\r\n\udce9', 2n ** 63n - 1n, 1, -0, Infinity, DEFAULT]
    const blobs = [new Uint8Array(), Uint8Array.of(0, 255)]
    const text = [row, blobs].map(exactLine).join('\n')
    expect(text).toMatch(/^[ -~]+\n[ -~]+$/)
    expect(parseExact(text).rows).toEqual([row, blobs])
  })

  it('refuses what it did not write', () => {
    expect(() => parseExact('[1]').rows).toThrow(/cannot read/)
  })
})

describe('a paste', () => {
  const selected = { first: 2, last: 5, left: 1, right: 1 }
  const landed = (block: string[][]) =>
    planPaste(block, selected).cells.map(({ row, place, item }) => `${row},${place}=${item}`)

  it('repeats to fill a selection that is a multiple of it', () => {
    expect(landed([['a'], ['b']])).toEqual(['2,1=a', '3,1=b', '4,1=a', '5,1=b'])
  })

  it('otherwise goes in once, and leaves alone the cells that a short row lacks', () => {
    expect(landed([['a', 'b'], ['c']])).toEqual(['2,1=a', '2,2=b', '3,1=c'])
  })
})

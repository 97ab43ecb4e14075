import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ROW_HEIGHT } from '@/components/grid/layout/metrics'
import { ScrollScale } from '@/components/scrolling/scroll-scale'
import { nextSort } from '@/components/grid/header/sorting'
import { Totals } from '@/components/grid/selection/totals'

const VIEW = 600

describe('the scaled scrollbar', () => {
  it('reaches both ends of any number of rows, and maps there and back', () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true })
    fc.assert(
      fc.property(fc.integer({ min: 30, max: 1e9 }), share, (rows, part) => {
        const scale = new ScrollScale(rows * ROW_HEIGHT, VIEW)
        expect(scale.toOffset(0)).toBe(0)
        expect(scale.toOffset(scale.height - VIEW)).toBe(rows * ROW_HEIGHT - VIEW)
        const offset = part * scale.maxOffset
        expect(scale.toOffset(scale.toScroll(offset))).toBeCloseTo(offset, 1)
      }),
      { seed: 2 },
    )
  })

  it('moves ten million rows by the length of a step, right up to the top', () => {
    const scale = new ScrollScale(1e7 * ROW_HEIGHT, VIEW)
    for (const offset of [100, 5000, 1e8, scale.maxOffset]) {
      const top = scale.toScroll(offset)
      expect(scale.step(offset, top, top - 100)).toBeCloseTo(offset - 100)
    }
  })
})

describe('the totals of a selection', () => {
  it('sum 64-bit integers exactly', () => {
    const totals = new Totals().addRows([[2n ** 63n - 1n, 2n ** 63n - 3n]])
    expect([totals.sum, totals.average]).toEqual(['18446744073709551612', '9223372036854775806'])
  })

  it('count text but not NULL, and average the numbers alone', () => {
    const totals = new Totals().addRows([[1n, 2n, '9', null]])
    expect([totals.count, totals.sum, totals.average]).toEqual([3, '3', '1.5'])
    expect(new Totals().addRows([['a']]).sum).toBeUndefined()
  })

  it('do not gather rounding errors', () => {
    expect(new Totals().addRows([Array<number>(10_000).fill(0.99)]).sum).toBe('9900.0')
    expect(new Totals().addRows([[Infinity, 1]]).sum).toBe('Inf')
  })
})

describe('a click on a heading', () => {
  it('with Shift turns or drops its key where that stands among the others', () => {
    const both = nextSort(nextSort([], 3, false), 1, true)
    const turned = nextSort(both, 3, true)
    expect(turned).toEqual([
      { column: 3, descending: true },
      { column: 1, descending: false },
    ])
    expect(nextSort(turned, 3, true)).toEqual([{ column: 1, descending: false }])
    expect(nextSort(turned, 3, false)).toEqual([])
  })
})

import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { checkRules } from '@/sql/column-formats/check-rules'
import { changeDate, stepDate } from '@/models/editors/date-input'
import { dateParts } from '@/sql/column-formats/times/iso-text'
import { displayValue } from '@/models/editors/display-cell'
import { imageType } from '@/sql/column-formats/blobs/image-type'
import { isJson, jsonPieces } from '@/models/editors/json-pieces'
import { parseInput } from '@/sql/column-formats/parse-input'
import { stepNumber } from '@/models/editors/step-number'
import { patchText, shownText } from '@/models/editors/text-patch'
import type { Affinity } from '@/sql/affinity'
import { formatOf } from '@/sql/column-formats/column-formats'
import { DEFAULT, type Edit } from '@/sql/edit'
import { scaled } from '../faults/seeded'

const seeded = { seed: 4, numRuns: scaled(500) }
const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units) })

describe('typed text', () => {
  it.each<[string, Affinity, Edit, Edit]>([
    ['008', 'blob', '007', '008'],
    ['2', 'blob', 1, 2],
    ['2', 'blob', 1n, 2n],
    ['2.5', 'blob', 1n, 2.5],
    ['007', 'blob', null, '007'],
    ['7', 'blob', null, 7n],
    ['99999999999999999999', 'blob', null, '99999999999999999999'],
    ['9223372036854775806', 'integer', 1n, 9223372036854775806n],
    ['n/a', 'integer', 1n, 'n/a'],
    ['3.0', 'integer', 1n, 3n],
    ['3', 'real', null, 3],
    ['-Inf', 'real', 1, -Infinity],
    ['12', 'text', null, '12'],
    ['NULL', 'text', 'a', 'NULL'],
    ['', 'text', 'a', ''],
    ['', 'text', null, null],
    ['', 'integer', 5n, null],
    ["x'0aFF'", 'blob', null, Uint8Array.of(10, 255)],
    ["x'0a'", 'text', 'a', "x'0a'"],
  ])('reads %j in a column of %s affinity over %s as %s', (text, affinity, original, value) => {
    expect(parseInput(text, affinity, original)).toStrictEqual(value)
  })
})

describe('a change made in a text control', () => {
  const awkward = textOf('a', 'b', '\r', '\n', '\r\n', '\0', '\ufeff', '\udce9', '🙂')

  it('leaves all of the original in place when it is an append', () => {
    fc.assert(
      fc.property(awkward, textOf('a', 'z'), (text, added) => {
        expect(patchText(text, shownText(text) + added)).toBe(text + added)
      }),
      seeded,
    )
  })

  it('always gives a text that looks as the user left it', () => {
    const edit = fc.tuple(awkward, fc.nat(12), fc.nat(4), textOf('a', '\n', '🙃'))
    fc.assert(
      fc.property(edit, ([text, at, removed, added]) => {
        const shown = [...shownText(text)]
        const edited = shown.toSpliced(at, removed, added).join('')
        expect(shownText(patchText(text, edited))).toBe(edited)
      }),
      seeded,
    )
  })

  it('ends a new line as the other lines end', () => {
    expect(patchText('a\r\nb', 'a\nb\nc')).toBe('a\r\nb\r\nc')
    expect(patchText('a\r\nb\nc', 'a\nB\nc')).toBe('a\r\nB\nc')
  })
})

describe('the stepper', () => {
  const free = { kind: 'number' } as const

  it('is exact over 64 bits and in decimal places', () => {
    expect(stepNumber('9007199254740993', 1, free)).toBe('9007199254740994')
    expect(stepNumber('9223372036854775807', 1, free)).toBe('9223372036854775807')
    expect(stepNumber('0.10', -1, free)).toBe('-0.90')
    expect(stepNumber('1.0', 1, free)).toBe('2.0')
    expect(stepNumber('n/a', 1, free)).toBe('n/a')
  })

  it('stays within the bounds, and comes back into them', () => {
    const spec = {
      ...free,
      min: { value: 0n, exclusive: true },
      max: { value: 5n, exclusive: false },
    }
    expect(stepNumber('1', -1, spec)).toBe('1')
    expect(stepNumber('', -1, spec)).toBe('1')
    expect(stepNumber('-9', 1, spec)).toBe('1')
    expect(stepNumber('4', 10, spec)).toBe('5')
  })
})

describe('a date', () => {
  const parts = (text: string) => dateParts(text) ?? expect.unreachable()

  it.each([
    ['2024-02-29', '2024-03-01'],
    ['2024-02-29 23:30', '2024-03-01 23:30'],
    ['2024-02-29T23:30:00.120+05:30', '2024-03-01T23:30:00.120+05:30'],
    ['2024-03-30 02:30:00', '2024-03-31 02:30:00'],
  ])('keeps its form from %s to the next day', (text, next) => {
    expect(stepDate(text, parts(text), 1)).toBe(next)
  })

  it('takes the form of its column in an empty cell', () => {
    const form = parts('2001-01-01T10:11:12.123Z')
    expect(changeDate('', form, { date: '2024-05-06' })).toBe('2024-05-06T00:00:00.000Z')
  })
})

describe('CHECK constraints', () => {
  const rules = checkRules(`CREATE TABLE t (
    a CHECK (a > 0 AND 10 >= "A"), b CHECK (b IS NULL OR (b BETWEEN -1.5 AND 2)),
    c CHECK (c IN ('x', 'it''s', NULL)), d, e, f, -- CHECK (f > 1)
    CHECK (d = 1 OR d = 2), CHECK (e > 0 OR a > 5), CHECK (e < a), CHECK (length(f) > 3))`)

  it('give bounds and choices where they are simple', () => {
    expect(rules('a')).toEqual({
      min: { value: 0n, exclusive: true },
      max: { value: 10n, exclusive: false },
    })
    expect(rules('b')).toEqual({
      min: { value: -1.5, exclusive: false },
      max: { value: 2n, exclusive: false },
    })
    expect(rules('c').choices).toEqual(['x', "it's"])
    expect(rules('d').choices).toEqual([1n, 2n])
  })

  it('give nothing where they depend on more than the column', () => {
    expect([rules('e'), rules('f')]).toEqual([{}, {}])
  })

  it('are read without failing, whatever the text', () => {
    const soup = textOf(
      'CHECK',
      '(',
      ')',
      ' a ',
      ' AND ',
      ' OR ',
      ' IN ',
      ' BETWEEN ',
      '>',
      '1',
      ',',
      "'",
    )
    fc.assert(
      fc.property(soup, (text) => {
        expect(checkRules(`CHECK (${text}`)('a')).toBeTypeOf('object')
      }),
      seeded,
    )
  })
})

describe('showing a value', () => {
  it('tells NULL, empty text, the word NULL, an empty blob and the default apart', () => {
    const shown = [null, '', 'NULL', new Uint8Array(), DEFAULT].map((value) =>
      JSON.stringify(displayValue(value)),
    )
    expect(new Set(shown).size).toBe(5)
  })

  it('marks what would be unseen, and spells a Unix time on request', () => {
    expect(displayValue('a\r\nb\0\udce9').text).toBe('a↵b␀\ufffd')
    expect(displayValue('a\u202egpj.exe\u202d').text).toBe('a‹RLO›gpj.exe‹LRO›')
    expect(displayValue(1709249400n, formatOf({ name: 'unix-s', affinity: 'integer' })).text).toBe(
      '2024-02-29 23:30:00',
    )
  })

  it('formats JSON with every digit and every key', () => {
    const format = (json: string) => [...jsonPieces(json)].map(({ text }) => text).join('')
    expect(format('{"a":9223372036854775807,"a":[1.0,{ }]}')).toBe(
      '{\n  "a": 9223372036854775807,\n  "a": [\n    1.0,\n    {}\n  ]\n}',
    )
    expect(isJson('{"a":')).toBe(false)
    fc.assert(
      fc.property(fc.json(), (json) => {
        expect(JSON.parse(format(json))).toEqual(JSON.parse(json))
      }),
      seeded,
    )
  })

  it('knows an image by its bytes', () => {
    const bytes = (text: string) => new TextEncoder().encode(text)
    expect(imageType(bytes('<?xml version="1.0"?>\n<svg xmlns="">'))).toBe('image/svg+xml')
    expect(imageType(bytes('<html><svg>'))).toBeUndefined()
  })
})

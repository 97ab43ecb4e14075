import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { inputText, readInput } from '@/models/editors/read-input'
import { displayValue } from '@/models/editors/display-cell'
import { affinityOf } from '@/sql/affinity'
import { isDoubt } from '@/sql/column-formats/column-format'
import { COLUMN_FORMATS, formatOf } from '@/sql/column-formats/column-formats'
import { guessFormats } from '@/sql/column-formats/guess-formats'
import { CLOCKS } from '@/sql/column-formats/times/clocks'
import { columnFilter } from '@/sql/rows/column-filter'
import { raw, sql } from '@/sql/build'
import { openTest } from '../../support/engine'
import { scaled } from '../faults/seeded'
import { inZone } from './columns'

const seeded = { seed: 15, numRuns: scaled(300) }

const evidence = (name: string, declaredType: string, values, more = {}) => ({
  name,
  declaredType,
  affinity: affinityOf(declaredType),
  tables: new Set<string>(),
  refers: false,
  values,
  ...more,
})

function guessed(...column: Parameters<typeof evidence>) {
  const [{ name, offers }] = guessFormats([evidence(...column)])
  return offers?.join(' or ') ?? name
}

describe('a column is recognised', () => {
  it.each([
    ['updatedAt', 'INTEGER', [1710000000000n], 'unix-ms'],
    ['ts', 'BIGINT', [1710000000000000000n], 'unix-ns'],
    ['date', 'INTEGER', [731692800000000000n, 0n], 'apple-ns'],
    ['CreatedUtc', 'INTEGER', [638455968000000000n], 'ticks'],
    ['LastWriteTime', 'INTEGER', [133544736000000000n], 'filetime'],
    ['expires_utc', 'INTEGER', [13354473600000000n, 0n], 'chromium'],
    ['lastmodified', '', [1710000000.5], 'unix-s'],
    ['x', 'DATETIME', [1710000000n], 'unix-s'],
    ['created', 'TEXT', ['1710000000'], 'unix-s'],
    ['born', 'DATE', [2460379n], 'julian'],
    ['start', 'INTEGER', [1451606400000n], 'unix-ms'],
    ['visit_time', 'REAL', [731692800.5], 'unix-s or apple-s'],
    ['made_at', 'INTEGER', [], 'unix-s or unix-ms'],
    ['anything', 'TEXT', ['2024-03-01'], 'iso'],
    ['due', 'DATE', ['3/1/2024'], 'text'],
    ['due', 'DATE', [], 'iso'],
  ])('as %s %s with %s is %s', (name, type, values, format) => {
    expect(guessed(name, type, values)).toBe(format)
  })

  it.each([
    'id',
    'user_id',
    'phone',
    'file_size',
    'visit_duration',
    'lead_time',
    'time_spent',
    'uptime',
    'timeout',
    'update_count',
    'candidate',
    'population',
    'url_hash',
    'modified_by',
  ])('as no date when it is named %s', (name) => {
    for (const value of [1710000000n, 1710000000000n]) {
      expect(guessed(name, 'INTEGER', [value])).toBe('number')
    }
  })

  it('by its default, or by the times beside it, when it has no values', () => {
    expect(guessed('a', 'INTEGER', [], { defaultSql: 'unixepoch()' })).toBe('unix-s')
    expect(guessed('a', 'INTEGER', [], { defaultSql: "strftime('%s','now') * 1000" })).toBe(
      'unix-ms',
    )
    expect(guessed('a', 'TEXT', [], { defaultSql: 'CURRENT_TIMESTAMP' })).toBe('iso')
    const specs = guessFormats([
      evidence('start_time', 'INTEGER', [13146444412088355n]),
      evidence('last_access_time', 'INTEGER', [0n]),
    ])
    expect(specs.map(({ name }) => name)).toEqual(['chromium', 'chromium'])
  })
})

describe('a chosen format', () => {
  it.each([
    [{ name: 'fixed', decimals: 2 }, 1234.5, '1,234.50', '1.000,25', 1000.25],
    [{ name: 'currency', currency: 'EUR' }, -4.5, '-€4.50', '4,20 €', 4.2],
    [{ name: 'currency', currency: 'CHF' }, 1200.5, 'CHF\u00a01,200.50', "CHF 1'200.25", 1200.25],
    [{ name: 'percent' }, 0.125, '12.5%', '7%', 0.07],
    [{ name: 'bytes' }, 1_500_000n, '1.5 MB', '2 KiB', 2048n],
    [{ name: 'duration', unit: 'ms' }, 343_719n, '0:05:43.719', '1h 30m', 5_400_000n],
    [{ name: 'duration' }, -90_061n, '-1d 01:01:01', '4:05', 245n],
    [{ name: 'hex' }, -1n, '0xFFFFFFFFFFFFFFFF', 'ff', 255n],
  ])('%j shows %s as %s, and reads %s', (choice, value, text, typed, read) => {
    const format = formatOf({ ...choice, affinity: 'numeric' })
    expect([displayValue(value, format).text, format.parse(typed, null)]).toEqual([text, read])
  })

  it('asks about a bare number that could be read as shown or as stored', () => {
    const readings = (name: string) =>
      formatOf({ name, affinity: 'numeric' })
        .parse('15', null)
        .readings.map(({ value }) => value)
    expect([readings('percent'), readings('hex')]).toEqual([
      [0.15, 15n],
      [21n, 15n],
    ])
  })
})

describe.each(Object.keys(COLUMN_FORMATS))('the format %s', (name) => {
  const magnitude = fc.integer({ min: 0, max: 18 }).map((digits) => 10n ** BigInt(digits))
  const integer = magnitude.chain((most) => fc.bigInt(-most, most * 9n))
  const value = fc.oneof(
    integer,
    integer.map((whole) => Number(whole) / 7),
    fc.double({ noNaN: true }),
    fc.string(),
    fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
    fc.uint8Array({ maxLength: 20 }),
  )
  const spec = fc.record({
    name: fc.constant(name),
    affinity: fc.constantFrom('integer', 'real', 'numeric', 'text', 'blob'),
    localTime: fc.boolean(),
    storedValues: fc.boolean(),
    guessed: fc.boolean(),
  })

  it('leaves a cell untouched when it is given the text that it shows or edits', () => {
    inZone('America/St_Johns')
    fc.assert(
      fc.property(spec, value, (made, original) => {
        const format = formatOf(made)
        const context = { column: { format, affinity: made.affinity }, settings: {}, original }
        const { text, kind } = format.show?.(original) ?? {}
        for (const typed of [
          inputText(original, format),
          ...(text && kind !== 'blob' ? [text] : []),
        ]) {
          expect(readInput(typed, context)).toStrictEqual(original)
        }
      }),
      seeded,
    )
  })

  it('reads back from any other cell the whole number that it edits', () => {
    fc.assert(
      fc.property(integer, (whole) => {
        const format = formatOf({ name, affinity: 'integer', example: 0n })
        const text = format.text?.(whole)
        if (text !== undefined) expect(format.parse(text, null)).toBe(whole)
      }),
      seeded,
    )
  })

  it('answers any text with a value or a doubt', () => {
    const text = fc.string({
      minLength: 1,
      unit: fc.constantFrom(...'0129-:., %$xTZd/e', '2024-', '02'),
    })
    fc.assert(
      fc.property(spec, text, (made, typed) => {
        const read = formatOf(made).parse?.(typed, null)
        if (isDoubt(read)) expect(read.reason).not.toBe('')
        else expect(read).not.toBeNaN()
      }),
      seeded,
    )
  })
})

describe.each([false, true])('a filter on times, with local time %s,', (localTime) => {
  it.each([...Object.keys(CLOCKS), 'iso'])(
    'finds the rows that %s shows with that date',
    async (name) => {
      inZone('Australia/Lord_Howe')
      await using database = await openTest({ sql: '' })
      const affinity = name === 'iso' ? 'text' : 'numeric'
      const spec = { name, affinity, example: name === 'iso' ? '0000-00-00T00:00:00Z' : 0.5 }
      const format = formatOf({ ...spec, localTime })
      const moment = fc.integer({ min: 1_703_980_800, max: 1_704_153_600 })
      fc.assert(
        fc.property(moment, moment, fc.constantFrom(4, 7, 10, 13, 16, 19), (one, other, length) => {
          const [value, edge] = [one, other].map((seconds) =>
            formatOf(spec).parse(new Date(seconds * 1000).toISOString().replace('.000', ''), null),
          )
          const [text, operand] = [value, edge].map((each) =>
            format.show(each).text.replace('T', ' ').slice(0, length),
          )
          const target = {
            column: { name: 'v', affinity, declaredType: '' },
            stored: raw('v'),
            format,
          }
          const passes = (typed: string) =>
            database.worker.first(
              sql`SELECT ${columnFilter(target, typed)} FROM (SELECT ${value} AS v)`,
            )[0] === 1n
          expect(['', '<', '<=', '>', '>='].map((operator) => passes(operator + operand))).toEqual([
            text === operand,
            text < operand,
            text <= operand,
            text > operand,
            text >= operand,
          ])
          expect(passes(text)).toBe(true)
        }),
        { ...seeded, numRuns: scaled(40) },
      )
    },
  )
})

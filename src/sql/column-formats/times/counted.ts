import { parseNumber } from '../../affinity'
import { raw, sql } from '../../build'
import { allOf, anyOf } from '../../rows/shape'
import type { Sql } from '../../statement'
import { formatReal, MAX_INTEGER, MIN_INTEGER, type Cell, type Value } from '../../value'
import type { Doubt, FormatBehaviour, FormatSpec } from '../column-format'
import { numberIn, numbersOf, storedNumber } from '../numbers/numeric'
import { momentAt, spanNamed, spanOf, type Span } from './date-filter'
import { isoFilter } from './iso'
import { dateText, PLAIN_DATE, PLAIN_DATETIME } from './iso-text'
import { localOffset, partsOf } from './moments'
import { floorTo, fromNanoseconds, NANOSECONDS, toNanoseconds } from './nanoseconds'
import { parseDate, refusal, storeMoment, typedDates } from './typed-date'

/** A way to store a time as a number: so many units since an epoch. */
export interface Clock {
  readonly label: string
  /** In nanoseconds, as is the epoch, which counts from 1970. */
  readonly unit: bigint
  readonly epoch: bigint
}

const { d, s, ms } = NANOSECONDS

export function startOfYear(year: number): bigint {
  return BigInt(new Date(0).setUTCFullYear(year)) * ms
}

const FIRST = startOfYear(0)
const LAST = startOfYear(10_000)
/** A guess covers no number this near its epoch: a count, a flag, or a time in a coarser unit. */
const NEAR_EPOCH = 60n * d
const FIRST_GUESSED = startOfYear(1800)

function clamp(count: bigint | number): bigint | number {
  return typeof count === 'bigint' && (count > MAX_INTEGER || count < MIN_INTEGER)
    ? Number(count)
    : count
}

/** Times that are stored as numbers. 0 is no time at all. */
export function counted({ label, unit, epoch }: Clock, spec: FormatSpec): FormatBehaviour {
  // Whole Julian days name a day, by its noon, and so have no zone.
  const wholeDays = unit === d && typeof spec.example === 'bigint'
  // The program that reads a column of integers expects no fraction there.
  const wholeUnits = spec.affinity === 'integer' && typeof spec.example === 'bigint'
  const localTime = (spec.localTime ?? false) && !wholeDays
  const zone = localTime ? 'local time' : 'UTC'
  // A fraction of a day is seldom an exact second, so it is rounded to one.
  const slack = unit === d ? s / 2n : 0n
  const first = spec.guessed ? FIRST_GUESSED : FIRST
  const margin = spec.guessed ? NEAR_EPOCH : 1n
  const countOf = (moment: bigint): bigint | number => clamp(fromNanoseconds(moment - epoch, unit))

  function momentIn(value: Cell): bigint | undefined {
    const count = numberIn(value, spec)
    if (count === undefined || !Number.isFinite(Number(count))) return undefined
    const since = toNanoseconds(count, unit)
    const moment = epoch + since
    const fits = (since >= margin || since <= -margin) && moment >= first && moment < LAST
    return fits ? moment : undefined
  }

  function spell(value: Cell, digits: number): string | undefined {
    const exact = momentIn(value)
    if (exact === undefined) return undefined
    const moment = slack ? floorTo(exact + slack, s) : exact
    const parts = partsOf(localTime ? moment + localOffset(moment) : moment, digits)
    return parts && (wholeDays ? parts.date : dateText(parts))
  }

  function store(moment: bigint, like: Cell): Value | Doubt {
    const since = (wholeDays ? floorTo(moment, d) + d / 2n : moment) - epoch
    const count = fromNanoseconds(wholeUnits ? floorTo(since, unit) : since, unit)
    if (count !== clamp(count)) return refusal(`That date cannot be stored as ${label}.`)
    return storedNumber(count, spec, like ?? spec.example ?? null)
  }

  /** An ISO text among the numbers looks like any other of the times, so a filter finds it too. */
  const within = (stored: Sql, span: Span): Sql =>
    anyOf([countsWithin(stored, span), isoFilter(stored, span, spec)])

  function countsWithin(stored: Sql, { start, end }: Span): Sql {
    const counts = numbersOf(stored, spec)
    const from = start ? momentAt(start, localTime) - slack : first
    const to = end ? momentAt(end, localTime) - slack : LAST
    const conditions = [sql`${counts} >= ${countOf(from)}`, sql`${counts} < ${countOf(to)}`]
    if (from >= epoch + margin || to <= epoch - margin) return allOf(conditions)
    return allOf([...conditions, sql`abs(${counts} + 0.0) >= ${countOf(epoch + margin)}`])
  }

  return {
    label: wholeDays ? label : `${label}, ${zone}`,
    isTime: true,
    editor: () =>
      wholeDays
        ? { kind: 'date', form: PLAIN_DATE }
        : { kind: 'datetime', form: PLAIN_DATETIME, zone },
    show(value) {
      if (Number(numberIn(value, spec)) === 0) return { text: 'none', kind: 'none' }
      const text = spell(value, 3)
      return text === undefined ? undefined : { text, kind: 'date' }
    },
    timeOf(value) {
      const exact = momentIn(value)
      if (exact === undefined) return undefined
      const moment = floorTo(exact + slack, wholeDays ? d : slack ? s : ms)
      return Number((localTime ? moment + localOffset(moment) : moment) / ms)
    },
    text: (value) => spell(value, 9),
    moment(value) {
      const at = momentIn(value)
      if (at === undefined) return undefined
      if (wholeDays && typeof value === 'bigint') return { at: floorTo(at, d), kind: 'day' }
      // SQLite reads a Julian day to the nearest millisecond.
      return { at: slack ? floorTo(at + ms / 2n, ms) : at, kind: 'utc' }
    },
    parse(text, like) {
      const count = /^none$/i.test(text.trim()) ? 0n : parseNumber(text)
      if (count !== undefined && typedDates(text).length === 0) {
        const value = storedNumber(count, spec, like ?? spec.example ?? null)
        if (Number(count) === 0 || momentIn(value) !== undefined) return value
      }
      return parseDate(text, spec.affinity, (date) =>
        storeMoment(date, localTime, (moment) => store(moment, like)),
      )
    },
    filter(stored, comparisons) {
      const [[operator, operand] = ['', '']] = comparisons
      if ('~='.includes(operator) && /^none$/i.test(operand))
        return sql`${numbersOf(stored, spec)} = 0`
      const span = spanOf(comparisons)
      return span && within(stored, span)
    },
    utcText(stored) {
      const seconds = (nanoseconds: bigint): Sql => raw(formatReal(Number(nanoseconds) / 1e9))
      const since = sql`${numbersOf(stored, spec)} * ${seconds(unit)}`
      const moment = sql`datetime(${since} + ${seconds(epoch + slack)}, 'unixepoch')`
      return sql`CASE WHEN abs(${since}) >= ${seconds(margin)} THEN ${moment} END`
    },
    search(stored, text) {
      const span = spanNamed(text)
      return span && within(stored, span)
    },
  }
}

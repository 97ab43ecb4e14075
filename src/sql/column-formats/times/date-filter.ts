import { parseNumber } from '../../affinity'
import type { Comparison } from '../column-format'
import { quoted } from '../parse-input'
import { dateExists } from './iso-text'
import { localStart, readingOf, zoneOffset } from './moments'
import { NANOSECONDS } from './nanoseconds'
import { typedDates, type TypedDate } from './typed-date'

/** One end of a span, as a clock's reading, with the zone that was typed after it, if any. */
export interface Edge {
  readonly reading: bigint
  readonly zone: string
}

/** The start is included and the end is not. An end that is left out is open. */
export interface Span {
  readonly start?: Edge
  readonly end?: Edge
}

export function momentAt({ reading, zone }: Edge, localTime: boolean): bigint {
  return localTime && !zone ? localStart(reading) : reading - zoneOffset(zone)
}

/** A typed date lasts as long as its last part does, so `..2024-03-31` includes all of that day. */
function endOf(date: TypedDate): bigint {
  const { s, m, h, d, ms } = NANOSECONDS
  const start = readingOf(date)
  if (date.lasts === 'hour') return start + h
  if (date.lasts) {
    const next = new Date(Number(start / ms))
    next.setUTCMonth(next.getUTCMonth() + (date.lasts === 'year' ? 12 : 1))
    return BigInt(next.getTime()) * ms
  }
  if (date.fraction) return start + 10n ** BigInt(Math.max(0, 10 - date.fraction.length))
  return start + (date.seconds ? s : date.time ? m : d)
}

/** What is left of a date that is still being typed, such as the year of `2024-0`. */
function finished(operand: string): string {
  return /^\d{4}-/.test(operand)
    ? operand.replace(/(-0|[T :]\d)$/, '').replace(/[-:T ]$/, '')
    : operand
}

function dateIn([operator, operand]: Comparison): TypedDate | undefined {
  const [date, other] =
    [operand, finished(operand)].map(typedDates).find(([one]) => one && dateExists(one)) ?? []
  if (date && other) {
    throw new Error(
      `${quoted(operand)} can be read in two ways. Type ${date.date} or ${other.date}.`,
    )
  }
  const findsText = operator === '=' || operator === '~'
  if (date || parseNumber(operand) !== undefined || (findsText && !typedDates(operand)[0]))
    return date
  throw new Error(`${quoted(operand)} is not a date. Type 2024, 2024-03 or 2024-03-31 14:30.`)
}

function spanOfDate(date: TypedDate): Required<Span> {
  const { zone } = date
  return { start: { reading: readingOf(date), zone }, end: { reading: endOf(date), zone } }
}

/** The times that a text stands for, where it is plainly a date. */
export function spanNamed(text: string): Span | undefined {
  const [date, other] = typedDates(text)
  return date && !other && dateExists(date) ? spanOfDate(date) : undefined
}

/** The times that a filter lets through. Undefined where it is about stored numbers or texts. */
export function spanOf(comparisons: readonly Comparison[]): Span | undefined {
  let span: Span = {}
  for (const comparison of comparisons) {
    const date = dateIn(comparison)
    if (!date) return undefined
    const { start, end } = spanOfDate(date)
    const ends = {
      '~': { start, end },
      '=': { start, end },
      '<': { end: start },
      '<=': { end },
      '>': { start: end },
      '>=': { start },
    }
    span = { ...span, ...ends[comparison[0]] }
  }
  return span
}

import type { Affinity } from '../../affinity'
import { readDate } from '../../parsing/dates'
import type { Value } from '../../value'
import { isDoubt, type Doubt } from '../column-format'
import { misfit, quoted } from '../parse-input'
import { dateExists, dateParts, dateText, PLAIN_DATE, type DateParts } from './iso-text'
import { localMoments, readingOf, zoneOffset } from './moments'

/** A date as it was typed. `2024` and `2024-03` stand for their first day, and last longer. */
export interface TypedDate extends DateParts {
  readonly lasts?: 'year' | 'month' | 'hour'
  /** Set where the text could also be read another way. */
  readonly way?: string
}

const ORDERS = { 'day-first': 'Day first', 'month-first': 'Month first' } as const

function period(text: string): TypedDate | undefined {
  const [, year, month] = /^(\d{4})(?:[-/](\d\d?))?$/.exec(text) ?? []
  if (year !== undefined) {
    const date = `${year}-${month?.padStart(2, '0') ?? '01'}-01`
    return { ...PLAIN_DATE, date, lasts: month ? 'month' : 'year' }
  }
  const hour = /^\d{4}-\d\d-\d\d[T ]\d\d$/.test(text) ? dateParts(`${text}:00`) : undefined
  return hour && { ...hour, lasts: 'hour' }
}

/** A date whose digits are run together, from `20240301` to `20240301143000`. */
export function packedDate(text: string): DateParts | undefined {
  const [, year, month, day, hour, minute = '00', second] =
    /^((?:19|20)\d\d)(\d\d)(\d\d)(?:([01]\d|2[0-3])(?:(\d\d)(\d\d)?)?)?$/.exec(text) ?? []
  const time = hour ? ` ${hour}:${minute}${second ? `:${second}` : ''}` : ''
  const parts = year ? dateParts(`${year}-${month}-${day}${time}`) : undefined
  return parts && dateExists(parts) ? parts : undefined
}

/** Each date that a text can name: none, one, or two where the day and the month can be swapped. */
export function typedDates(typed: string): TypedDate[] {
  const text = typed.trim()
  // Ten digits are more likely to be Unix seconds than a day and its hour.
  const packed = text.length === 10 ? undefined : packedDate(text)
  const exact = dateParts(text) ?? period(text) ?? packed
  if (exact) return [exact]
  const [first, second] = Object.entries(ORDERS).flatMap(([order, way]): TypedDate[] => {
    const parts = dateParts(readDate(text, order as keyof typeof ORDERS) ?? '')
    const hasSeconds = /:\d\d:\d\d/.test(text)
    return parts ? [{ ...parts, seconds: hasSeconds ? parts.seconds : '', way }] : []
  })
  if (!first) return []
  const differ = second && dateText(first) !== dateText(second)
  return differ ? [first, second] : [{ ...first, way: undefined }]
}

export function refusal(reason: string): Doubt {
  return { reason, readings: [] }
}

/** The value for a typed date, or the doubt about it. `store` gives the value for one reading. */
export function parseDate(
  text: string,
  affinity: Affinity,
  store: (date: TypedDate) => Value | Doubt,
): Value | Doubt {
  const dates = typedDates(text)
  const [date] = dates
  if (!date)
    return misfit(`${quoted(text)} is not a date, such as 2024-03-31 14:30.`, text, affinity)
  if (!dateExists(date)) return refusal(`There is no such date or time as ${text.trim()}.`)
  if (dates.length === 1) return store(date)
  const readings = dates.flatMap((each) => {
    const { way = '' } = each
    const value = store(each)
    if (!isDoubt(value)) return [{ way, value }]
    return value.readings.map((one) => ({ ...one, way: `${way}, ${one.way.toLowerCase()}` }))
  })
  return { reason: `${quoted(text)} can be read in two ways.`, readings }
}

/** The value for the moment that a date names. One that has no zone is in UTC, or in local time. */
export function storeMoment(
  date: DateParts,
  localTime: boolean,
  store: (moment: bigint) => Value | Doubt,
): Value | Doubt {
  if (date.zone || !localTime) return store(readingOf(date) - zoneOffset(date.zone))
  const [first, second] = localMoments(readingOf(date)).map(store)
  if (first === undefined) return refusal(`The clocks here skipped ${dateText(date)}.`)
  if (second === undefined || isDoubt(first) || isDoubt(second)) return first
  return {
    reason: `The clocks here were put back, and showed ${dateText(date)} twice.`,
    readings: [
      { way: 'The first time', value: first },
      { way: 'The second time', value: second },
    ],
  }
}

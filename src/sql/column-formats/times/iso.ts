import { sql } from '../../build'
import { allOf } from '../../rows/shape'
import type { Sql } from '../../statement'
import type { Cell, Value } from '../../value'
import type { Doubt, FormatDefinition, FormatSpec, Moment } from '../column-format'
import { share } from '../evidence'
import { momentAt, spanNamed, spanOf, type Span } from './date-filter'
import {
  completeDate,
  dateExists,
  dateParts,
  dateText,
  PLAIN_DATE,
  PLAIN_DATETIME,
  type DateParts,
} from './iso-text'
import { localOffset, partsOf, readingOf, zoneOffset } from './moments'
import { floorTo, NANOSECONDS } from './nanoseconds'
import { timeSign } from './time-names'
import { parseDate, refusal, storeMoment } from './typed-date'

const { d, ms } = NANOSECONDS
const DATE_DEFAULT = /^\(*\s*(current_(date|timestamp)|date(time)?\s*\()/i

const partsIn = (value: Cell): DateParts | undefined =>
  typeof value === 'string' ? dateParts(value) : undefined

/** Only a text that names its zone, as SQLite's functions read one, can be put into local time. */
const isZoned = ({ time, zone }: DateParts): boolean =>
  time !== '' && /^ ?(Z|[+-]\d\d:\d\d)$/.test(zone)

const hasZone = (stored: Sql): Sql =>
  sql`(${stored} GLOB '*:*Z' OR ${stored} GLOB '*:*[+-][0-9][0-9]:[0-9][0-9]')`

/** Without the zeros at its end, so that a stored text that leaves them out is not less than it. */
function boundText(reading: bigint): string {
  const parts = partsOf(reading)
  // Every date starts with a digit, and sorts between these two.
  if (!parts) return reading < 0n ? '0000-' : ':'
  return dateText(parts)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/:00$/, '')
    .replace(/ 00:00$/, '')
}

/** Whole days around a span, which an index can find. A stored `2024-03` counts as its first day. */
function inDays(stored: Sql, { start, end }: Span, margin: bigint, { affinity }: FormatSpec): Sql {
  // Only beside TEXT does a year alone stay a text, and not become a number.
  const firsts = affinity === 'text' ? /(-01){1,2}$/ : /-01$/
  const day = (reading: bigint): string => boundText(reading).replace(firsts, '')
  const from = start ? day(floorTo(start.reading, d) - margin) : '0000-'
  const to = end ? day(floorTo(end.reading - 1n, d) + d + margin) : ':'
  const isDate = sql`${stored} || '-' GLOB '[0-9][0-9][0-9][0-9]-*'`
  return sql`${stored} >= ${from} AND ${stored} < ${to} AND ${isDate}`
}

function byText(stored: Sql, { start, end }: Span): Sql {
  const text = sql`replace(${stored}, 'T', ' ')`
  return allOf([
    ...(start ? [sql`${text} >= ${boundText(start.reading)}`] : []),
    ...(end ? [sql`${text} < ${boundText(end.reading)}`] : []),
  ])
}

function byMoment(stored: Sql, { start, end }: Span, localTime: boolean): Sql {
  const moment = sql`round((julianday(${stored}) - 2440587.5) * 86400000)`
  return allOf([
    ...(start ? [sql`${moment} >= ${momentAt(start, localTime) / ms}`] : []),
    ...(end ? [sql`${moment} < ${(momentAt(end, localTime) + ms - 1n) / ms}`] : []),
  ])
}

export function isoFilter(stored: Sql, span: Span, spec: FormatSpec): Sql {
  const { localTime = false } = spec
  const edges = [span.start, span.end].filter((edge) => edge !== undefined)
  if (localTime || edges.some(({ zone }) => zone)) {
    const exactly = sql`iif(${hasZone(stored)}, ${byMoment(stored, span, localTime)}, ${byText(stored, span)})`
    return allOf([inDays(stored, span, 2n * d, spec), exactly])
  }
  const wholeDays = edges.every(({ reading }) => reading % d === 0n)
  return allOf([inDays(stored, span, 0n, spec), ...(wholeDays ? [] : [byText(stored, span)])])
}

function inLocalTime(value: Cell, digits: number): string | undefined {
  const parts = partsIn(value)
  if (!parts || !isZoned(parts) || !dateExists(parts)) return undefined
  const moment = readingOf(parts) - zoneOffset(parts.zone)
  const local = partsOf(moment + localOffset(moment), digits)
  return local && dateText(local)
}

function fromLocalTime(date: DateParts, form: DateParts): Value | Doubt {
  return storeMoment(date, true, (moment) => {
    const parts = partsOf(moment + zoneOffset(form.zone))
    if (!parts) return refusal(`${dateText(date)} is outside the years 0 to 9999.`)
    const seconds = parts.seconds === ':00' && !parts.fraction ? '' : parts.seconds
    return dateText(completeDate({ ...parts, seconds }, form))
  })
}

/** No count has a leap second, a day with a zone, or digits past the nanosecond. */
function momentIn(value: Value): Moment | undefined {
  const parts = typeof value === 'string' ? dateParts(value) : undefined
  if (!parts || !dateExists(parts)) return undefined
  const { time, seconds, fraction, zone } = parts
  if (seconds === ':60' || (zone && !time) || /[1-9]/.test(fraction.slice(10))) return undefined
  const offset = zone ? zoneOffset(zone) : 0n
  const kind = zone ? 'utc' : time ? 'clock' : 'day'
  return { at: readingOf(parts) - offset, kind, shifted: offset !== 0n }
}

/** ISO 8601 text. It is shown as it is stored, but for a text with a zone when local time is on. */
export const iso: FormatDefinition = {
  title: 'Date as text (ISO 8601)',
  family: 'Times',
  detect(evidence) {
    const { values, affinity, name, defaultSql = '' } = evidence
    const sign = timeSign(evidence)
    if (values.length > 0) {
      const enough = sign === 'declared' || sign === 'named' ? 0.5 : 0.9
      return share(values, partsIn) >= enough ? 'likely' : undefined
    }
    if (DATE_DEFAULT.test(defaultSql)) return 'declared'
    const holdsText = affinity !== 'integer' && affinity !== 'real'
    return holdsText && (sign === 'declared' || /^(date|day)$|_date$/i.test(name))
      ? 'fallback'
      : undefined
  },
  learn({ values, declaredType, defaultSql = '' }) {
    const plain = /time/i.test(declaredType + defaultSql) ? PLAIN_DATETIME : PLAIN_DATE
    const parts = values.map(partsIn).find((each) => each) ?? plain
    // The shape alone, so that other rows in the sample do not make it another format.
    const shape = dateText({ ...parts, zone: '' }).replace(/\d/g, '0')
    return { example: shape + parts.zone }
  },
  create(spec) {
    const { example = null, localTime = false, affinity } = spec
    const usual = partsIn(example) ?? PLAIN_DATETIME
    const formOf = (like: Cell): DateParts => partsIn(like) ?? usual
    const isLocal = (form: DateParts): boolean => localTime && isZoned(form)
    return {
      label: isLocal(usual) ? 'ISO date, local time' : 'ISO date',
      isTime: true,
      editor(like) {
        const form = formOf(like)
        if (isLocal(form)) return { kind: 'datetime', form: PLAIN_DATETIME, zone: 'local time' }
        return { kind: form.time ? 'datetime' : 'date', form }
      },
      show(value) {
        if (typeof value !== 'string' || !dateParts(value)) return undefined
        return { text: (localTime && inLocalTime(value, 3)) || value, kind: 'date' }
      },
      text: (value) => (localTime ? inLocalTime(value, 9) : undefined),
      moment: momentIn,
      parse(text, like) {
        const form = formOf(like)
        return parseDate(text, affinity, (date) =>
          isLocal(form) && !date.zone
            ? fromLocalTime(date, form)
            : dateText(completeDate(date, form)),
        )
      },
      filter(stored, comparisons) {
        const span = spanOf(comparisons)
        return span && isoFilter(stored, span, spec)
      },
      search(stored, text) {
        const span = spanNamed(text)
        return span && isoFilter(stored, span, spec)
      },
    }
  },
}

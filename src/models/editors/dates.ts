// Dates are handled as text and Unix times as UTC, so the reader's time zone never shifts a value.

export type UnixUnit = 'seconds' | 'milliseconds'

/** The pieces of an ISO 8601 text. A piece that it lacks is empty. */
export interface DateParts {
  readonly date: string
  readonly separator: string
  /** `HH:MM` */
  readonly time: string
  /** `:SS` */
  readonly seconds: string
  /** With its point. */
  readonly fraction: string
  readonly zone: string
}

/** How a column writes its dates: as Unix times, or in the shape of an example. */
export type DateForm = UnixUnit | DateParts

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d:\d\d)(?:(:\d\d)(\.\d+)?)?)?( ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?))?$/

export const PLAIN_DATE: DateParts = {
  date: '1970-01-01',
  separator: '',
  time: '',
  seconds: '',
  fraction: '',
  zone: '',
}

/** The form of SQLite's own `datetime()`. */
export const PLAIN_DATETIME: DateParts = {
  ...PLAIN_DATE,
  separator: ' ',
  time: '00:00',
  seconds: ':00',
}

export function dateParts(text: string): DateParts | undefined {
  const found = ISO.exec(text)
  if (!found) return undefined
  const [, date = '', separator = '', time = '', seconds = '', fraction = '', zone = ''] = found
  return { date, separator, time, seconds, fraction, zone }
}

export function dateText(parts: DateParts): string {
  return parts.date + parts.separator + parts.time + parts.seconds + parts.fraction + parts.zone
}

/** Whether the calendar and the clock have such a moment. */
export function dateExists({ date, time, seconds }: DateParts): boolean {
  const midnight = new Date(`${date}T00:00:00Z`)
  if (Number.isNaN(midnight.getTime()) || !midnight.toISOString().startsWith(date)) return false
  return time <= '24:00' && time.slice(3) < '60' && seconds <= ':60'
}

/** Adds what `form` has and `parts` lacks. Nothing that was given is dropped. */
export function completeDate(parts: DateParts, form: DateParts): DateParts {
  if (!form.time) return { ...parts, zone: parts.zone || (parts.time ? '' : form.zone) }
  return {
    date: parts.date,
    separator: form.separator,
    time: parts.time || '00:00',
    seconds: parts.seconds || (form.seconds && ':00'),
    fraction: form.fraction
      ? (parts.fraction || '.').padEnd(form.fraction.length, '0')
      : parts.fraction,
    zone: parts.zone || form.zone,
  }
}

/** A Unix time in UTC, or undefined where it lies outside the years 0 to 9999. */
export function fromUnix(value: bigint | number, unit: UnixUnit): DateParts | undefined {
  const moment = new Date(Number(value) * (unit === 'seconds' ? 1000 : 1))
  const parts = Number.isNaN(moment.getTime()) ? undefined : dateParts(moment.toISOString())
  if (!parts) return undefined
  const fraction = unit === 'seconds' && parts.fraction === '.000' ? '' : parts.fraction
  return { ...parts, separator: ' ', fraction, zone: '' }
}

/** Text without a zone is taken as UTC. A fraction of the unit gives a REAL. */
export function toUnix(parts: DateParts, unit: UnixUnit): bigint | number {
  const { date, time, seconds, fraction, zone } = parts
  const [, sign = '+', hours = '0', minutes = '0'] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? []
  const offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes))
  const milliseconds =
    Date.parse(`${date}T${time || '00:00'}Z`) +
    Number(seconds.slice(1)) * 1000 +
    Math.round(Number(`0${fraction}`) * 1000) -
    offset * 60_000
  const value = unit === 'seconds' ? milliseconds / 1000 : milliseconds
  return Number.isInteger(value) ? BigInt(value) : value
}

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
  return time + seconds <= '24:00:00' && time.slice(3) < '60' && seconds <= ':60'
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

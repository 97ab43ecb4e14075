import { parseNumber } from '@/sql/affinity'
import {
  completeDate,
  dateExists,
  dateParts,
  dateText,
  fromUnix,
  PLAIN_DATE,
  PLAIN_DATETIME,
  toUnix,
  type DateForm,
  type DateParts,
} from './dates'

/** The moment that a date editor's text names, if it names one. */
export function momentOf(text: string, form: DateForm): DateParts | undefined {
  const number = parseNumber(text)
  if (number !== undefined && typeof form === 'string') return fromUnix(number, form)
  const parts = dateParts(text.trim())
  return parts && dateExists(parts) ? parts : undefined
}

/** The text that a column of this form stores for a moment. */
export function storedDate(parts: DateParts, form: DateForm): string {
  return typeof form === 'string'
    ? String(toUnix(parts, form))
    : dateText(completeDate(parts, form))
}

/** The reader's own date, which is what they mean by today. */
export function today(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** The editor's text with another day or time of day. All that is not changed stays as it was. */
export function changeDate(text: string, form: DateForm, change: Partial<DateParts>): string {
  const before = momentOf(text, form) ?? { ...PLAIN_DATE, date: today() }
  const parts = { ...before, ...change }
  if (parts.time && !parts.separator) parts.separator = ' '
  // A Unix time that is being shown as a date goes on being shown as one.
  const spelledOut = typeof form === 'string' && dateParts(text.trim()) !== undefined
  return storedDate(parts, spelledOut ? PLAIN_DATETIME : form)
}

/** The text some days on; an empty one becomes today. */
export function stepDate(text: string, form: DateForm, days: number): string {
  const before = momentOf(text, form)
  if (!before) return text.trim() === '' ? changeDate(text, form, {}) : text
  const day = fromUnix(Date.parse(before.date) + days * 86_400_000, 'milliseconds')
  return day ? changeDate(text, form, { date: day.date }) : text
}

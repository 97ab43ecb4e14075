import {
  completeDate,
  dateExists,
  dateParts,
  dateText,
  PLAIN_DATE,
  type DateParts,
} from '@/sql/column-formats/times/iso-text'
import { partsOf, readingOf } from '@/sql/column-formats/times/moments'
import { NANOSECONDS } from '@/sql/column-formats/times/nanoseconds'

/** The moment that a date editor's text names, if it names one. */
export function momentOf(text: string): DateParts | undefined {
  const parts = dateParts(text.trim())
  return parts && dateExists(parts) ? parts : undefined
}

/** The reader's own date, which is what they mean by today. */
export function today(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** The editor's text with another day or time of day. All that is not changed stays as it was. */
export function changeDate(text: string, form: DateParts, change: Partial<DateParts>): string {
  const before = momentOf(text) ?? { ...PLAIN_DATE, date: today() }
  const parts = { ...before, ...change }
  if (parts.time && !parts.separator) parts.separator = ' '
  return dateText(completeDate(parts, form))
}

/** The text some days on; an empty one becomes today. */
export function stepDate(text: string, form: DateParts, days: number): string {
  const before = momentOf(text)
  if (!before) return text.trim() === '' ? changeDate(text, form, {}) : text
  const midnight = readingOf({ ...PLAIN_DATE, date: before.date })
  const day = partsOf(midnight + BigInt(days) * NANOSECONDS.d)
  return day ? changeDate(text, form, { date: day.date }) : text
}

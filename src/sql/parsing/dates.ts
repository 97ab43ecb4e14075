import type { DateOrder } from '../protocol/transfer'

/** `year-first` is for a year of two digits. One of four shows where it stands. */
export const DATE_ORDERS: readonly DateOrder[] = ['day-first', 'month-first', 'year-first']

const ISO =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?$/
const TIME =
  /(?:T|,? +(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])\.?m\.?)?(?: ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?$/i
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d{1,2})\2 ?(\d{1,2})\.?|年(\d{1,2})月(\d{1,2})日)$/
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/
const DAY_THEN_NAME =
  /^(\d{1,2})(?:st|nd|rd|th|er|\.)?[- /]?(?:de )?(\p{L}{3,})\.?,?[- /]?(?:de )?(\d{4}|\d\d)$/iu
const NAME_THEN_DAY = /^(\p{L}{3,})\.?[- ](\d{1,2})(?:st|nd|rd|th)?,?[- ](\d{4})$/iu
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i
const LONGEST = 60
/** As Excel reads a year of two digits. */
const LAST_YEAR_OF_THIS_CENTURY = 29

let months: Map<string, number> | undefined

function monthNamed(name: string): number {
  months ??= new Map(
    ['nl', 'pt', 'it', 'es', 'fr', 'de', 'en-GB', 'en'].flatMap((locale) =>
      (['long', 'short'] as const).flatMap((month) => {
        const names = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' })
        return Array.from({ length: 12 }, (_, index): [string, number] => [
          names.format(Date.UTC(2000, index)).toLowerCase().replace('.', ''),
          index + 1,
        ])
      }),
    ),
  )
  return months.get(name.toLowerCase()) ?? 0
}

function two(number: number | string): string {
  return String(number).padStart(2, '0')
}

function isoDay(yearText = '', month: number, day: number): string | undefined {
  let year = Number(yearText)
  if (yearText.length === 2) year += year <= LAST_YEAR_OF_THIS_CENTURY ? 2000 : 1900
  const days = new Date(Date.UTC(year, month, 0)).getUTCDate()
  const valid = year >= 1000 && month >= 1 && month <= 12 && day >= 1 && day <= days
  return valid ? `${year}-${two(month)}-${two(day)}` : undefined
}

function readDay(text: string, order: DateOrder): string | undefined {
  let parts = YEAR_LAST.exec(text)
  if (parts) {
    const [, first, mark, second, year = ''] = parts
    // `1.2.10` is a version, and `10-11-12` could start with its year.
    if (year.length === 2 && (mark === '-' || (mark === '.' && text.length < 8))) return undefined
    if (order === 'year-first') {
      const short = first?.length === 2 && year.length === 2
      return short ? isoDay(first, Number(second), Number(year)) : undefined
    }
    const [day, month] = order === 'day-first' ? [first, second] : [second, first]
    return isoDay(year, Number(month), Number(day))
  }
  if ((parts = YEAR_FIRST.exec(text))) {
    return isoDay(parts[1], Number(parts[3] ?? parts[5]), Number(parts[4] ?? parts[6]))
  }
  const named = text.replace(WEEKDAY, '')
  if ((parts = DAY_THEN_NAME.exec(named))) {
    return isoDay(parts[3], monthNamed(parts[2] ?? ''), Number(parts[1]))
  }
  parts = NAME_THEN_DAY.exec(named)
  return parts ? isoDay(parts[3], monthNamed(parts[1] ?? ''), Number(parts[2])) : undefined
}

function readTime(parts: RegExpExecArray): string | undefined {
  const [, hourText, minute = '', second = '00', fraction, half, zone = ''] = parts
  let hour = Number(hourText)
  if (hour > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0)
  const offset = /^[+-]/.test(zone)
    ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`
    : zone && 'Z'
  return `${two(hour)}:${minute}:${second}${fraction ? `.${fraction}` : ''}${offset}`
}

/**
 * A date, with its time if it has one, as ISO text that SQLite's functions read. ISO text stays as
 * it is.
 */
export function readDate(text: string, order: DateOrder): string | undefined {
  if (ISO.test(text)) return text
  if (text.length > LONGEST) return undefined
  const trimmed = text.trim()
  const clock = TIME.exec(trimmed)
  const day = readDay(clock ? trimmed.slice(0, clock.index) : trimmed, order)
  if (!day || !clock) return day
  const time = readTime(clock)
  return time && `${day} ${time}`
}

/** Also reads `24-01-15`, which takes `year-first` to be among the orders that are weighed. */
export function readFileDate(text: string, order: DateOrder): string | undefined {
  const short = text[2] === '-' && /^\d\d-\d\d-\d\d(?![\d-])/.test(text)
  return readDate(short ? text.slice(0, 8).replaceAll('-', '/') + text.slice(8) : text, order)
}

import type { FormatDefinition } from '../column-format'
import { fractionText, fromNanoseconds, NANOSECONDS, toNanoseconds } from '../times/nanoseconds'
import { numeric } from './numeric'
import { typedNumber, type Numeric } from './typed-number'

const CLOCK = /^(?:(\d+) ?d )?(?:(\d+):(?=\d\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/
const PART = /(\d+(?:[.,]\d+)?) ?(ms|[µu]s|ns|d|h|min|m|s) ?/g
const UNITS: Readonly<Record<string, bigint>> = {
  ...NANOSECONDS,
  min: NANOSECONDS.m,
  us: NANOSECONDS.µs,
}

function clockText(nanoseconds: bigint, digits: number): string {
  if (nanoseconds < 0n) return `-${clockText(-nanoseconds, digits)}`
  const { d, h, m, s } = NANOSECONDS
  const two = (count: bigint): string => String(count).padStart(2, '0')
  const days = nanoseconds / d
  const hours = (nanoseconds % d) / h
  const rest = `${two((nanoseconds % h) / m)}:${two((nanoseconds % m) / s)}`
  return `${days > 0n ? `${days}d ${two(hours)}` : hours}:${rest}${fractionText(nanoseconds % s, digits)}`
}

/** `1:02:03.5`, `4:05` for minutes and seconds, `2d 03:00:00` or `1h 30m`. */
function readSpan(text: string): bigint | undefined {
  if (text.startsWith('-')) {
    const span = readSpan(text.slice(1))
    return span === undefined ? undefined : -span
  }
  const [clock, days = 0, hours = 0, minutes, seconds] = CLOCK.exec(text) ?? []
  const spelled = clock ? `${days}d${hours}h${minutes}m${seconds}s` : text
  if (spelled === '' || spelled.replace(PART, '') !== '') return undefined
  return [...spelled.matchAll(PART)].reduce(
    (sum, [, count = '', unit = '']) =>
      sum + toNanoseconds(Number(count.replace(',', '.')), UNITS[unit] ?? 0n),
    0n,
  )
}

export const duration: FormatDefinition = {
  title: 'Duration',
  family: 'Numbers',
  options: { unit: 's' },
  create(spec) {
    const { unit = 's' } = spec
    const spell = (digits: number) => (count: Numeric) =>
      clockText(toNanoseconds(count, NANOSECONDS[unit]), digits)
    return numeric(spec, {
      label: `duration in ${unit}`,
      show: spell(3),
      text: spell(9),
      read(text, amongCommas) {
        const span = readSpan(text.trim())
        return span === undefined
          ? typedNumber(text, amongCommas)
          : fromNanoseconds(span, NANOSECONDS[unit])
      },
    })
  },
}

import { dateParts, type DateParts } from './iso-text'
import { floorTo, fractionText, NANOSECONDS } from './nanoseconds'

// A moment is nanoseconds since 1970 in UTC. A clock's reading is counted the same way, as if in UTC.

const { ms, s, m, d } = NANOSECONDS

/** What a clock and a calendar say, whatever their zone. */
export function readingOf({ date, time, seconds, fraction }: DateParts): bigint {
  const minute = BigInt(Date.parse(`${date}T${time || '00:00'}Z`)) * ms
  return minute + BigInt(seconds.slice(1)) * s + BigInt(fraction.slice(1, 10).padEnd(9, '0'))
}

/** Undefined outside the years 0 to 9999. */
export function partsOf(reading: bigint, digits = 9): DateParts | undefined {
  const second = floorTo(reading, s)
  const date = new Date(Number(second / ms))
  const parts = Number.isNaN(date.getTime()) ? undefined : dateParts(date.toISOString())
  return (
    parts && {
      ...parts,
      separator: ' ',
      fraction: fractionText(reading - second, digits),
      zone: '',
    }
  )
}

/** How far ahead of UTC a text's zone is. */
export function zoneOffset(zone: string): bigint {
  const [, sign = '+', hours = '0', minutes = '0'] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? []
  return BigInt(`${sign}1`) * (BigInt(hours) * 60n + BigInt(minutes)) * m
}

/** How far ahead of UTC this device's clock is at a moment. */
export function localOffset(moment: bigint): bigint {
  const minutes = new Date(Number(moment / ms)).getTimezoneOffset()
  return Number.isNaN(minutes) ? 0n : BigInt(Math.round(-minutes * 60)) * s
}

/**
 * The moments at which the local clock gives a reading, the earliest first. Where the clock is put
 * back there are two, and where it is put forward there is none.
 */
export function localMoments(reading: bigint): bigint[] {
  const offsets = new Set([localOffset(reading - d), localOffset(reading + d)])
  return [...offsets]
    .filter((offset) => localOffset(reading - offset) === offset)
    .map((offset) => reading - offset)
}

/** The first moment from which the local clock gives this reading or a later one. */
export function localStart(reading: bigint): bigint {
  return localMoments(reading)[0] ?? reading - localOffset(reading - d)
}

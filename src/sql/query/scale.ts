import { parseNumber } from '../affinity'
import type { Value } from '../value'

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/

/** A number, or text that spells one. */
export function numberOf(value: Value): bigint | number | undefined {
  const number = typeof value === 'string' ? parseNumber(value) : value
  if (typeof number === 'bigint') return number
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined
}

/** Where a value lies on an axis. As in SQLite, a time without a zone is in UTC. */
export function placeOn(scale: 'number' | 'time', value: Value): number | undefined {
  if (scale === 'number') {
    const number = numberOf(value)
    return number === undefined ? undefined : Number(number)
  }
  const [, day, time = '00:00', zone = 'Z'] =
    (typeof value === 'string' && ISO_TIME.exec(value)) || []
  const milliseconds = day ? Date.parse(`${day}T${time}${zone}`) : NaN
  return Number.isNaN(milliseconds) ? undefined : milliseconds
}

import { parseNumber } from '../affinity'
import type { ColumnFormat } from '../column-formats/column-format'
import type { Value } from '../value'

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/

/** A number, or text that spells one. */
export function numberOf(value: Value): bigint | number | undefined {
  const number = typeof value === 'string' ? parseNumber(value) : value
  if (typeof number === 'bigint') return number
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined
}

/**
 * Where a value lies on an axis. An axis of times is drawn as UTC, so a time that its format shows
 * as local lies where that clock's reading would in UTC.
 */
export function placeOn(
  scale: 'number' | 'time',
  value: Value,
  format?: ColumnFormat,
): number | undefined {
  if (scale === 'number') {
    const number = numberOf(value)
    return number === undefined ? undefined : Number(number)
  }
  if (format?.timeOf) return format.timeOf(value)
  const text = (format?.spec.localTime && format.show?.(value)?.text) || value
  const [, day, time = '00:00', zone = 'Z'] =
    (typeof text === 'string' && ISO_TIME.exec(text)) || []
  const milliseconds = day ? Date.parse(`${day}T${time}${zone}`) : NaN
  return Number.isNaN(milliseconds) ? undefined : milliseconds
}

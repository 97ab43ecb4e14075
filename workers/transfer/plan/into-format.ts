import { uuidBytes } from '@/sql/column-formats/blobs/uuid-text'
import { isDoubt, type FormatSpec } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import { typedDates } from '@/sql/column-formats/times/typed-date'
import type { Converter } from './convert'

/** Stores a date or a UUID as a typed one is, where its column keeps those as numbers or as bytes. */
export function intoFormat(convert: Converter, spec: FormatSpec | undefined): Converter {
  const format = spec && formatOf({ ...spec, storedValues: false })
  const holdsBytes = format?.isUuid && spec?.example instanceof Uint8Array
  if (!format?.timeOf && !holdsBytes) return convert
  const suits = (text: string): unknown =>
    holdsBytes ? uuidBytes(text) : text === 'none' || typedDates(text).some(({ lasts }) => !lasts)
  return (field) => {
    const value = convert(field)
    if (typeof value !== 'string' || !suits(value)) return value
    const parsed = format?.parse?.(value, null)
    return isDoubt(parsed) ? undefined : parsed
  }
}

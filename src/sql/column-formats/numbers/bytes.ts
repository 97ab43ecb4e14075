import { formatBytes } from '../../quantities'
import type { FormatDefinition } from '../column-format'
import { mapNumber, numeric, type NumberReader } from './numeric'
import { typedNumber } from './typed-number'

const read: NumberReader = (text, amongCommas) => {
  const [, digits, prefix, binary] = /^(.*?\d)\s*(?:([kmgt])(i)?b?|b|bytes?)\s*$/i.exec(text) ?? []
  const size = typedNumber(digits ?? text, amongCommas)
  if (!prefix) return size
  const unit = (binary ? 1024 : 1000) ** ('kmgt'.indexOf(prefix.toLowerCase()) + 1)
  return mapNumber(size, (number) => Math.round(Number(number) * unit))
}

export const bytes: FormatDefinition = {
  title: 'Size in bytes',
  family: 'Numbers',
  create: (spec) =>
    numeric(spec, {
      label: 'bytes',
      show: (size) => (size >= 0 ? formatBytes(Number(size)) : undefined),
      read,
    }),
}

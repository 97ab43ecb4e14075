import type { FormatDefinition } from '../column-format'
import { numeric } from './numeric'
import { typedNumber } from './typed-number'

export const currency: FormatDefinition = {
  title: 'Currency',
  family: 'Numbers',
  options: { currency: 'USD' },
  create(spec) {
    const { currency: code = '' } = spec
    const money = new Intl.NumberFormat('en-US', { style: 'currency', currency: code })
    const sign = money.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? code
    return numeric(spec, {
      label: code,
      show: money.format,
      read: (text, amongCommas) =>
        typedNumber(text.replace(code, '').replace(sign, '').replace(/^-\s+/, '-'), amongCommas),
    })
  },
}

import { plural } from '../../quantities'
import type { FormatDefinition } from '../column-format'
import { numeric } from './numeric'

export const fixed: FormatDefinition = {
  title: 'Fixed decimals',
  family: 'Numbers',
  options: { decimals: 2 },
  create(spec) {
    const { decimals = 0 } = spec
    const { format } = new Intl.NumberFormat('en-US', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    })
    return numeric(spec, { label: plural(decimals, 'decimal'), show: format })
  },
}

import type { FormatDefinition } from '../column-format'
import { isNumber, share } from '../evidence'
import { numeric } from './numeric'

/** Numbers with all their digits. */
export const number: FormatDefinition = {
  title: 'Number',
  family: 'Numbers',
  showsStored: true,
  detect({ declaredType, affinity, values }) {
    const isDeclared =
      affinity === 'integer' || affinity === 'real' || /^(num|dec|money)/i.test(declaredType)
    const numbers = share(values, isNumber)
    // A lone `n/a` does not make a column of text, but SQLite lets a type be no more than a word.
    const holdsNumbers = isDeclared ? values.length < 3 || numbers >= 0.5 : numbers === 1
    return holdsNumbers ? 'fallback' : undefined
  },
  create: (spec) => numeric(spec, { label: '' }),
}

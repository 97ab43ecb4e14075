import { isClipped, type Cell } from '../value'
import type { FormatDefinition } from './column-format'
import { isNumber } from './evidence'

const LONG_TEXT = 100

function isLong(value: Cell): boolean {
  return typeof value === 'string'
    ? value.length > LONG_TEXT || /[\r\n]/.test(value)
    : isClipped(value) && typeof value.prefix === 'string'
}

/** Text, or a mixture of anything. Each value is what it is stored as. */
export const text: FormatDefinition = {
  title: 'Text, or any value as it is stored',
  family: 'Text',
  showsStored: true,
  detect: () => 'fallback',
  // A column with no affinity mixes anything, so its other cells say little about one.
  learn: ({ values, affinity }) =>
    (affinity === 'blob' ? values.slice(0, 1) : values).some(isLong) ? { example: '\n' } : {},
  create: ({ example = null, affinity }) => ({
    label: '',
    editor(like) {
      if (isNumber(like)) return { kind: 'number' }
      const tellsMore = like !== null && affinity === 'blob'
      return { kind: isLong(like) || (!tellsMore && isLong(example)) ? 'multiline' : 'text' }
    },
  }),
}

import { isDoubt, type FormatDefinition } from '../column-format'
import { quoted } from '../parse-input'
import { mapNumber, numeric, type NumberReader } from './numeric'
import { shifted, typedNumber, type Numeric } from './typed-number'

/** A hundred times a larger number would lose digits. */
const EXACT = 1e13

const asShown: NumberReader = (text, amongCommas) =>
  mapNumber(typedNumber(text.replace(/\s*%\s*$/, ''), amongCommas), (number) => shifted(number, -2))

const read: NumberReader = (text, amongCommas) => {
  const bare = text.includes('%') ? undefined : typedNumber(text, amongCommas)
  if (bare === undefined || isDoubt(bare) || Number(bare) === 0) return asShown(text, amongCommas)
  return {
    reason: `${quoted(text)} has no percent sign.`,
    readings: [
      { way: 'As a percentage', value: shifted(bare, -2) },
      { way: 'As the stored fraction', value: bare },
    ],
  }
}

/** A fraction, so that 0.25 is 25%. */
export const percent: FormatDefinition = {
  title: 'Percent',
  family: 'Numbers',
  options: { decimals: 1 },
  create(spec) {
    const { format } = new Intl.NumberFormat('en-US', {
      style: 'percent',
      minimumFractionDigits: spec.decimals,
      maximumFractionDigits: spec.decimals,
    })
    const text = (number: Numeric): string | undefined =>
      Math.abs(Number(number)) < EXACT ? `${shifted(number, 2)}%` : undefined
    return numeric(spec, { label: 'percent', show: format, text, read, readOperand: asShown })
  },
}

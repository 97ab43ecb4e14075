import { parseNumber } from '../../affinity'
import { readNumberLoosely } from '../../parsing/numbers'
import { quoted } from '../parse-input'
import type { Doubt } from '../column-format'

export type Numeric = bigint | number

/** Such as `$` or `R$`, before the digits or after them. */
const CURRENCY = /[A-Z]{0,3}\p{Sc}\s*(?=[-−+(]?[.,]?\d)|(?<=\d)\s*\p{Sc}(?=[-)]?$)/u

function underEachMark(text: string): [point: Numeric | undefined, comma: Numeric | undefined] {
  const digits = text.trim().replace(CURRENCY, '')
  return [readNumberLoosely(digits, '.', true), readNumberLoosely(digits, ',', true)]
}

/** Whether the text is a number only with a decimal comma. */
export function needsComma(text: string): boolean {
  if (!/[,，]/.test(text)) return false
  const [point, comma] = underEachMark(text)
  return point === undefined && comma !== undefined
}

/**
 * A number as a person types it, with either decimal mark, grouping or a currency sign. `1.234` is
 * read as the grid shows it, unless it came along with decimal commas.
 */
export function typedNumber(text: string, amongCommas = false): Numeric | Doubt | undefined {
  if (/^-?Inf$/.test(text)) return text === 'Inf' ? Infinity : -Infinity
  const plain = parseNumber(text)
  if (plain !== undefined && !amongCommas) return plain
  const [point, comma] = underEachMark(text)
  if (point === undefined || comma === undefined || Number(point) === Number(comma)) {
    return plain ?? point ?? comma
  }
  return {
    reason: `${quoted(text)} can be read in two ways.`,
    readings: [
      { way: 'As in 1,000.5', value: point },
      { way: 'As in 1.000,5', value: comma },
    ],
  }
}

/** Multiplies by a power of ten in decimal, so that 7% is 0.07 and not 0.07000000000000002. */
export function shifted(number: Numeric, places: number): Numeric {
  const power = 10n ** BigInt(Math.abs(places))
  if (typeof number === 'bigint' && places >= 0) return number * power
  if (typeof number === 'bigint' && number % power === 0n) return number / power
  const [digits, exponent = '0'] = String(number).split('e')
  return Number.isFinite(Number(number)) ? Number(`${digits}e${Number(exponent) + places}`) : number
}

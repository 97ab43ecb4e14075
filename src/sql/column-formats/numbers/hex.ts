import type { FormatDefinition } from '../column-format'
import { quoted } from '../parse-input'
import { numeric, type NumberReader } from './numeric'
import { typedNumber, type Numeric } from './typed-number'

/** A negative number is written in two's complement, as SQLite reads `0xFFFFFFFFFFFFFFFF`. */
function spell(number: Numeric): string | undefined {
  if (typeof number !== 'bigint') return undefined
  return `0x${BigInt.asUintN(64, number).toString(16).toUpperCase()}`
}

const read: NumberReader = (text) => {
  const [, prefix, digits] = /^(0x)?([\da-f]{1,16})$/i.exec(text.trim()) ?? []
  if (digits === undefined) return typedNumber(text)
  const value = BigInt.asIntN(64, BigInt(`0x${digits}`))
  if (prefix || /\D/.test(digits) || value === BigInt(digits)) return value
  return {
    reason: `${quoted(text)} has no 0x before it.`,
    readings: [
      { way: 'As hexadecimal', value },
      { way: 'As decimal', value: BigInt(digits) },
    ],
  }
}

const readOperand: NumberReader = (text) => read(/^\d+$/.test(text) ? `0x${text}` : text)

export const hex: FormatDefinition = {
  title: 'Hexadecimal',
  family: 'Numbers',
  create: (spec) => numeric(spec, { label: 'hex', show: spell, text: spell, read, readOperand }),
}

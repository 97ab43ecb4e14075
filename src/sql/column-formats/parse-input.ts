import { applyAffinity, parseNumber, type Affinity } from '../affinity'
import { fromHex, isClipped, storageClass, valueText, type Cell, type Value } from '../value'
import type { Doubt } from './column-format'

function parseBlob(text: string): Uint8Array | undefined {
  const hex = /^x'([\da-f]*)'$/i.exec(text.trim())?.[1]
  return hex !== undefined && hex.length % 2 === 0 ? fromHex(hex) : undefined
}

function parseInfinity(text: string): number | undefined {
  if (text === 'Inf') return Infinity
  return text === '-Inf' ? -Infinity : undefined
}

function isTextOf(text: string, value: Value): boolean {
  // The length is compared first, so that a large blob is not spelled out in vain.
  if (value instanceof Uint8Array && text.length !== value.length * 2 + 3) return false
  return text === valueText(value)
}

/**
 * The value that a text spells as it is stored. It follows the column's affinity; where there is
 * none it keeps the storage class of `original`. Clearing a cell that holds no text gives NULL.
 */
export function parseInput(text: string, affinity: Affinity, original: Cell = null): Value {
  if (!isClipped(original) && isTextOf(text, original)) return original

  const before = storageClass(original)
  const mayBeBlob = before === 'blob' || (affinity === 'blob' && before !== 'text')
  const blob = mayBeBlob ? parseBlob(text) : undefined
  if (blob) return blob
  if (affinity === 'text' || (affinity === 'blob' && before === 'text')) return text
  if (text === '') return null
  if (affinity !== 'blob') return parseInfinity(text) ?? applyAffinity(text, affinity)

  const number = parseInfinity(text) ?? parseNumber(text)
  if (number === undefined) return text
  if (before === 'real') return Number(number)
  if (before === 'integer') return number
  // With no class to keep, `007` is a code and `7` a number.
  return /^(\s|\+|-?0\d)|^-?\d{19,}$/.test(text) && valueText(number) !== text ? text : number
}

/** Text that is not what its column holds goes in only if the user insists. */
export function misfit(reason: string, text: string, affinity: Affinity): Doubt {
  const value = applyAffinity(text, affinity === 'blob' ? 'numeric' : affinity)
  const way = typeof value === 'string' ? 'Keep as text' : 'Keep as a number'
  return { reason, readings: [{ way, value }] }
}

const QUOTED_CHARACTERS = 40

/** A user's text, for a message. */
export function quoted(text: string): string {
  const start = [...text.slice(0, QUOTED_CHARACTERS * 2)].slice(0, QUOTED_CHARACTERS).join('')
  return `“${start}${start.length < text.length ? '…' : ''}”`
}

import { applyAffinity, parseNumber } from '@/sql/affinity'
import { isDeferred, type Edit } from '@/sql/edit'
import { fromHex, isClipped, storageClass, valueText, type Cell, type Value } from '@/sql/value'
import type { ModelColumn } from '../rows/model'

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
 * The value that typed or pasted text stands for. It follows the column's affinity; where there is
 * none it keeps the storage class of `original`. Clearing a cell that holds no text gives NULL.
 */
export function parseInput(
  text: string,
  column: Pick<ModelColumn, 'affinity'>,
  original: Cell | Edit = null,
): Edit {
  if (isDeferred(original)) return text === '' ? original : parseInput(text, column)
  if (!isClipped(original) && isTextOf(text, original)) return original

  const { affinity } = column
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

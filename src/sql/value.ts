/**
 * One JavaScript type for each storage class: INTEGER is `bigint`, REAL `number`, TEXT `string`
 * (see `text-bytes.ts` for invalid UTF-8) and BLOB `Uint8Array`.
 */
export type Value = null | bigint | number | string | Uint8Array

export type StorageClass = 'null' | 'integer' | 'real' | 'text' | 'blob'

/** The start of a long text or blob. It is never written, copied or exported. */
export interface Clipped {
  readonly prefix: string | Uint8Array
  /** The length of the whole value. */
  readonly bytes: number
}

/** A value as a grid fetches it. */
export type Cell = Value | Clipped

export const MIN_INTEGER = -(2n ** 63n)
export const MAX_INTEGER = 2n ** 63n - 1n

export function isClipped(cell: unknown): cell is Clipped {
  return typeof cell === 'object' && cell !== null && 'prefix' in cell
}

export function storageClass(cell: Cell): StorageClass {
  if (cell === null) return 'null'
  if (typeof cell === 'bigint') return 'integer'
  if (typeof cell === 'number') return 'real'
  if (typeof cell === 'string') return 'text'
  return isClipped(cell) ? storageClass(cell.prefix) : 'blob'
}

/** Exact: the same storage class and the same content, with no collation or affinity. */
export function sameCell(a: Cell, b: Cell): boolean {
  if (a === b) return true
  if (a instanceof Uint8Array && b instanceof Uint8Array) {
    return a.length === b.length && a.every((byte, index) => byte === b[index])
  }
  return isClipped(a) && isClipped(b) && a.bytes === b.bytes && sameCell(a.prefix, b.prefix)
}

/** The shortest digits that read back as the same REAL, and never as an INTEGER. */
export function formatReal(real: number): string {
  if (!Number.isFinite(real)) return real > 0 ? 'Inf' : '-Inf'
  if (Object.is(real, -0)) return '-0.0'
  const digits = String(real)
  return /[.e]/.test(digits) ? digits : `${digits}.0`
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => HEX_PAIRS[byte]).join('')
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from({ length: hex.length / 2 }, (_, index) =>
    Number.parseInt(hex.slice(index * 2, index * 2 + 2), 16),
  )
}

/** A value as plain text, where the medium has no types: NULL is empty and a blob is `x'…'`. */
export function valueText(value: Value): string {
  if (value === null) return ''
  if (typeof value === 'number') return formatReal(value)
  return value instanceof Uint8Array ? `x'${toHex(value)}'` : String(value)
}

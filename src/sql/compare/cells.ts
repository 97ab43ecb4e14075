import { encodeText } from '../text-bytes'
import { formatReal, fromHex, isClipped, toHex, valueText, type Cell, type Value } from '../value'

const CLIP_LENGTH = 400

/** As much of a value as a list of rows shows. */
export function clip(value: Value): Cell {
  if (typeof value !== 'string' && !(value instanceof Uint8Array)) return value
  if (value.length <= CLIP_LENGTH) return value
  const bytes = typeof value === 'string' ? encodeText(value).length : value.length
  return { prefix: value.slice(0, CLIP_LENGTH), bytes }
}

/** Text is quoted, so that `'4'` and `4` differ. */
export function describeCell(cell: Cell): string {
  if (isClipped(cell)) return `${describeCell(cell.prefix)}…`
  if (cell === null) return 'NULL'
  return typeof cell === 'string' ? `'${cell}'` : valueText(cell)
}

type Packed = null | string | readonly [prefix: string, bytes: number]

function packValue(value: Exclude<Value, null>): string {
  if (typeof value === 'string') return `t${value}`
  if (typeof value === 'bigint') return `i${value}`
  return typeof value === 'number' ? `r${formatReal(value)}` : `b${toHex(value)}`
}

function unpackValue(packed: string): Exclude<Value, null> {
  const text = packed.slice(1)
  if (packed.startsWith('t')) return text
  if (packed.startsWith('i')) return BigInt(text)
  return packed.startsWith('r') ? Number(text.replace('Inf', 'Infinity')) : fromHex(text)
}

/** A row as one exact text, so that a table of any width fits one column. */
export function packRow(row: readonly Cell[]): string {
  const pack = (cell: Cell): Packed => {
    if (cell === null) return null
    return isClipped(cell) ? [packValue(cell.prefix), cell.bytes] : packValue(cell)
  }
  return JSON.stringify(row.map(pack))
}

export function unpackRow(text: string): Cell[] {
  return (JSON.parse(text) as Packed[]).map((cell) => {
    if (cell === null) return null
    if (typeof cell === 'string') return unpackValue(cell)
    return { prefix: unpackValue(cell[0]) as string | Uint8Array, bytes: cell[1] }
  })
}

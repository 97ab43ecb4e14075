import type { ModelColumn } from '@/models/rows/model'
import { DEFAULT, isDeferred, type Edit } from '@/sql/edit'
import { fromHex, toHex } from '@/sql/value'

/** A clipboard flavour beside the plain text, which keeps each value's storage class. */
export const EXACT_TYPE = 'application/x-litedesk-cells'

/** The first letter gives the kind. */
function encode(value: Edit): string {
  if (value === null) return 'n'
  if (isDeferred(value)) return 'd'
  if (typeof value === 'bigint') return `i${value}`
  if (typeof value === 'number') return Object.is(value, -0) ? 'r-0' : `r${value}`
  return typeof value === 'string' ? `t${value}` : `b${toHex(value)}`
}

function decode(cell: unknown): Edit {
  const [kind, rest] = typeof cell === 'string' ? [cell[0], cell.slice(1)] : ['', '']
  if (kind === 'n') return null
  if (kind === 'd') return DEFAULT
  if (kind === 'i') return BigInt(rest)
  if (kind === 'r') return Number(rest)
  if (kind === 't') return rest
  if (kind === 'b') return fromHex(rest)
  throw new Error('The clipboard holds cells in a form that this version cannot read.')
}

/** JSON escapes NULs, line ends and lone surrogates, none of which a clipboard would keep. */
export function exactLine(values: readonly Edit[]): string {
  return JSON.stringify(values.map(encode))
}

/** What the values of a copied column meant there. */
export interface CopiedColumn {
  readonly format: string
  readonly refers: boolean
}

/** The first line of an exact copy. */
export function exactHeading(columns: readonly ModelColumn[]): string {
  const copied = columns.map(({ format, relation }): CopiedColumn => ({
    format: format.spec.name,
    refers: relation !== undefined,
  }))
  return JSON.stringify({ columns: copied })
}

export function parseExact(text: string): { columns: readonly CopiedColumn[]; rows: Edit[][] } {
  const lines = text.split('\n').map((line) => JSON.parse(line) as unknown)
  // A copy that was made before an update has no heading.
  const heading = Array.isArray(lines[0])
    ? undefined
    : (lines.shift() as { columns?: CopiedColumn[] } | null)
  return { columns: heading?.columns ?? [], rows: lines.map((line) => [line].flat().map(decode)) }
}

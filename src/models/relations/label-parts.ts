import { isNumber, share } from '@/sql/column-formats/evidence'
import type { Column, TableInfo } from '@/sql/schema'
import { isClipped, valueText, type Cell } from '@/sql/value'
import type { Sample } from '../columns/samples'
import { plainName, rankOf, RANK } from './label-names'

/** A column that a person can read, with what a sample says of it. */
export interface LabelPart {
  readonly name: string
  readonly rank: number
  readonly isTime: boolean
  /** One for each row of the sample; empty for NULL. */
  readonly texts: readonly string[]
  /** The share of the rows that have a value, and the share of those values that differ. */
  readonly filled: number
  readonly distinct: number
  /** Of the median value. */
  readonly length: number
}

const LONG_TEXT = 80
/** A title or an address may run longer than other text, and still name its row. */
const LONG_NAME = 160
const STRUCTURED = /^\s*(\{\s*["}]|\[\s*([[{"\]]|[-\d.,\s]+\]\s*$)|<[?!a-z][^]*>|a:\d+:\{)/i
const HASH =
  /^\S{0,12}([\da-f]{20}|[\da-f]{8}(-[\da-f]{4}){3})\S*$|^\S{0,16}\$\S*\$\S{16,}$|^eyJ\S{20}/i
const NUMBERING = /(?<!phone|fax|house|version|line|page)(number|num|code)$|^no$/
/** Such a time says when a program last touched the row, and nothing of what the row is. */
const UPKEEP = /updat|modif|^mod$|mtime|chang|sync|last|expir|delet|access/

/** Letters of both cases and digits, which take turns more often than in any word or product code. */
function isRandom(text: string): boolean {
  if (!/^[!-~]{10,}$/.test(text) || /:\/\/|@.*\.|\.\w{2,4}$/.test(text)) return false
  const turns = text.match(/[a-z](?=[A-Z\d])|\d(?=[a-zA-Z])|[A-Z](?=\d)|[A-Z]{2}(?=[a-z])/g) ?? []
  return /[a-z]/.test(text) && turns.length >= Math.max(3, text.length / 5)
}

function isOpaque(cell: Cell, rank: number): boolean {
  if (typeof cell !== 'string') return !isNumber(cell)
  return STRUCTURED.test(cell) || HASH.test(cell) || (rank < RANK.qualified && isRandom(cell))
}

export function distinctShare(texts: readonly string[]): number {
  return new Set(texts).size / (texts.length || 1)
}

/** Undefined for a column that is empty, or holds blobs, hashes, JSON, long texts or mere quantities. */
export function labelPart(
  table: TableInfo,
  column: Column,
  sample: Sample,
  isTime: boolean,
): LabelPart | undefined {
  const { name } = column
  const index = table.columns.indexOf(column)
  const cells = sample.map((row) => row[index] ?? null)
  const isBlank = (cell: Cell): boolean =>
    cell === null || (typeof cell === 'string' && cell.trim() === '') || (isTime && cell === 0n)
  const values = cells.filter((cell) => !isBlank(cell))
  const rank = rankOf(table, name)
  if (values.length === 0 || share(values, (cell) => isOpaque(cell, rank)) > 0.3) return undefined
  const plain = plainName(table, name)
  const isNumbering = NUMBERING.test(plain) && !values.some((cell) => typeof cell === 'number')
  const isQuantity = share(values, isNumber) > 0.5 && rank < RANK.name && !isNumbering
  if (isTime ? UPKEEP.test(plain) : isQuantity) return undefined

  const texts = cells.map((cell) => (isBlank(cell) || isClipped(cell) ? '' : valueText(cell)))
  const present = texts.filter((text) => text !== '')
  const length = present.map((text) => text.length).sort((a, b) => a - b)[present.length >> 1] ?? 0
  const mayBeLong = rank >= RANK.qualified || /ur[li]$|path$/.test(plain)
  if (length > (mayBeLong ? LONG_NAME : LONG_TEXT)) return undefined
  if (share(present, (text) => text.trim().includes('\n')) > 0.5) return undefined
  const filled = present.length / texts.length
  return { name, rank, isTime, texts, filled, distinct: distinctShare(present), length }
}

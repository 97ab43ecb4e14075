import { isDeferred, type Edit } from '@/sql/edit'
import { isClipped, valueText, type Cell } from '@/sql/value'
import type { ColumnSettings } from '../rows/column-layout'
import type { ModelCell, ModelColumn } from '../rows/model'
import { dateText, fromUnix } from './dates'
import { imageExtension, imageType } from './image-type'

/**
 * The text of `null`, `empty`, `default`, `required` and `blob` describes the value and is not the value: show
 * it in another style, so that NULL and the word "NULL" differ.
 */
export type DisplayKind =
  | 'null'
  | 'empty'
  | 'default'
  | 'required'
  | 'blob'
  | 'number'
  | 'text'
  | 'date'
  | 'link'
  | 'dangling'

export interface Display {
  /** One line of plain text. */
  readonly text: string
  readonly kind: DisplayKind
  /** For a `link`, whose text is its parent's label: the key that the cell stores. */
  readonly key?: string
}

const MAX_CHARACTERS = 300
const MAX_HEX_BYTES = 16
const UNSEEN = /\r\n|[\p{Cc}\p{Cs}\ufeff]/gu
const CONTROL_PICTURES = 0x2400

function mark(unseen: string): string {
  if (unseen === '\t') return '⇥'
  if (unseen === '\ufeff') return '‹BOM›'
  if (/[\r\n]/.test(unseen)) return '↵'
  const code = unseen.charCodeAt(0)
  return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd'
}

function oneLine(text: string, clipped = false): string {
  if (text.length <= MAX_CHARACTERS) return text.replace(UNSEEN, mark) + (clipped ? '…' : '')
  return oneLine(text.slice(0, MAX_CHARACTERS).replace(/[\ud800-\udbff]$/, ''), true)
}

function blobText(start: Uint8Array, length: number): string {
  if (length <= MAX_HEX_BYTES) return valueText(start)
  const image = imageType(start)
  const what = image ? `${imageExtension(image).toUpperCase()} image` : 'BLOB'
  return `${what}, ${length.toLocaleString('en-US')} bytes`
}

/** A value that stands outside any model's row. */
export function displayValue(value: Cell | Edit, settings: ColumnSettings = {}): Display {
  if (value === null) return { text: 'NULL', kind: 'null' }
  if (value === '') return { text: 'empty', kind: 'empty' }
  if (typeof value === 'string') return { text: oneLine(value), kind: 'text' }
  if (value instanceof Uint8Array) return { text: blobText(value, value.length), kind: 'blob' }
  if (isDeferred(value)) {
    return { text: value.pending === 'default' ? 'default' : 'new', kind: 'default' }
  }
  if (isClipped(value)) {
    return typeof value.prefix === 'string'
      ? { text: oneLine(value.prefix, true), kind: 'text' }
      : { text: blobText(value.prefix, value.bytes), kind: 'blob' }
  }
  const date = settings.timestamp && fromUnix(value, settings.timestamp)
  return date ? { text: dateText(date), kind: 'date' } : { text: valueText(value), kind: 'number' }
}

/** The one way a cell is shown, in any view. */
export function displayCell(
  cell: Pick<ModelCell, 'value' | 'link'>,
  column?: Pick<ModelColumn, 'relation' | 'required'>,
  settings?: ColumnSettings,
): Display {
  const shown = displayValue(cell.value, settings)
  if (column?.required && isDeferred(cell.value) && cell.value.pending === 'default') {
    return { text: 'required', kind: 'required' }
  }
  if (!cell.link || !column?.relation) return shown
  if ('dangling' in cell.link) return { text: shown.text, kind: 'dangling' }
  const label = oneLine(cell.link.label)
  if (label === '' || label === shown.text) return { text: shown.text, kind: 'link' }
  return { text: label, kind: 'link', key: shown.text }
}

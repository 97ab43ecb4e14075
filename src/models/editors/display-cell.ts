import { describeBlob, rawBlob } from '@/sql/column-formats/blobs/describe-blob'
import type { ColumnFormat, Shown } from '@/sql/column-formats/column-format'
import { isDeferred, type Edit } from '@/sql/edit'
import { isClipped, valueText, type Cell } from '@/sql/value'
import type { ModelCell, ModelColumn } from '../rows/model'

/**
 * The text of `null`, `empty`, `default`, `required`, `none` and `blob` describes the value and is not
 * the value: show it in another style, so that NULL and the word "NULL" differ.
 */
export type DisplayKind =
  Shown['kind'] | 'null' | 'empty' | 'default' | 'required' | 'link' | 'dangling'

export interface Display {
  /** One line of plain text. */
  readonly text: string
  readonly kind: DisplayKind
  /** For a `link`, whose text is its parent's label: the key that the cell stores. */
  readonly key?: string
}

const MAX_CHARACTERS = 300
const UNSEEN = /\r\n|[\p{Cc}\p{Cs}\ufeff\u202d\u202e]/gu
const CONTROL_PICTURES = 0x2400

function mark(unseen: string): string {
  if (unseen === '\t') return '⇥'
  if (unseen === '\ufeff') return '‹BOM›'
  // An override would show `gpj.exe` as `exe.jpg`.
  if (unseen === '\u202d') return '‹LRO›'
  if (unseen === '\u202e') return '‹RLO›'
  if (/[\r\n]/.test(unseen)) return '↵'
  const code = unseen.charCodeAt(0)
  return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd'
}

function oneLine(text: string, clipped = false): string {
  if (text.length <= MAX_CHARACTERS) return text.replace(UNSEEN, mark) + (clipped ? '…' : '')
  return oneLine(text.slice(0, MAX_CHARACTERS).replace(/[\ud800-\udbff]$/, ''), true)
}

/** A value under a format, or as it is stored where there is none or it does not fit. */
export function displayValue(value: Cell | Edit, format?: ColumnFormat): Display {
  if (value === null) return { text: 'NULL', kind: 'null' }
  if (value === '') return { text: 'empty', kind: 'empty' }
  if (isDeferred(value)) {
    return { text: value.pending === 'default' ? 'default' : 'new', kind: 'default' }
  }
  const shown = format?.show?.(value)
  if (shown)
    return shown.kind === 'text' || shown.kind === 'blob'
      ? { ...shown, text: oneLine(shown.text) }
      : shown
  const start = isClipped(value) ? value.prefix : value
  if (typeof start === 'string') return { text: oneLine(start, start !== value), kind: 'text' }
  if (!(start instanceof Uint8Array)) return { text: valueText(start), kind: 'number' }
  const describe = format?.spec.storedValues ? rawBlob : describeBlob
  const { text } = describe(start, isClipped(value) ? value.bytes : start.length)
  return { text: oneLine(text), kind: 'blob' }
}

/** The one way a cell is shown, in any view. */
export function displayCell(
  cell: Pick<ModelCell, 'value' | 'link'>,
  column?: Pick<ModelColumn, 'relation' | 'required' | 'format'>,
): Display {
  const shown = displayValue(cell.value, column?.format)
  if (column?.required && isDeferred(cell.value) && cell.value.pending === 'default') {
    return { text: 'required', kind: 'required' }
  }
  if (!cell.link || !column?.relation) return shown
  if ('dangling' in cell.link) return { text: shown.text, kind: 'dangling' }
  const label = column.format.spec.storedValues ? '' : oneLine(cell.link.label)
  if (label === '' || label === shown.text) return { text: shown.text, kind: 'link' }
  return { text: label, kind: 'link', key: shown.text }
}

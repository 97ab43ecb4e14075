import { h, type FunctionalComponent, type VNode } from 'vue'
import { spacedText } from '@/components/values/spaced-text'
import { displayCell, displayValue, type Display } from '@/models/editors/display-cell'
import type { ModelCell, ModelColumn, ModelRow } from '@/models/rows/model'
import { dirFor, isolated } from '@/models/text/direction'
import { describeEdgeSpaces } from '@/models/text/edge-spaces'
import { webAddress } from '@/models/text/web-address'
import { valueText } from '@/sql/value'
import { cellStyle, type GridColumn } from '../layout/column-geometry'
import CellThumbnail from './CellThumbnail.vue'
import { pictureIn } from './picture'
import type { Thumbnails } from './use-thumbnails'
import './grid-row.css'

export interface RowState {
  readonly position: number
  readonly top: number
  readonly row: ModelRow | undefined
  /** By column, for a row that has a pending change: whether the cell is part of it. */
  readonly dirty: readonly boolean[] | undefined
  /** It is in view only because it is current. */
  readonly kept: boolean
  /** The places of its first and last selected cell, its current cell and its editor; else -1. */
  readonly from: number
  readonly to: number
  readonly current: number
  readonly editing: number
}

interface RowProps extends RowState {
  readonly columns: readonly GridColumn[]
  readonly currentId: string
  readonly thumbnails: Thumbnails
  readonly editor: () => VNode | undefined
}

const MARKS = { clean: undefined, changed: undefined, new: '*', deleted: '!' }
const STATES = { clean: undefined, changed: 'Changed', new: 'New row', deleted: 'To be deleted' }

const STANDS_IN = new Set(['null', 'default', 'required'])
const KEPT = 'Kept in view until you leave it'

function noteOn(
  row: ModelRow,
  cell: ModelCell,
  shown: GridColumn,
  display: Display,
): string | undefined {
  const { text } = display
  const { column } = shown
  if (row.failure?.columns.includes(column.index)) return row.failure.reason
  if (cell.link && 'dangling' in cell.link) {
    return `Dangling key: no row of ${column.relation?.parent.name} has it`
  }
  if (cell.original !== undefined)
    return `Changed from ${isolated(displayValue(cell.original, column.format).text)}`
  const { value } = cell
  // The end of a long text is out of sight, and its mark with it.
  const isCut = typeof value === 'string' && mayOverflow(display, shown.width) && text.trim() !== ''
  const spaces = isCut ? describeEdgeSpaces(value) : undefined
  if (spaces) return spaces
  const stored = column.format.show && typeof value !== 'object' ? valueText(value) : text
  return stored === text || value === '' || cell.link ? undefined : `Stored as ${stored}`
}

type Content = string | (VNode | string)[]

const clippedText = (text: string): VNode =>
  h('span', { class: 'truncate', dir: dirFor(text) }, spacedText(text))

function labelAndKey({ text, key }: Display): Content {
  return [
    clippedText(text),
    h('span', { class: 'grid-key', dir: key && dirFor(key) }, key ? ` ${key}` : ''),
    h('span', { class: 'grid-jump', title: 'Go to this row', 'aria-hidden': true }),
  ]
}

function addressAndMark(text: string, address: string): Content {
  const mark = { class: 'grid-open', title: `Open ${address}`, 'data-address': address }
  return [clippedText(text), h('span', { ...mark, 'aria-hidden': true })]
}

function content(props: RowProps, cell: ModelCell, column: ModelColumn, display: Display): Content {
  const { text, kind } = display
  if (kind === 'link') return labelAndKey(display)
  if (kind === 'dangling') return [clippedText(text)]
  if (kind === 'text') return spacedText(text)
  const picture = kind === 'blob' && pictureIn(cell, column)
  if (!picture) return text
  const { thumbnails, position: row } = props
  return [h(CellThumbnail, { thumbnails, picture, row, column: column.index }), text]
}

/** Clipping is a large part of painting, so a cell that surely fits goes without. */
function mayOverflow({ text, kind }: Display, width: number): boolean {
  if (kind === 'link' || kind === 'dangling') return true
  return text.length * (kind === 'number' || kind === 'date' ? 9 : 14) > width - 17
}

function drawCell(props: RowProps, shown: GridColumn, before: GridColumn | undefined): VNode {
  const { row } = props
  const { column, place } = shown
  const cell = row?.cells[column.index]
  const display = cell && displayCell(cell, column)
  const editor = place === props.editing ? props.editor() : undefined
  const isText = !editor && display?.kind === 'text'
  const address = isText ? webAddress(cell?.value) : undefined
  let classes = `grid-cell is-${display?.kind ?? 'loading'}`
  if (address) classes += ' address'
  if (shown.pinned) classes += ' pinned'
  if (shown.numeric && display && STANDS_IN.has(display.kind)) classes += ' numeric'
  if (props.dirty?.[column.index] && row?.state !== 'new') classes += ' changed'
  if (place === props.current) classes += ' current'
  if (editor) classes += ' editing'
  else if (display && mayOverflow(display, shown.width)) classes += ' long'
  const attributes = {
    key: column.index,
    id: place === props.current ? props.currentId : undefined,
    class: classes,
    style: cellStyle(shown, before),
    title: row && cell && display && !editor ? noteOn(row, cell, shown, display) : undefined,
    dir: isText ? dirFor(display.text) : undefined,
    role: 'gridcell',
    'aria-colindex': place + 2,
    'aria-selected': place >= props.from && place <= props.to,
    'aria-readonly': column.readOnly ? true : undefined,
    'aria-invalid': row?.failure?.columns.includes(column.index) || undefined,
  }
  if (editor || !cell || !display) return h('div', attributes, editor ? [editor] : '')
  return h(
    'div',
    attributes,
    address ? addressAndMark(display.text, address) : content(props, cell, column, display),
  )
}

/**
 * Hundreds of cells are drawn in one frame of a scroll, so each is a single element with its text.
 * A component or a template's conditional for each would cost several times as much.
 */
export const GridRow: FunctionalComponent<RowProps> = (props) => {
  const { row, position, columns, kept } = props
  // A row that is only offered is no change yet, and one that a submit has deleted is none any more.
  const state = props.dirty || row?.state === 'deleted' ? row?.state : undefined
  const number = {
    key: 'number',
    class: ['grid-number', { selected: props.from >= 0 }],
    title:
      row?.failure?.reason ?? (props.dirty && state && STATES[state]) ?? (kept ? KEPT : undefined),
    role: 'rowheader',
    'aria-colindex': 1,
    'aria-invalid': row?.failure && true,
  }
  const looks = { failed: row?.failure, kept, odd: position % 2, raised: props.editing >= 0 }
  return h(
    'div',
    {
      class: ['grid-row', state, looks],
      style: `top:${props.top}px`,
      role: 'row',
      'aria-rowindex': position + 2,
    },
    [
      h('div', number, (row && MARKS[row.state]) ?? position + 1),
      ...columns.map((shown, index) => drawCell(props, shown, columns[index - 1])),
    ],
  )
}

GridRow.props = [
  'position',
  'top',
  'row',
  'dirty',
  'kept',
  'from',
  'to',
  'current',
  'editing',
  'columns',
  'currentId',
  'thumbnails',
  'editor',
]

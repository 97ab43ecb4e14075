import { typeLine } from '@/models/columns/type-line'
import { displayCell } from '@/models/editors/display-cell'
import type { ModelColumn, ModelRow } from '@/models/rows/model'
import { edgeSpaces } from '@/models/text/edge-spaces'
import { webAddress } from '@/models/text/web-address'
import { pictureIn } from '../rows/picture'
import { clamp } from './metrics'

const NARROWEST = 84
/** A column with no values yet leaves room for what will be typed into it. */
const UNUSED_WIDTH = 130
const CELL_PADDING = 20
/** The grid cuts the key beside a label to this many characters. */
const LONGEST_KEY = 14
/** Room for the key and sort marks and the menu's arrow. */
const HEADER_PADDING = 52
/** The line under a column's name is in smaller type, and a long one is cut short. */
const TYPE_SCALE = 0.88
const WIDEST_TYPE = 220
const JUMP_ARROW = 28
const THUMBNAIL = 32
const SPACE_MARKS = 20
const DANGLING_MARK = 64
/** What a blob holds is set in fixed width. */
const BLOB_CHARACTER = 7.9

let context: CanvasRenderingContext2D | null | undefined

function measure(text: string): number {
  if (context === undefined) {
    context = document.createElement('canvas').getContext('2d')
    const { fontSize, fontFamily } = getComputedStyle(document.body)
    if (context) context.font = `${fontSize} ${fontFamily}`
  }
  // Figures are tabular in the grid, so each is as wide as a zero.
  return context?.measureText(text.replace(/\d/g, '0')).width ?? text.length * 8
}

export interface Fit {
  readonly width: number
  readonly numeric: boolean
}

/** A width that shows the column's heading and these rows' values, up to `widest`. */
export function fitColumn(column: ModelColumn, rows: readonly ModelRow[], widest: number): Fit {
  let longest = ''
  let extra = 0
  let blobWidth = 0
  let numbers = 0
  let others = 0
  for (const row of rows) {
    const cell = row.cells[column.index]
    if (!cell) continue
    const { text, key = '', kind } = displayCell(cell, column)
    // Measuring is the slow part, so only the text with the most characters is measured.
    const shown = text + key.slice(0, LONGEST_KEY)
    if (shown.length > longest.length) longest = shown
    if (kind === 'link' || webAddress(cell.value)) extra = Math.max(extra, JUMP_ARROW)
    if (edgeSpaces(text)) extra = Math.max(extra, SPACE_MARKS)
    if (pictureIn(cell, column)) extra = Math.max(extra, THUMBNAIL)
    if (kind === 'blob') blobWidth = Math.max(blobWidth, text.length * BLOB_CHARACTER)
    if (kind === 'dangling') extra = DANGLING_MARK
    if (kind === 'number') numbers++
    else if (kind !== 'null') others++
  }
  const heading = Math.max(
    measure(column.label) * 1.08 + HEADER_PADDING,
    Math.min(WIDEST_TYPE, measure(typeLine(column)) * TYPE_SCALE + CELL_PADDING),
  )
  const content =
    numbers + others === 0
      ? UNUSED_WIDTH
      : Math.max(measure(longest) * 1.06, blobWidth) + CELL_PADDING + extra
  return {
    width: Math.ceil(clamp(Math.max(heading, content), NARROWEST, widest)),
    numeric: numbers > others,
  }
}

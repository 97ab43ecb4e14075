import { blobIn } from '@/sql/column-formats/blobs/blob-kind'
import type { Bound } from '@/sql/column-formats/check-rules'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { EditorSpec, NumberSpec } from '@/sql/column-formats/editor-spec'
import { isDeferred, type Edit } from '@/sql/edit'
import { storageClass, type Cell, type Value } from '@/sql/value'
import type { ColumnSettings } from '../rows/column-layout'
import type { Model, ModelColumn } from '../rows/model'

const ROWS_SEARCHED = 60
/** Past this size a text control would stall the page, so the value is edited as a file. */
export const MAX_TEXT_BYTES = 4_000_000

/** Whether a blob is edited as the text that its format has for it, and not as hex or as a file. */
export function isSpelled(cell: Cell, format: ColumnFormat): boolean {
  const blob = blobIn(cell)
  return blob !== undefined && blob.length <= MAX_TEXT_BYTES && format.spells?.(cell) === true
}

/** The different short values of the first rows and of those around the current one, in order. */
function distinctValues(model: Model, column: number): Value[] {
  const values = new Set<Value>()
  const nearby = Math.max(ROWS_SEARCHED, model.current.row - ROWS_SEARCHED / 2)
  for (let step = 0; step < ROWS_SEARCHED * 2; step++) {
    const position = step < ROWS_SEARCHED ? step : nearby + step - ROWS_SEARCHED
    const cell = position < model.storedRowCount ? model.row(position)?.cells[column] : undefined
    const value = cell?.changed ? undefined : cell?.value
    if (value !== undefined && value !== '' && typeof value !== 'object') values.add(value)
  }
  return [...values].sort((a, b) =>
    String(a).localeCompare(String(b), undefined, { numeric: true }),
  )
}

/** The bounds that the user set on a column. */
export function userBounds({ min, max }: ColumnSettings): Pick<NumberSpec, 'min' | 'max'> {
  const bound = (value?: number): Bound | undefined =>
    value === undefined ? undefined : { value, exclusive: false }
  return { min: bound(min), max: bound(max) }
}

/** What a cell holds, as far as that tells how its next value is to be written. */
export function likeOf(value: Cell | Edit): Cell {
  return value === '' || isDeferred(value) ? null : value
}

/** The editor for a cell that holds `value`: its format's, unless the user or a relation says otherwise. */
export function editorFor(
  model: Model,
  { format, relation, rules, index }: ModelColumn,
  value: Cell | Edit = null,
  settings = model.layout.settings(index),
): EditorSpec {
  const like = likeOf(value)
  const { editor = relation && 'foreign-key' } = settings
  if (storageClass(like) === 'blob' && !isSpelled(like, format)) return { kind: 'blob' }
  if (editor === 'text' || editor === 'multiline') return { kind: editor }
  if (editor === 'foreign-key' && relation) return { kind: editor }
  const own = format.editor(like)
  if (editor === 'choice' && own.kind !== 'choice') {
    return { kind: editor, choices: distinctValues(model, index), closed: false }
  }
  if ((editor === 'date' || editor === 'datetime') && 'form' in own) return { ...own, kind: editor }
  if (own.kind !== 'number') return own
  const { min = rules.min, max = rules.max } = userBounds(settings)
  return { ...own, min, max }
}

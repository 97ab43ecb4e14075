import type { Doubt } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import { jsonbText } from '@/sql/json/read-jsonb'
import type { Value } from '@/sql/value'
import { isSpelled, MAX_TEXT_BYTES } from '../editors/editor-for'
import { indentedJson, isJson } from '../editors/json-pieces'
import type { ModelColumn } from '../rows/model'

export interface EditableJson {
  /** What the editor opens with. */
  text(): string
  /** The value for an edited text, in the form that the cell has. */
  read(text: string): Value | Doubt
}

/** A cell as JSON to edit. It need not be in a column of JSON, since settings tables mix anything. */
export function editableJson(value: Value, column: ModelColumn): EditableJson | undefined {
  const { affinity, format: own } = column
  if (own.spec.storedValues) return undefined
  const format = own.isJson ? own : formatOf({ name: 'json', affinity })
  const text = isSpelled(value, format) ? format.text?.(value) : value
  if (typeof text !== 'string' || text.length > MAX_TEXT_BYTES) return undefined
  if (!own.isJson && !isJson(text)) return undefined
  return {
    // JSONB keeps no spacing, so it can be given any.
    text: () =>
      value instanceof Uint8Array && jsonbText(value) === text ? indentedJson(text) : text,
    read: (edited) => format.parse?.(edited, value) ?? edited,
  }
}

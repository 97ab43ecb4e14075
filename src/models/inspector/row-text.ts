import { describeBlob } from '@/sql/column-formats/blobs/describe-blob'
import type { TreeValue } from '@/sql/column-formats/blobs/tree-value'
import { shownText } from '../editors/text-patch'

const MAX_CHARACTERS = 400

/** What a row of a tree says of its value. */
export function rowText(value: TreeValue): string {
  const text =
    value.kind === 'bytes' ? describeBlob(value.bytes, value.bytes.length).text : value.text
  const start = text.slice(0, MAX_CHARACTERS).replace(/[\ud800-\udbff]$/, '')
  const shown = shownText(start) + (start.length < text.length ? '…' : '')
  return value.kind === 'string' ? `"${shown}"` : shown
}

/** The value, where a row cannot show all that there is to it. */
export function insideOf(value: TreeValue): string | Uint8Array | undefined {
  if (value.kind === 'bytes') return rowText(value).startsWith("x'") ? undefined : value.bytes
  return value.text.length > MAX_CHARACTERS ? value.text : undefined
}

import { pickFiles } from '@/client/pick-files'
import { saveBlob } from '@/client/save-file'
import { imageExtension, imageType } from '@/sql/column-formats/blobs/image-type'
import type { Model } from '@/models/rows/model'
import { isDeferred } from '@/sql/edit'
import { encodeText, decodeText } from '@/sql/text-bytes'
import { valueText, type Value } from '@/sql/value'

/** SQLite's own limit on the length of a value. */
const MAX_VALUE_BYTES = 1_000_000_000

export function valueBytes(value: Value): Uint8Array<ArrayBuffer> {
  const bytes = value instanceof Uint8Array ? value : encodeText(valueText(value))
  return bytes as Uint8Array<ArrayBuffer>
}

/** The content of a file that the user picks, or undefined if they back out. */
export async function loadValue(as: 'text' | 'blob'): Promise<Value | undefined> {
  const [file] = await pickFiles()
  if (!file) return undefined
  if (file.size > MAX_VALUE_BYTES) throw new Error(`${file.name} is past SQLite's limit of 1 GB.`)
  const bytes = new Uint8Array(await file.arrayBuffer())
  return as === 'text' ? decodeText(bytes) : bytes
}

export async function saveValue(model: Model, row: number, column: number): Promise<void> {
  const value = await model.value(row, column)
  if (value === null || isDeferred(value)) throw new Error('The cell holds no value.')
  const image = value instanceof Uint8Array ? imageType(value) : undefined
  const extension = image ? imageExtension(image) : value instanceof Uint8Array ? 'bin' : 'txt'
  const name = `${model.name}-${model.columns[column]?.name}-${row + 1}.${extension}`
  // Never its own type: an SVG opened from this origin could run its scripts.
  saveBlob(new Blob([valueBytes(value)], { type: 'application/octet-stream' }), name)
}

import { formatReal, type Value } from '../value'
import type { RowWriter } from './row-writer'
import { uniqueNames } from './unique-names'

/** Few enough to pass as arguments, and a multiple of three so that the pieces need no padding. */
const BASE64_PIECE = 3 * 4096

function toBase64(bytes: Uint8Array): string {
  let text = ''
  for (let start = 0; start < bytes.length; start += BASE64_PIECE) {
    text += btoa(String.fromCharCode(...bytes.subarray(start, start + BASE64_PIECE)))
  }
  return text
}

/** Integers keep every digit. A blob takes the form that Datasette and sqlite-utils use. */
function jsonValue(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'number') return formatReal(value).replace('Inf', '9e999')
  if (value instanceof Uint8Array) return `{"$base64":true,"encoded":"${toBase64(value)}"}`
  return String(value)
}

function objectWriter(names: readonly string[]): (values: readonly Value[]) => string {
  const keys = uniqueNames(names).map((name) => `${JSON.stringify(name)}:`)
  return (values) => `{${keys.map((key, index) => key + jsonValue(values[index] ?? null)).join()}}`
}

export function jsonWriter(names: readonly string[]): RowWriter {
  const object = objectWriter(names)
  let count = 0
  return {
    start: '[',
    row: (values) => `${count++ === 0 ? '' : ','}\n  ${object(values)}`,
    end: '\n]\n',
  }
}

export function jsonLinesWriter(names: readonly string[]): RowWriter {
  const object = objectWriter(names)
  return { start: '', row: (values) => `${object(values)}\n`, end: '' }
}

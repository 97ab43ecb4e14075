import { fromHex, toHex } from '../../value'

const SPELLED = /^(?:urn:uuid:)?(\{)?([\da-f]{8}(-?)(?:[\da-f]{4}\3){3}[\da-f]{12})(\})?$/i

export function uuidText(bytes: Uint8Array): string {
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

/** The 16 bytes of a UUID in any usual spelling: with or without dashes and braces, in either case. */
export function uuidBytes(text: string): Uint8Array | undefined {
  const [, open, digits, , close] = SPELLED.exec(text) ?? []
  return digits && !open === !close ? fromHex(digits.replaceAll('-', '')) : undefined
}

/** A UUID with the dashes, the braces and the case of another. */
export function spelledLike(bytes: Uint8Array, example: string): string {
  const digits = example.includes('-') ? uuidText(bytes) : toHex(bytes)
  const cased = /[A-F]/.test(example) ? digits.toUpperCase() : digits
  if (example.startsWith('urn:')) return `urn:uuid:${cased}`
  return example.startsWith('{') ? `{${cased}}` : cased
}

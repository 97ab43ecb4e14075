import { formatReal, fromHex, toHex, type Value } from './value'

function tag(value: Value): string {
  if (value === null) return 'n'
  if (typeof value === 'bigint') return `i${value}`
  if (typeof value === 'number') return `r${formatReal(value)}`
  return typeof value === 'string' ? `t${value}` : `b${toHex(value)}`
}

function untag(tagged: string): Value {
  const content = tagged.slice(1)
  switch (tagged[0]) {
    case 'i':
      return BigInt(content)
    case 'r':
      return Number(content.replace('Inf', 'Infinity'))
    case 't':
      return content
    case 'b':
      return fromHex(content)
    default:
      return null
  }
}

/** A key as one line of text. Two keys give the same text only if they are exactly the same. */
export function encodeKey(key: readonly Value[]): string {
  return key.length === 1 && typeof key[0] === 'bigint'
    ? String(key[0])
    : JSON.stringify(key.map(tag))
}

export function decodeKey(text: string): Value[] {
  return text.startsWith('[') ? (JSON.parse(text) as string[]).map(untag) : [BigInt(text)]
}

import { BinaryReader, WireType } from '@bufbuild/protobuf/wire'
import { formatReal } from '../../../value'
import { viewOf } from '../blob-kind'
import { messageEvidence } from '../message-evidence'
import { floatText } from '../kinds/vector'
import { readableText } from '../readable-text'
import { branch, list, type TreeValue } from '../tree-value'

type Field = readonly [type: WireType, start: number]

/** Inside a message, less evidence will do for another. */
const evidenceNeeded = (length: number): number => Math.min(1 + length, 20)

/** A length and some bytes may be a text, a message, packed numbers or anything else. */
function delimited(bytes: Uint8Array): TreeValue {
  const text = readableText(bytes)
  // The tag of a first field that has a length is a line feed.
  if (text !== undefined && !text.startsWith('\n')) return { kind: 'string', text }
  const evidence = messageEvidence(bytes, 0, bytes.length) ?? 0
  if (evidence >= evidenceNeeded(bytes.length)) return messageTree(bytes)
  return text === undefined ? { kind: 'bytes', bytes } : { kind: 'string', text }
}

/** An integer that is read as a float is absurdly small or large. */
function fixed(bytes: Uint8Array): string {
  const view = viewOf(bytes)
  const isWide = bytes.length === 8
  const real = isWide ? view.getFloat64(0, true) : view.getFloat32(0, true)
  if (Math.abs(real) > 1e-9 && Math.abs(real) < 1e15)
    return isWide ? formatReal(real) : floatText(real)
  return String(isWide ? view.getBigInt64(0, true) : view.getInt32(0, true))
}

function fieldValue(message: Uint8Array, [type, start]: Field): TreeValue {
  const reader = new BinaryReader(message.subarray(start))
  if (type === WireType.LengthDelimited) return delimited(reader.bytes())
  const text = type === WireType.Varint ? String(reader.int64()) : fixed(reader.skip(type))
  return { kind: 'number', text }
}

/** The bytes must be a whole message. A field that is repeated becomes one list. */
export function messageTree(bytes: Uint8Array): TreeValue {
  const fields = new Map<number, Field[]>()
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len;) {
    const [number, type] = reader.tag()
    const repeats = fields.get(number) ?? []
    repeats.push([type, reader.pos])
    fields.set(number, repeats)
    reader.skip(type)
  }
  const value = (field: Field): TreeValue => fieldValue(bytes, field)
  return branch([...fields], 'field', ([number, repeats]) => [
    `#${number}`,
    repeats.length === 1 && repeats[0] ? value(repeats[0]) : list(repeats, value),
  ])
}

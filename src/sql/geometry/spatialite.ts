import type { Geometry } from './geometry'
import { kindOf, Malformed, type GeometryCursor } from './geometry-cursor'
import { checkPart } from './wkb'

const TINY_POINT = 0x80
const BOX_BYTES = 32
const BOX_END = 0x7c
const PART_START = 0x69
const END = 0xfe
const COMPRESSED = 1_000_000

export function startsLikeSpatiaLite(bytes: Uint8Array): boolean {
  const [start, order = 2] = bytes
  if (start !== 0 || (order & ~TINY_POINT) > 1) return false
  return order & TINY_POINT ? bytes.at(-1) === END : bytes[6 + BOX_BYTES] === BOX_END
}

function readBody(cursor: GeometryCursor): Geometry {
  const code = cursor.integer()
  const compressed = code >= COMPRESSED
  const kind = kindOf(compressed ? code - COMPRESSED : code)
  if (code % 1000 > 7) throw new Malformed(`it has the unknown type ${code}`)
  cursor.kind ??= kind
  if (kind.type === 'Point') return cursor.point(kind)
  if (kind.type === 'LineString') return cursor.line(kind, compressed)
  if (kind.type === 'Polygon') return cursor.polygon(kind, compressed)
  return cursor.parts(kind, () => {
    if (cursor.byte() !== PART_START) throw new Malformed('one of its parts is damaged')
    return checkPart(kind.type, readBody(cursor))
  })
}

export function readSpatiaLite(cursor: GeometryCursor): { srid: number; geometry: Geometry } {
  cursor.skip(1)
  const order = cursor.byte()
  cursor.littleEndian = (order & 1) === 1
  const srid = cursor.integer() | 0
  const isTiny = (order & TINY_POINT) !== 0
  if (!isTiny) cursor.skip(BOX_BYTES + 1)
  const geometry = isTiny ? cursor.point(kindOf((cursor.byte() - 1) * 1000 + 1)) : readBody(cursor)
  // A cursor that has only the value's first bytes cannot look at its last.
  if (!cursor.isWhole) cursor.skip(1)
  else if (cursor.byte() !== END) throw new Malformed('its end is damaged')
  return { srid, geometry }
}

import type { Geometry } from './geometry'
import { Malformed, type GeometryCursor } from './geometry-cursor'
import { readWkb } from './wkb'

const ENVELOPE_BYTES = [0, 32, 48, 48, 64]
const EXTENDED = 0x20

/** `GP`, and version 1, which is written as 0. */
export function startsLikeGeoPackage(bytes: Uint8Array): boolean {
  return bytes[0] === 0x47 && bytes[1] === 0x50 && bytes[2] === 0
}

/** The header's envelope and its mark for "empty" are passed over, since the points tell both. */
export function readGeoPackage(cursor: GeometryCursor): { srid: number; geometry: Geometry } {
  cursor.skip(3)
  const flags = cursor.byte()
  const envelope = ENVELOPE_BYTES[(flags >> 1) & 7]
  if (flags & EXTENDED) throw new Malformed('its type is one program’s own')
  if (envelope === undefined) throw new Malformed('its header is damaged')
  cursor.littleEndian = (flags & 1) === 1
  const srid = cursor.integer() | 0
  cursor.skip(envelope)
  return { srid, geometry: readWkb(cursor).geometry }
}

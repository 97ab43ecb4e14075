import { isAssignable, USUAL_PART, type Geometry, type GeometryType } from './geometry'
import { kindOf, Malformed, type GeometryCursor } from './geometry-cursor'

// PostGIS's extended WKB has flags where ISO's adds thousands to the type.
const HAS_Z = 0x8000_0000
const HAS_M = 0x4000_0000
const HAS_SRID = 0x2000_0000

const CURVED_PARTS: Partial<Record<GeometryType, GeometryType>> = {
  CompoundCurve: 'Curve',
  CurvePolygon: 'Curve',
  MultiCurve: 'Curve',
  MultiSurface: 'Surface',
}

/** Whether the bytes start with a byte order and a number that could be a type. */
export function startsLikeWkb(bytes: Uint8Array): boolean {
  const [order = 2, a = 0, b = 0, c = 0, d = 0] = bytes
  const code = order === 1 ? a + b * 256 : d + c * 256
  const unused = order === 1 ? c + (d & 0x1f) : b + (a & 0x1f)
  return order <= 1 && unused === 0 && code < 4000 && code % 1000 >= 1 && code % 1000 <= 17
}

export function checkPart(whole: GeometryType, part: Geometry): Geometry {
  if (isAssignable(CURVED_PARTS[whole] ?? USUAL_PART[whole] ?? 'Geometry', part.type)) return part
  throw new Malformed(`it has a ${part.type} in a ${whole}`)
}

export function readWkb(cursor: GeometryCursor): { srid?: number; geometry: Geometry } {
  const order = cursor.byte()
  if (order > 1) throw new Malformed('it names no byte order')
  cursor.littleEndian = order === 1
  const code = cursor.integer()
  const kind = kindOf((code & 0x1fff_ffff) + (code & HAS_Z ? 1000 : 0) + (code & HAS_M ? 2000 : 0))
  const srid = code & HAS_SRID ? cursor.integer() | 0 : undefined
  cursor.kind ??= kind
  switch (kind.type) {
    case 'Point':
      return { srid, geometry: cursor.point(kind) }
    case 'LineString':
    case 'CircularString':
      return { srid, geometry: cursor.line(kind) }
    case 'Polygon':
    case 'Triangle':
      return { srid, geometry: cursor.polygon(kind) }
    default:
      return {
        srid,
        geometry: cursor.parts(kind, () => checkPart(kind.type, readWkb(cursor).geometry)),
      }
  }
}

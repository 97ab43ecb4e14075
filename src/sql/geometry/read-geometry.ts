import { formatCount } from '../quantities'
import { kindName, pointCount, type Encoding, type StoredGeometry } from './geometry'
import { GeometryCursor, Malformed, NeedsMore } from './geometry-cursor'
import { readGeoPackage, startsLikeGeoPackage } from './geopackage'
import { readSpatiaLite, startsLikeSpatiaLite } from './spatialite'
import { readWkb, startsLikeWkb } from './wkb'

interface Reader {
  readonly encoding: Encoding
  recognises(start: Uint8Array): boolean
  read(cursor: GeometryCursor): Omit<StoredGeometry, 'encoding'>
}

/** The same bytes can start like SpatiaLite's and like big-endian WKB, so each that fits is tried. */
const READERS: readonly Reader[] = [
  { encoding: 'GeoPackage', recognises: startsLikeGeoPackage, read: readGeoPackage },
  { encoding: 'SpatiaLite', recognises: startsLikeSpatiaLite, read: readSpatiaLite },
  { encoding: 'WKB', recognises: startsLikeWkb, read: readWkb },
]

function readAll({ encoding, read }: Reader, cursor: GeometryCursor): StoredGeometry {
  const stored = read(cursor)
  if (cursor.at !== cursor.length) throw new Malformed('other bytes follow its end')
  return { encoding, ...stored }
}

/** Throws `Malformed`. */
export function readGeometry(bytes: Uint8Array): StoredGeometry {
  let fault: Malformed | undefined
  for (const reader of READERS) {
    if (!reader.recognises(bytes)) continue
    try {
      return readAll(reader, new GeometryCursor(bytes, bytes.length, false))
    } catch (error) {
      if (!(error instanceof Malformed)) throw error
      fault ??= error
    }
  }
  throw fault ?? new Malformed('its bytes are not those of a geometry')
}

/**
 * Such as "Polygon, 5 points", or undefined for a blob that is no geometry. Where the first bytes
 * of a long value do not tell how many points it has, it gives its size.
 */
export function describeGeometry(start: Uint8Array, length: number): string | undefined {
  for (const reader of READERS) {
    if (!reader.recognises(start)) continue
    const cursor = new GeometryCursor(start, length, true)
    try {
      const { geometry } = readAll(reader, cursor)
      const points = pointCount(geometry)
      const name = kindName(geometry)
      if (points === 0) return `${name}, empty`
      if (geometry.type === 'Point')
        return `${name} (${Array.from(geometry.coordinates).join(' ')})`
      return `${name}, ${formatCount(points)} ${points === 1 ? 'point' : 'points'}`
    } catch (error) {
      if (!(error instanceof Malformed || error instanceof NeedsMore)) throw error
      if (error instanceof NeedsMore && cursor.kind)
        return `${kindName(cursor.kind)}, ${formatCount(length)} bytes`
    }
  }
  return undefined
}

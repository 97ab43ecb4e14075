import { storageClass, type Value } from '../value'
import { boxOf, type Box } from './box'
import { isAssignable, typeNamed, type StoredGeometry } from './geometry'
import { Malformed } from './geometry-cursor'
import { readGeometry } from './read-geometry'

/** The start of the error of a function that was given no geometry. */
export const UNREADABLE_GEOMETRY = 'The geometry cannot be read:'

/** Its number of arguments is its `length`. It is not called where one of them is NULL. */
export type SqlFunction = (...values: Value[]) => null | bigint | number | string

/**
 * What cannot be read is an error, which undoes the statement. GDAL gives NULL there, and a trigger
 * then leaves the row's old box in the index. No GeoPackage reader takes WKB without a header.
 */
function onGeometry(give: (stored: StoredGeometry) => ReturnType<SqlFunction>): SqlFunction {
  return (value) => {
    try {
      if (!(value instanceof Uint8Array)) {
        throw new Malformed(`it is ${storageClass(value).toUpperCase()}, and not a blob`)
      }
      const stored = readGeometry(value)
      if (stored.encoding === 'WKB') throw new Malformed('it is WKB with no GeoPackage header')
      return give(stored)
    } catch (error) {
      if (!(error instanceof Malformed)) throw error
      throw new Error(`${UNREADABLE_GEOMETRY} ${error.message}.`, { cause: error })
    }
  }
}

const edge = (side: keyof Box): SqlFunction =>
  onGeometry(({ geometry }) => boxOf(geometry)?.[side] ?? null)

/** The functions that the triggers of a GeoPackage call, in any version of the standard. */
export const GEOMETRY_FUNCTIONS: Readonly<Record<string, SqlFunction>> = {
  ST_IsEmpty: onGeometry(({ geometry }) => BigInt(!boxOf(geometry))),
  ST_MinX: edge('minX'),
  ST_MaxX: edge('maxX'),
  ST_MinY: edge('minY'),
  ST_MaxY: edge('maxY'),
  ST_SRID: onGeometry(({ srid = 0 }) => BigInt(srid)),
  ST_GeometryType: onGeometry(({ geometry }) => geometry.type.toUpperCase()),
  GPKG_IsAssignable(expected, actual) {
    const wide = typeNamed(String(expected))
    return BigInt(wide !== undefined && isAssignable(wide, typeNamed(String(actual))))
  },
}

/** By their numbers in WKB. The three that no value can have stand for groups of the others. */
export const TYPES = [
  'Geometry',
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
  'CircularString',
  'CompoundCurve',
  'CurvePolygon',
  'MultiCurve',
  'MultiSurface',
  'Curve',
  'Surface',
  'PolyhedralSurface',
  'TIN',
  'Triangle',
] as const

export type GeometryType = (typeof TYPES)[number]

export interface Kind {
  readonly type: GeometryType
  /** What each point has besides X and Y. */
  readonly axes: '' | 'Z' | 'M' | 'ZM'
}

/** A point or a line has points of its own. All else has parts, and a polygon's are its rings. */
export interface Geometry extends Kind {
  readonly points: number
  /** Point after point. It is empty where the points were only counted. */
  readonly coordinates: ArrayLike<number>
  readonly parts: readonly Geometry[]
}

export type Encoding = 'GeoPackage' | 'SpatiaLite' | 'WKB'

export interface StoredGeometry {
  readonly encoding: Encoding
  readonly srid?: number
  readonly geometry: Geometry
}

/** The tables in which GeoPackage, and SpatiaLite and others, list a file's geometry columns. */
export const GEOMETRY_REGISTRIES = ['gpkg_geometry_columns', 'geometry_columns']

/** The type that a type's parts have unless they name another. */
export const USUAL_PART: Partial<Record<GeometryType, GeometryType>> = {
  Polygon: 'LineString',
  Triangle: 'LineString',
  MultiPoint: 'Point',
  MultiLineString: 'LineString',
  MultiPolygon: 'Polygon',
  CompoundCurve: 'LineString',
  CurvePolygon: 'LineString',
  MultiCurve: 'LineString',
  MultiSurface: 'Polygon',
  PolyhedralSurface: 'Polygon',
  TIN: 'Triangle',
}

/** The next wider type of each, where that is not Geometry. */
const WIDER: Partial<Record<GeometryType, GeometryType>> = {
  LineString: 'Curve',
  CircularString: 'Curve',
  CompoundCurve: 'Curve',
  Triangle: 'Polygon',
  Polygon: 'CurvePolygon',
  CurvePolygon: 'Surface',
  TIN: 'PolyhedralSurface',
  PolyhedralSurface: 'Surface',
  MultiPoint: 'GeometryCollection',
  MultiLineString: 'MultiCurve',
  MultiPolygon: 'MultiSurface',
  MultiCurve: 'GeometryCollection',
  MultiSurface: 'GeometryCollection',
}

/** In any case, and with or without axes. GeoPackage 1.0 also spells one type GEOMCOLLECTION. */
export function typeNamed(name: string): GeometryType | undefined {
  const bare = name.toUpperCase().replace(/ ?(ZM|Z|M)$/, '')
  return bare === 'GEOMCOLLECTION'
    ? 'GeometryCollection'
    : TYPES.find((type) => type.toUpperCase() === bare)
}

/** Whether a value of one type can stand where another is expected. */
export function isAssignable(expected: GeometryType, actual: GeometryType | undefined): boolean {
  if (actual === undefined) return false
  return expected === actual || expected === 'Geometry' || isAssignable(expected, WIDER[actual])
}

export function pointCount({ points, parts }: Geometry): number {
  return parts.reduce((sum, part) => sum + pointCount(part), points)
}

export function kindName({ type, axes }: Kind): string {
  return axes ? `${type} ${axes}` : type
}

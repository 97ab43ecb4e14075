const MISSING =
  /^no such function: (GeometryConstraints|RTreeAlign|Mbr(Min|Max)[XY]|BuildMbr(Filter)?|GeometryAliasType|GeometryType|Srid)$/i

/** SQLite's message, with the cause added where it lacks a function that SpatiaLite's triggers call. */
export function namingSpatiaLite(message: string): string {
  return MISSING.test(message) ? `${message} (of the SpatiaLite extension)` : message
}

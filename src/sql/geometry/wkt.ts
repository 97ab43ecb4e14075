import { kindName, USUAL_PART, type Geometry } from './geometry'

function pointTexts({ points, coordinates, axes }: Geometry): string[] {
  const size = 2 + axes.length
  return Array.from({ length: points }, (_, point) =>
    Array.from({ length: size }, (_, axis) => coordinates[point * size + axis]).join(' '),
  )
}

function body(geometry: Geometry): string {
  const parts = geometry.parts.map((part) =>
    part.type === USUAL_PART[geometry.type] ? body(part) : wkt(part),
  )
  const items = parts.length > 0 ? parts : pointTexts(geometry)
  return items.length > 0 ? `(${items.join(',')})` : 'EMPTY'
}

/** ISO's well-known text. Each number has the shortest digits that read back the same. */
export function wkt(geometry: Geometry): string {
  return `${kindName(geometry).toUpperCase()} ${body(geometry)}`
}

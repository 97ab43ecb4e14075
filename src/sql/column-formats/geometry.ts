import { GEOMETRY_REGISTRIES, typeNamed } from '../geometry/geometry'
import { describeGeometry } from '../geometry/read-geometry'
import { isClipped, storageClass, type Cell } from '../value'
import type { FormatDefinition } from './column-format'
import { share } from './evidence'
import { quoted } from './parse-input'

const USUAL_NAME = /^(the_|wkb_)?geom(etry)?$/i

const listsLayers = (tables: ReadonlySet<string>): boolean =>
  GEOMETRY_REGISTRIES.some((table) => tables.has(table))

function isGeometry(value: Cell): boolean {
  const [start, length] = isClipped(value) ? [value.prefix, value.bytes] : [value, undefined]
  return start instanceof Uint8Array && !!describeGeometry(start, length ?? start.length)
}

/** Each value says what it is by itself, as any blob does. The format keeps text out. */
export const geometry: FormatDefinition = {
  title: 'Geometry',
  family: 'Blobs',
  showsStored: true,
  detect({ name, declaredType, affinity, tables, values }) {
    const isSpatialFile = listsLayers(tables)
    // A blob too large to fetch has no first bytes, and tells nothing.
    const telling = values.filter((value) => !isClipped(value) || value.prefix.length > 0)
    const fitting = share(telling, isGeometry)
    const isDeclared = typeNamed(declaredType) !== undefined
    const isNamed = isSpatialFile && affinity === 'blob' && USUAL_NAME.test(name)
    if ((isDeclared || isNamed) && (telling.length === 0 || fitting > 0))
      return isSpatialFile ? 'convention' : 'declared'
    return fitting > 0.5 ? 'likely' : undefined
  },
  learn: ({ tables, values }) =>
    listsLayers(tables) || (values.length > 0 && values.every(isGeometry)) ? {} : { example: '' },
  create: ({ example }) => ({
    label: 'geometry',
    editor: (like) => ({ kind: like === null || storageClass(like) === 'blob' ? 'blob' : 'text' }),
    parse: (text) => ({
      reason: `This column holds geometries, and ${quoted(text)} is text. Paste a geometry’s cell, or load one from a file.`,
      // Other programs keep WKT in a column of such a type.
      readings: example === '' ? [{ way: 'Keep as text', value: text }] : [],
    }),
  }),
}

import { TYPES, type Geometry, type Kind } from './geometry'

const MAX_DEPTH = 32
const AXES = ['', 'Z', 'M', 'ZM'] as const

/** The bytes are no geometry. Its message says why, as the end of a sentence. */
export class Malformed extends Error {}

/** The first bytes of a value have run out, and all was well until then. */
export class NeedsMore extends Error {}

/** The kind that has this number in ISO WKB, which SpatiaLite shares. */
export function kindOf(code: number): Kind {
  const [type, axes] = [TYPES[code % 1000], AXES[Math.floor(code / 1000)]]
  if (!type || axes === undefined || type === 'Geometry' || type === 'Curve' || type === 'Surface')
    throw new Malformed(`it has the unknown type ${code}`)
  return { type, axes }
}

/** Reads the numbers and the lists that all the encodings are made of. */
export class GeometryCursor {
  at = 0
  littleEndian = true
  /** The kind of the whole value, once that has been read. */
  kind?: Kind
  private depth = 0
  private readonly view: DataView

  /** `start` may be less than all `length` bytes. With `countsOnly`, lines are stepped over. */
  constructor(
    start: Uint8Array,
    readonly length: number,
    private readonly countsOnly: boolean,
  ) {
    this.view = new DataView(start.buffer, start.byteOffset, start.length)
  }

  get isWhole(): boolean {
    return this.view.byteLength === this.length
  }

  /** Gives where the bytes start. */
  skip(bytes: number): number {
    if (this.at + bytes > this.length) throw new Malformed('it ends too soon')
    return (this.at += bytes) - bytes
  }

  byte(): number {
    return this.view.getUint8(this.take(1))
  }

  integer(): number {
    return this.view.getUint32(this.take(4), this.littleEndian)
  }

  /** A point of NaNs is how an empty one is written. */
  point(kind: Kind): Geometry {
    const coordinates = Array.from({ length: 2 + kind.axes.length }, () => this.double())
    const isEmpty = Number.isNaN(coordinates[0]) && Number.isNaN(coordinates[1])
    return { ...kind, points: isEmpty ? 0 : 1, coordinates: isEmpty ? [] : coordinates, parts: [] }
  }

  /** Between its ends, a `compressed` line has floats: the steps in X, Y and Z from the point before. */
  line(kind: Kind, compressed = false): Geometry {
    const points = this.integer()
    const size = 2 + kind.axes.length
    const floats = compressed ? size - Number(kind.axes.endsWith('M')) : 0
    const start = this.skip(points * size * 8 - Math.max(0, points - 2) * floats * 4)
    if (this.countsOnly) return { ...kind, points, coordinates: [], parts: [] }
    this.at = start
    const coordinates = new Float64Array(points * size)
    for (let index = 0; index < coordinates.length; index++) {
      const isStep = index % size < floats && index >= size && index < coordinates.length - size
      coordinates[index] = isStep ? (coordinates[index - size] ?? 0) + this.float() : this.double()
    }
    return { ...kind, points, coordinates, parts: [] }
  }

  polygon(kind: Kind, compressed = false): Geometry {
    return this.parts(kind, () => this.line({ ...kind, type: 'LineString' }, compressed))
  }

  parts(kind: Kind, read: () => Geometry): Geometry {
    const count = this.integer()
    if (count * 4 > this.length - this.at) throw new Malformed('it ends too soon')
    if (++this.depth > MAX_DEPTH) throw new Malformed(`it nests more than ${MAX_DEPTH} deep`)
    const parts: Geometry[] = []
    while (parts.length < count) parts.push(read())
    this.depth--
    return { ...kind, points: 0, coordinates: [], parts }
  }

  private double(): number {
    return this.view.getFloat64(this.take(8), this.littleEndian)
  }

  private float(): number {
    return this.view.getFloat32(this.take(4), this.littleEndian)
  }

  private take(bytes: number): number {
    const at = this.skip(bytes)
    if (this.at > this.view.byteLength) throw new NeedsMore()
    return at
  }
}

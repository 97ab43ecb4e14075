import { formatCount } from '../../quantities'
import { isClipped, type Cell } from '../../value'
import type { Doubt, FormatDefinition } from '../column-format'
import { share } from '../evidence'
import { misfit, quoted } from '../parse-input'
import { blobIn, viewOf } from './blob-kind'
import { areLikely, describeVector, floatsIn, SURE_FLOATS, vectorText } from './kinds/vector'

const DECLARED = /^(f32_blob|float32|vector\b|float\[)/i
const NAMED = /embed|vector|(^|_)vecs?(_|$)/i
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i

function floatsOf(cell: Cell): number[] | undefined {
  const blob = blobIn(cell)
  return blob && floatsIn(blob.start, blob.length)
}

/** The one length that all the blobs have. */
function commonLength(values: readonly Cell[]): number | undefined {
  const [length, ...others] = new Set(values.flatMap((value) => blobIn(value)?.length ?? []))
  return others.length === 0 ? length : undefined
}

function read(text: string, dimensions: number): Uint8Array | Doubt {
  const parts = text
    .trim()
    .replace(/^\[\s*|\s*\]$/g, '')
    .split(/\s*,\s+|\s*,|\s+/)
  const wrong = parts.find((part) => !NUMBER.test(part) || !Number.isFinite(Math.fround(+part)))
  if (wrong !== undefined) {
    const reason = `${quoted(wrong)} is not a float32. A vector is written as [0.5, -1, 2].`
    return misfit(reason, text, 'text')
  }
  const value = new Uint8Array(parts.length * 4)
  const view = viewOf(value)
  parts.forEach((part, index) => view.setFloat32(index * 4, Number(part), true))
  if (!dimensions || parts.length === dimensions) return value
  return {
    reason: `This vector has ${formatCount(parts.length)} numbers, and the column’s have ${formatCount(dimensions)}.`,
    readings: [{ way: 'Keep it at this length', value }],
  }
}

/** Embeddings, as sqlite-vec, libSQL and NumPy store them. */
export const float32: FormatDefinition = {
  title: 'Vector of float32',
  family: 'Blobs',
  detect({ name, declaredType, values }) {
    const vectors = values.map(floatsOf).filter((floats) => floats !== undefined)
    if (DECLARED.test(declaredType))
      return vectors.length >= values.length / 2 ? 'declared' : undefined
    if (vectors.length < values.length || (commonLength(values) ?? 0) < 8) return undefined
    if (share(vectors, (floats) => areLikely(floats) || !floats.some(Boolean)) < 1) return undefined
    const different = new Set(vectors.flatMap((floats) => floats.slice(0, SURE_FLOATS * 2))).size
    return different >= (NAMED.test(name) ? 2 : SURE_FLOATS * 1.5) ? 'likely' : undefined
  },
  learn({ values, declaredType }) {
    const declared = DECLARED.test(declaredType) && /[([](\d+)/.exec(declaredType)?.[1]
    return { example: Number(declared) || Math.floor((commonLength(values) ?? 0) / 4) }
  },
  create: ({ example }) => ({
    label: 'float32 vector',
    editor: (like) => ({ kind: isClipped(like) || Number(example) > 8 ? 'multiline' : 'text' }),
    spells: (cell) => floatsOf(cell) !== undefined,
    show(cell) {
      const [floats, length = 0] = [floatsOf(cell), blobIn(cell)?.length]
      return floats?.length ? { text: describeVector(floats, length), kind: 'blob' } : undefined
    },
    text(value) {
      const floats = floatsOf(value)
      return floats && vectorText(floats)
    },
    parse: (text) => read(text, Number(example ?? 0)),
  }),
}

import { applyAffinity } from '../affinity'
import { jsonFault, jsonTokens, startsLikeJson } from '../json/json-text'
import { jsonbText } from '../json/read-jsonb'
import { toJsonb } from '../json/write-jsonb'
import { decodeText, encodeText } from '../text-bytes'
import { isClipped, type Cell } from '../value'
import { blobIn } from './blobs/blob-kind'
import { describeJsonb, jsonb as jsonbKind } from './blobs/kinds/jsonb'
import { excerpt } from './blobs/kinds/text'
import { readableText } from './blobs/readable-text'
import type { Evidence, FormatBehaviour, FormatDefinition, FormatSpec } from './column-format'
import { share } from './evidence'
import { misfit } from './parse-input'
import { text as plainText } from './text'

/** How JSON is stored: as TEXT, as that text's bytes in a blob, or as SQLite's JSONB. */
type Form = 'text' | 'bytes' | 'jsonb'

const MOST = 0.9

/** The form of a cell that holds JSON. A blob that was not read is taken to have the column's. */
function formOf(cell: Cell, usual?: Form): Form | undefined {
  const blob = blobIn(cell)
  if (!blob) {
    const start = isClipped(cell) ? cell.prefix : cell
    return typeof start === 'string' && startsLikeJson(start, start !== cell) ? 'text' : undefined
  }
  const { start, length } = blob
  const isCut = start.length < length
  if (isCut && start.length === 0) return usual === 'text' ? undefined : usual
  const text = readableText(start, isCut) ?? ''
  // A few digits can be both, and then the column decides.
  const isText = isCut ? startsLikeJson(text, true) : text !== '' && !jsonFault(text)
  if (isText && usual !== 'jsonb') return 'bytes'
  return jsonbText(start, length) ? 'jsonb' : isText ? 'bytes' : undefined
}

function behaviour(spec: FormatSpec, usual: Form): FormatBehaviour {
  const { affinity } = spec
  const plain = plainText.create(spec)
  const spells = (cell: Cell): boolean => blobIn(cell) !== undefined && !!formOf(cell, usual)
  return {
    label: usual === 'jsonb' ? 'JSONB' : 'JSON',
    editor: (like) =>
      usual !== 'text' || blobIn(like) ? { kind: 'multiline' } : plain.editor(like),
    isJson: true,
    spells,
    show(cell) {
      if (typeof cell === 'string')
        return /^[[{]/.test(cell) ? { text: cell, kind: 'text' } : undefined
      const blob = blobIn(cell)
      const form = blob?.start.length ? formOf(cell, usual) : undefined
      if (!blob || !form) return undefined
      const { start, length } = blob
      const text =
        form === 'jsonb'
          ? describeJsonb(start, length)
          : excerpt('JSON', decodeText(start), start.length < length)
      return text === undefined ? undefined : { text, kind: 'blob' }
    },
    text(value) {
      if (!(value instanceof Uint8Array)) return undefined
      const form = formOf(value, usual)
      return form && (form === 'jsonb' ? jsonbText(value) : decodeText(value))
    },
    parse(typed, like) {
      const fault = jsonFault(typed)
      if (fault) return misfit(fault, typed, affinity === 'blob' ? 'text' : affinity)
      const form = formOf(like, usual) ?? usual
      if (form === 'text') return applyAffinity(typed, affinity)
      if (form === 'bytes') return encodeText(typed)
      // The same JSON has many encodings, and other spacing is no change.
      const isSame =
        like instanceof Uint8Array && jsonbText(like) === [...jsonTokens(typed)].join('')
      return isSame ? like : toJsonb(typed)
    },
  }
}

const shareOf = ({ values }: Evidence, ...forms: Form[]): number =>
  share(values, (value) => forms.some((form) => formOf(value) === form))

/** Digits alone are JSON too, but tell nothing. */
function isContainer(cell: Cell): boolean {
  const blob = blobIn(cell)
  return !blob || /^\s*[[{]/.test(decodeText(blob.start))
}

export const json: FormatDefinition = {
  title: 'JSON',
  family: 'Text',
  detect(evidence) {
    if (/^jsonb?(_?text)?$/i.test(evidence.declaredType)) return 'declared'
    const isLikely = shareOf(evidence, 'text', 'bytes') >= MOST && evidence.values.some(isContainer)
    return isLikely ? 'likely' : undefined
  },
  learn: (evidence) =>
    shareOf(evidence, 'bytes') > 0.5
      ? { example: new Uint8Array() }
      : (plainText.learn?.(evidence) ?? {}),
  create: (spec) => behaviour(spec, spec.example instanceof Uint8Array ? 'bytes' : 'text'),
}

export const jsonb: FormatDefinition = {
  title: 'JSONB, edited as JSON',
  family: 'Blobs',
  detect(evidence) {
    const { declaredType, values, defaultSql = '', tables } = evidence
    if (values.length === 0) {
      if (/^\(?\s*jsonb\w*\s*\(/i.test(defaultSql)) return 'declared'
      // Prisma declares JSONB, and stores text.
      const holdsText = /^['"]/.test(defaultSql) || tables.has('_prisma_migrations')
      return /^jsonb$/i.test(declaredType) && !holdsText ? 'declared' : undefined
    }
    const fitting = share(values, (value) => blobIn(value) && formOf(value, 'jsonb') === 'jsonb')
    if (/^jsonb?$/i.test(declaredType))
      return fitting > 0.5 && shareOf(evidence, 'bytes') <= 0.5 ? 'declared' : undefined
    const isSure = (value: Cell): unknown => {
      const blob = blobIn(value)
      return blob && jsonbKind.sniff(blob.start, blob.length)
    }
    return fitting >= MOST && values.some(isSure) ? 'likely' : undefined
  },
  create: (spec) => behaviour(spec, 'jsonb'),
}

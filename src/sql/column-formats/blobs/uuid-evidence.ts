import { fromHex, toHex, type Value } from '../../value'
import type { Confidence, Evidence } from '../column-format'
import { share, wordsOf } from '../evidence'
import { spelledLike, uuidBytes } from './uuid-text'

export type ByteOrder = 'standard' | 'microsoft'

const DECLARED = /^(uuid|guid|uniqueidentifier)/i
const NAMED = /(uuid|guid)s?\d*$|^(uuid|guid)_/i
const NOT_UUIDS = /hash|md5|digest|checksum|salt|etag|fingerprint|nonce|secret/i
const MOST = 0.9
/** The chance, at most, that hashes pass for UUIDs: under a name such as `id`, and under any. */
const [CHANCE_IN_A_KEY, CHANCE] = [3e-4, 1e-6]

/** Turns either order into the other. */
export function swapped(bytes: Uint8Array): Uint8Array {
  const order = [3, 2, 1, 0, 5, 4, 7, 6]
  return bytes.map((byte, index) => bytes[order[index] ?? index] ?? byte)
}

/** From 1 to 8, where the bytes have the six marking bits of RFC 9562. */
export function versionOf(bytes: Uint8Array | undefined): number | undefined {
  const version = (bytes?.[6] ?? 0) >> 4
  return (bytes?.[8] ?? 0) >> 6 === 2 && version >= 1 && version <= 8 ? version : undefined
}

/** The different UUIDs that the values would be, without the nil one. */
function uuidsIn({ values }: Evidence, order: ByteOrder): Uint8Array[] {
  const all = values.flatMap((value) => {
    if (typeof value === 'string') return (order === 'standard' && uuidBytes(value)) || []
    if (!(value instanceof Uint8Array) || value.length !== 16) return []
    return [order === 'standard' ? value : swapped(value)]
  })
  return [...new Set(all.filter((bytes) => bytes.some(Boolean)).map(toHex))].map(fromHex)
}

/** How likely random bytes are to have the marks that these have. The rarer versions tell less. */
function chanceOf(uuids: readonly Uint8Array[]): number {
  const versions = new Set(uuids.map(versionOf))
  if (versions.size === 0 || versions.has(undefined)) return 1
  const isUsual = [...versions].every((version) => version === 4 || version === 7)
  // Values that share the bytes around the marks, as rows of numbers may, are one piece of evidence.
  const tries = new Set(uuids.map((bytes) => toHex(bytes.subarray(6, 10)))).size
  return (isUsual ? 1 : 32) * (versions.size / 64) ** tries
}

/** Django gives this type to a UUIDField, and `varchar` to all other text. */
function isDjangos({ declaredType, tables }: Evidence): boolean {
  return /^char\(32\)$/i.test(declaredType) && tables.has('django_migrations')
}

export function detectUuid(evidence: Evidence, order: ByteOrder): Confidence | undefined {
  const { name, declaredType, values } = evidence
  const isDeclared = DECLARED.test(declaredType) || isDjangos(evidence)
  const isNamed = NAMED.test(name)
  if (values.length === 0) {
    if (order !== 'standard') return undefined
    if (isDeclared) return 'declared'
    return isNamed && /blob|\((16|32|36)\)/i.test(declaredType) ? 'likely' : undefined
  }
  const fitting = share(values, (value) =>
    typeof value === 'string'
      ? order === 'standard' && uuidBytes(value)
      : value instanceof Uint8Array && value.length === 16,
  )
  if (fitting < (isDeclared ? 0.5 : MOST)) return undefined
  const chance = chanceOf(uuidsIn(evidence, order))
  if (order === 'microsoft' && chance >= chanceOf(uuidsIn(evidence, 'standard'))) return undefined
  const isKey = isDeclared || isNamed || (order === 'standard' && wordsOf(name).at(-1) === 'id')
  const isMarked = chance <= (isKey ? CHANCE_IN_A_KEY : CHANCE)
  if (order === 'microsoft' && !isMarked) return undefined
  if (isDeclared) return 'declared'
  const isDashed = share(values, (value) => typeof value === 'string' && value.includes('-')) > 0.5
  return isNamed || isDashed || (isMarked && !NOT_UUIDS.test(name)) ? 'likely' : undefined
}

/** A made-up UUID in the column's form and of its version, which stays the same from sample to sample. */
export function exampleOf(evidence: Evidence, order: ByteOrder): Value {
  const { values, declaredType } = evidence
  const uuids = uuidsIn(evidence, order)
  const version = share(uuids, (bytes) => versionOf(bytes) === 7) > MOST ? 7 : 4
  const bytes = fromHex(`aaaaaaaaaaaa${version}aaaaaaaaaaaaaaaaaaa`)
  if (order === 'microsoft') return swapped(bytes)
  const holdsBlobs =
    values.length === 0
      ? /blob|binary|\(16\)/i.test(declaredType)
      : share(values, (value) => value instanceof Uint8Array) > 0.5
  if (holdsBlobs) return bytes
  const counts = new Map<string, number>([
    [spelledLike(bytes, /32/.test(declaredType) ? '' : '-'), 0],
  ])
  for (const value of values) {
    if (typeof value !== 'string' || !uuidBytes(value)) continue
    const form = spelledLike(bytes, value)
    counts.set(form, (counts.get(form) ?? 0) + 1)
  }
  return [...counts].reduce((most, next) => (next[1] > most[1] ? next : most))[0]
}

import { LIMITS } from '../limits'
import type { JsonCursor } from './json-cursor'

const MAX_DEPTH = 8
/** Of a top-level array, whose items are most likely the records themselves. */
const OUTLINED_ITEMS = 20
/** Past this many values, objects are no longer looked into. Lists are still found. */
const OUTLINED_VALUES = 200_000

export type Kind = 'object' | 'list' | 'string' | 'number' | 'boolean' | 'null'

/** The shape of a value, without its content. */
export interface Outline {
  readonly kind: Kind
  /** In characters. */
  readonly size: number
  /** How many items a list has, and what the first that is not null is. */
  readonly length?: number
  readonly holds?: Kind
  /** The first members of an object, or the first items of a top-level array. */
  readonly members: ReadonlyMap<string | number, Outline>
}

export const keysOf = ({ members }: Outline): string[] => [...members.keys()].map(String)

/** How many kinds the values are of, besides null. */
export function kindsIn(values: Iterable<Outline | undefined>): number {
  return new Set(
    [...values].map((value) => value?.kind ?? 'null').filter((kind) => kind !== 'null'),
  ).size
}

const NONE: Outline['members'] = new Map()
const KINDS: Readonly<Record<string, Kind>> = {
  '{': 'object',
  '[': 'list',
  '"': 'string',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
}

class Outliner {
  private values = 0

  constructor(private readonly cursor: JsonCursor) {}

  async value(depth: number): Promise<Outline> {
    const { cursor } = this
    const kind = await this.kind()
    const start = cursor.position
    this.values++
    if (kind === 'list') return depth === 0 ? this.topList() : this.list()
    const opened =
      kind === 'object' && depth < MAX_DEPTH && (depth < 2 || this.values < OUTLINED_VALUES)
    const members = opened ? await this.members(depth) : (await cursor.skip(), NONE)
    const blob = members.has('$base64')
    return { kind: blob ? 'string' : kind, size: cursor.position - start, members }
  }

  private async kind(): Promise<Kind> {
    return KINDS[await this.cursor.read(() => this.cursor.peek())] ?? 'number'
  }

  private async members(depth: number): Promise<Outline['members']> {
    const { cursor } = this
    const members = new Map<string, Outline>()
    cursor.expect('{')
    while (await cursor.read(() => cursor.nextItem('}', members.size === 0))) {
      if (members.size > LIMITS.columns) return (await cursor.skipRest(), members)
      const key = await cursor.read(() => cursor.key())
      members.set(key, await this.value(depth + 1))
    }
    return members
  }

  private async list(): Promise<Outline> {
    const { cursor } = this
    const start = cursor.position
    let length = 0
    let holds: Kind = 'null'
    cursor.expect('[')
    while (holds === 'null' && (await cursor.read(() => cursor.nextItem(']', length === 0)))) {
      holds = await this.kind()
      if (holds === 'null') await cursor.skip()
      length += holds === 'null' ? 1 : 1 + (await cursor.skipRest())
    }
    return { kind: 'list', size: cursor.position - start, length, holds, members: NONE }
  }

  private async topList(): Promise<Outline> {
    const { cursor } = this
    const members = new Map<number, Outline>()
    cursor.expect('[')
    while (await cursor.read(() => cursor.nextItem(']', members.size === 0))) {
      if (members.size === OUTLINED_ITEMS) return { kind: 'list', size: Infinity, members }
      members.set(members.size, await this.value(1))
    }
    return { kind: 'list', size: cursor.position, length: members.size, members }
  }
}

/** The shape of a file's one value. JSON Lines have none. */
export async function outlineOf(cursor: JsonCursor): Promise<Outline | undefined> {
  const outline = await new Outliner(cursor).value(0)
  const alone = outline.size === Infinity || (await cursor.read(() => cursor.peek())) === ''
  return alone ? outline : undefined
}

import { decodeVariantColumn } from 'hyparquet/src/variant.js'
import type { Entries } from './parquet-leaf'
import type { Part } from './parquet-schema'
import { Digits, fieldOf, jsonText, Members, PARSERS } from './parquet-values'

function annotation({ element }: Part): string | undefined {
  return element.logical_type?.type ?? element.converted_type
}

function isRepeated({ element }: Part): boolean {
  return element.repetition_type === 'REPEATED'
}

/** A list's repeated part wraps its element, except in the layouts of older writers. */
function wrappedElement(list: Part, repeated: Part): Part | undefined {
  const [only, other] = repeated.children
  const isElement = ['array', `${list.element.name}_tuple`].includes(repeated.element.name)
  return only && !other && !isElement && !isRepeated(only) ? only : undefined
}

export function hasVariant(part: Part): boolean {
  return annotation(part) === 'VARIANT' || part.children.some(hasVariant)
}

/** As the library's decoder of variants takes them. */
function plainObjects(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainObjects)
  if (value instanceof Digits) return fieldOf(value)
  if (!(value instanceof Members)) return value
  return Object.fromEntries(value.entries.map(([key, item]) => [key, plainObjects(item)]))
}

/** Puts the values of a nested column together again, from the levels of its leaves. */
export class Assembler {
  private readonly positions: number[]

  constructor(
    private readonly column: Part,
    private readonly leaves: readonly Entries[],
  ) {
    this.positions = leaves.map(() => 0)
  }

  /** JSON text for each row. */
  rows(count: number): (string | null)[] {
    const rows = Array.from({ length: count }, () => {
      this.expect(
        this.leaves.every(({ repetitions }, at) => repetitions[this.positions[at] ?? 0] === 0),
      )
      const value = this.value(this.column)
      return value === null || value === undefined ? null : jsonText(value)
    })
    this.expect(this.leaves.every(({ items }, at) => items.length === this.positions[at]))
    return rows
  }

  private expect(holds: boolean): void {
    if (!holds) throw new Error('its nested parts do not fit together')
  }

  /** The level of a leaf's next entry, or -1 after its last. */
  private level(kind: 'repetitions' | 'definitions', leaf: number): number {
    const at = leaf - this.column.first
    return this.leaves[at]?.[kind][this.positions[at] ?? 0] ?? -1
  }

  private take(leaf: number): unknown {
    const at = leaf - this.column.first
    return this.leaves[at]?.items[(this.positions[at] as number)++]
  }

  /** An absent part has one entry in each of its leaves, which this passes. */
  private isAbsent({ first, end, definition }: Part): boolean {
    const level = this.level('definitions', first)
    if (level >= definition) return false
    for (let leaf = first; leaf < end; leaf++) {
      this.expect(level === definition - 1 && this.level('definitions', leaf) === level)
      this.take(leaf)
    }
    return true
  }

  private value(part: Part): unknown {
    if (isRepeated(part)) return this.repeat(part, () => this.content(part))
    return part.element.repetition_type !== 'REQUIRED' && this.isAbsent(part)
      ? null
      : this.content(part)
  }

  private repeat<Each>(part: Part, read: () => Each): Each[] {
    const items: Each[] = []
    if (this.isAbsent(part)) return items
    do items.push(read())
    while (this.level('repetitions', part.first) === part.repetition)
    return items
  }

  private content(part: Part): unknown {
    const [child, other] = part.children
    if (!child) {
      this.expect(
        part.end > part.first && this.level('definitions', part.first) === part.definition,
      )
      return this.take(part.first)
    }
    const kind = annotation(part)
    if (!other && isRepeated(child)) {
      const [key, item, third] = child.children
      if (kind?.startsWith('MAP') && key && item && !third) {
        return new Members(this.repeat(child, () => [this.key(key), this.value(item)]))
      }
      if (kind === 'LIST' || kind?.startsWith('MAP')) {
        const element = wrappedElement(part, child)
        return this.repeat(child, () => (element ? this.value(element) : this.content(child)))
      }
    }
    const members = new Members(part.children.map((each) => [each.element.name, this.value(each)]))
    return kind === 'VARIANT' ? decodeVariantColumn(plainObjects(members), PARSERS) : members
  }

  private key(part: Part): string {
    const key = this.value(part)
    if (typeof key === 'string') return key
    const text = jsonText(key)
    return text.startsWith('"') ? text.slice(1, -1) : text
  }
}

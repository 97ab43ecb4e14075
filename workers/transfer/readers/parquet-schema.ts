import type { SchemaElement, SchemaTree } from 'hyparquet'
import type { ColumnType } from '@/sql/protocol/transfer'
import type { Stored } from './parquet-encodings'
import { meaningOf, type Item } from './parquet-values'

/** A part of a column's schema. Its levels count the repeated, and the not required, parts above. */
export interface Part {
  readonly element: SchemaElement
  readonly repetition: number
  readonly definition: number
  readonly children: readonly Part[]
  /** The positions of its leaves among the file's, from the first to one past the last. */
  readonly first: number
  readonly end: number
}

/** A part that holds values. Each has a chunk in each row group. */
export interface Leaf extends Part {
  readonly path: readonly string[]
  readonly type?: ColumnType
  readonly item: (stored: Stored) => Item
}

export interface Schema {
  readonly columns: readonly Part[]
  readonly leaves: readonly Leaf[]
}

export function isNested({ children, repetition }: Part): boolean {
  return children.length > 0 || repetition > 0
}

export function schemaOf(root: SchemaTree): Schema {
  const leaves: Leaf[] = []
  function partOf(tree: SchemaTree, above: Pick<Part, 'repetition' | 'definition'>): Part {
    const { element, path } = tree
    const levels = {
      repetition: above.repetition + Number(element.repetition_type === 'REPEATED'),
      definition: above.definition + Number(element.repetition_type !== 'REQUIRED'),
    }
    const first = leaves.length
    const children = tree.children.map((child) => partOf(child, levels))
    const part = { element, ...levels, children, first }
    if (children.length === 0 && element.type) {
      leaves.push({ ...part, end: first + 1, path, ...meaningOf(element) })
    }
    return { ...part, end: leaves.length }
  }
  const columns = root.children.map((child) => partOf(child, { repetition: 0, definition: 0 }))
  return { columns, leaves }
}

/** A type as a dump spells it. */
export interface TypeSyntax {
  /** Its words in lower case, such as `timestamp with time zone`, without `unsigned`. */
  readonly name: string
  /** What stands in its parentheses: sizes, or the labels of an enum. */
  readonly parts: readonly string[]
  readonly unsigned: boolean
  readonly zerofill: boolean
  readonly array: boolean
}

/** How a column's fields become values. `any` is for a column of the database that has no type. */
export type ValueKind =
  'exact' | 'real' | 'text' | 'binary' | 'bits' | 'boolean' | 'time' | 'zoned time' | 'any'

export interface ColumnType {
  /** For SQLite. Its affinity changes none of the values that `kind` gives. */
  readonly declared: string
  readonly kind: ValueKind
  /** The labels of an enum. */
  readonly choices?: readonly string[]
  /** The type itself numbers the rows. */
  readonly serial?: boolean
  /** What the report says of a column of this type. */
  readonly remark?: string
}

export const TEXT: ColumnType = { declared: 'TEXT', kind: 'text' }

export function sized(name: string, { parts }: TypeSyntax): string {
  const plain = parts.length > 0 && parts.length <= 2 && parts.every((part) => /^\d+$/.test(part))
  return name.toUpperCase() + (plain ? `(${parts.join()})` : '')
}

export function keptAsText({ name }: TypeSyntax): ColumnType {
  return { ...TEXT, remark: `Values of the type ${name} are text, as the server writes them` }
}

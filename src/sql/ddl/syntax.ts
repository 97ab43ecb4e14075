import type { ForeignKeyAction } from '../schema'

/** A stretch of source text. An empty one marks where something absent would go. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface NameSyntax extends Span {
  readonly name: string
}

/** A parenthesised list. Its span is the inside; each term's name is that of its first token. */
export interface ListSyntax extends Span {
  readonly terms: readonly NameSyntax[]
}

export interface ActionSyntax extends Span {
  readonly action: ForeignKeyAction
}

export type ConstraintBody =
  | { readonly kind: 'not null' | 'other' }
  /** `columns` is there on a table constraint only. */
  | { readonly kind: 'unique'; readonly columns?: ListSyntax }
  | {
      readonly kind: 'primary key'
      readonly columns?: ListSyntax
      readonly conflict?: Span
      readonly autoincrement?: Span
    }
  | { readonly kind: 'check' | 'default' | 'collate'; readonly value: Span }
  | { readonly kind: 'generated'; readonly value: Span; readonly storage?: NameSyntax }
  | {
      readonly kind: 'foreign key'
      readonly columns?: ListSyntax
      readonly parent: NameSyntax
      readonly parentColumns?: ListSyntax
      readonly onDelete?: ActionSyntax
      readonly onUpdate?: ActionSyntax
      readonly deferral?: Span & { readonly deferred: boolean }
    }

/** Its span takes in the `CONSTRAINT name` before it. */
export type ConstraintSyntax = ConstraintBody & Span & { readonly label?: NameSyntax }

export type ConstraintOf<Kind> = ConstraintSyntax & { readonly kind: Kind }

export interface ColumnSyntax extends Span {
  readonly name: NameSyntax
  readonly type: Span
  readonly constraints: readonly ConstraintSyntax[]
}

export interface TableSyntax {
  readonly sql: string
  readonly name: NameSyntax
  /** What is between the outer parentheses. */
  readonly body: Span
  readonly columns: readonly ColumnSyntax[]
  readonly constraints: readonly ConstraintSyntax[]
  readonly strict?: Span
  readonly withoutRowid?: Span
}

export function textOf(sql: string, span: Span): string {
  return sql.slice(span.start, span.end)
}

export function ofKind<Kind extends ConstraintSyntax['kind']>(
  constraints: readonly ConstraintSyntax[],
  kind: Kind,
): ConstraintOf<Kind>[] {
  return constraints.filter((each): each is ConstraintOf<Kind> => each.kind === kind)
}

/** The constraints of the columns, then those of the table. */
export function allConstraints(table: TableSyntax): ConstraintSyntax[] {
  return [...table.columns.flatMap((column) => column.constraints), ...table.constraints]
}

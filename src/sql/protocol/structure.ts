import type { SchemaChange } from '../design/plan'
import type { PragmaName } from '../maintenance/pragmas'
import type { Match } from '../row-query'
import type { ForeignKey, TableRef } from '../schema'
import type { Cell, Value } from '../value'
import type { SaveTarget } from './files'

export interface Review {
  /** Empty where there is nothing to change. */
  readonly script: string
  readonly rebuilds: boolean
  /** What will be lost, altered or left without its support, in sentences. */
  readonly warnings: readonly string[]
  readonly notes: readonly string[]
}

/** The first of the rows that break a rule. */
export interface Offenders {
  readonly table: TableRef
  readonly columns: readonly string[]
  readonly rows: readonly {
    readonly cells: readonly Cell[]
    readonly reason?: string
    /** Finds the row in its table. */
    readonly match?: Match
  }[]
  readonly more: boolean
}

/** Why a change was rolled back. */
export interface Refusal {
  readonly problems: readonly string[]
  readonly offenders: readonly Offenders[]
  /** SQLite would take the change, and the user may insist on it. */
  readonly overridable: boolean
}

export type Baseline =
  | { readonly kind: 'stored'; readonly path: string }
  | { readonly kind: 'peer'; readonly id: string }

export type DifferenceKind = 'added' | 'removed' | 'changed'

export interface SchemaDifference {
  readonly kind: DifferenceKind
  readonly type: 'table' | 'view' | 'index' | 'trigger' | 'setting'
  readonly name: string
  readonly before: string
  readonly after: string
}

export interface TableDifference extends Readonly<Record<DifferenceKind, number>> {
  /** Its number within the comparison. */
  readonly id: number
  readonly name: string
  /** `only` marks a column that one side lacks. */
  readonly columns: readonly {
    readonly name: string
    readonly key: boolean
    readonly only?: 'before' | 'after'
  }[]
}

export interface RowDifference {
  readonly before?: readonly Cell[]
  readonly after?: readonly Cell[]
  /** Positions of the columns that differ, which their clipped cells may not show. */
  readonly changed: readonly number[]
}

export interface Comparison {
  readonly id: number
  readonly schema: readonly SchemaDifference[]
  /** Those whose rows differ. */
  readonly tables: readonly TableDifference[]
  /** What could not be compared, and so is missing from the SQL too. */
  readonly gaps: readonly string[]
}

export interface KeyCheck {
  readonly key: ForeignKey
  readonly violations: number
  /** Why the key could not be checked. */
  readonly problem?: string
}

export interface SpaceUse {
  /** A table or an index. */
  readonly name: string
  readonly table: string
  readonly bytes: number
  readonly unusedBytes: number
}

export interface StructureService {
  /** Plans a change and reads what it would cost. It writes nothing. */
  'structure.review'(change: SchemaChange): Review
  /** Runs the reviewed `script`, or refuses if the plan is no longer that. Undefined is success. */
  'structure.apply'(input: {
    change: SchemaChange
    script: string
    insist: boolean
  }): Refusal | undefined
  /** What a default's expression gives at this moment. */
  'structure.tryDefault'(expression: string): Value

  /** Undefined where the store has no such file. */
  'structure.storedSize'(path: string): number | undefined
  /** From the baseline to this database, or the other way round. */
  'structure.compare'(input: { baseline: Baseline; reverse: boolean }): Comparison
  'structure.differences'(input: {
    comparison: number
    table: number
    kind?: DifferenceKind
    offset: number
    limit: number
  }): readonly RowDifference[]
  /** The start of the SQL that turns one side into the other. */
  'structure.script'(input: { comparison: number; maxLength: number }): {
    text: string
    complete: boolean
  }
  'structure.saveScript'(input: { comparison: number; target: SaveTarget }): void
  'structure.dropComparison'(comparison: number): void

  /** What is wrong; nothing for a sound database. */
  'structure.checkIntegrity'(input: { quick: boolean }): readonly string[]
  'structure.checkKeys'(input: void): readonly KeyCheck[]
  'structure.violations'(input: { key: ForeignKey; offset: number; limit: number }): Offenders
  /** Of the main database, or of one table and its indexes. Undefined without `dbstat`. */
  'structure.space'(table: TableRef | undefined): readonly SpaceUse[] | undefined
  'structure.vacuum'(input: void): { bytesBefore: number; bytesAfter: number }
  'structure.analyze'(input: void): void
  'structure.pragmas'(input: void): Readonly<Record<PragmaName, string>>
  'structure.setPragma'(input: { name: PragmaName; value: string }): void
}

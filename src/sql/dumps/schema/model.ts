import type { ColumnType } from '../column-type'
import type { Dialect } from '../dialect'
import { Listing } from '../listing'
import type { Node } from '../syntax/lexer'

export type Expression = readonly Node[]

export interface DumpName {
  readonly database: string
  readonly schema: string
  readonly name: string
}

export interface DumpColumn {
  readonly name: string
  type: ColumnType
  notNull: boolean
  default?: Expression
  generated?: { readonly expression: Expression; readonly stored: boolean }
  /** The server numbers new rows in it. */
  numbered: boolean
  comment?: string
  /** Some of its numbers have more digits than SQLite holds, so all are stored as text. */
  wide?: boolean
}

export interface DumpKey {
  readonly name?: string
  readonly columns: readonly string[]
}

export interface DumpForeignKey extends DumpKey {
  readonly parent: DumpName
  readonly parentColumns: readonly string[]
  /** Its actions and deferral, in words that SQLite shares. */
  readonly clauses: readonly string[]
}

export interface DumpIndex {
  readonly name?: string
  readonly unique: boolean
  readonly terms: readonly { readonly expression: Expression; readonly descending: boolean }[]
  readonly where?: Expression
}

export interface DumpCheck {
  readonly name?: string
  readonly expression: Expression
}

export interface DumpTable extends DumpName {
  readonly kind: 'table'
  readonly line: number
  /** The ordinal of the statement that made it. Earlier rows were for a table since dropped. */
  readonly since: number
  readonly ifNotExists: boolean
  readonly columns: DumpColumn[]
  primaryKey?: DumpKey
  readonly uniques: DumpKey[]
  readonly foreignKeys: DumpForeignKey[]
  readonly checks: DumpCheck[]
  readonly indexes: DumpIndex[]
  /** The last number that the server gave to a row. */
  lastNumber?: bigint
  comment?: string
  /** Its rows go into this table. */
  partitionOf?: DumpTable
}

export interface DumpView extends DumpName {
  readonly kind: 'view'
  readonly columns: readonly string[]
  readonly select: Expression
}

export interface DumpSequence extends DumpName {
  readonly owners: { readonly table: DumpTable; readonly column: string }[]
  last?: bigint
}

export function idOf({ database, schema, name }: DumpName): string {
  return JSON.stringify([database, schema, name])
}

/** Where a name without qualifiers is, at some point of a dump. */
export class Scope {
  database = ''
  schema: string

  constructor(dialect: Dialect) {
    this.schema = dialect.defaultSchema
  }

  resolve(path: readonly string[]): DumpName {
    return { database: this.database, schema: path.at(-2) ?? this.schema, name: path.at(-1) ?? '' }
  }
}

/** All that a dump defines, as it stands at its end. */
export class DumpSchema {
  readonly relations = new Map<string, DumpTable | DumpView>()
  /** What the dump drops without having made it: the database's own, if it has them. */
  readonly dropped = new Map<string, DumpName>()
  /** The tables that the dump both makes and drops. */
  readonly discarded = new Set<string>()
  /** Those that it fills or empties without having made them. */
  readonly borrowed = new Map<string, DumpName>()
  /** Those that it empties, and that the database may have had before. */
  readonly emptied = new Map<string, DumpName>()
  readonly types = new Map<string, Pick<DumpColumn, 'type' | 'default' | 'notNull'>>()
  readonly sequences = new Map<string, DumpSequence>()
  readonly listing = new Listing()
  readonly scope: Scope
  /** Of the statement that is being read. */
  place = { line: 0, ordinal: 0 }
  /** The line of a transaction that has not been committed. */
  begunAt?: number

  constructor(readonly dialect: Dialect) {
    this.scope = new Scope(dialect)
  }

  get tables(): DumpTable[] {
    return [...this.relations.values()].filter((relation) => relation.kind === 'table')
  }

  table(name: DumpName): DumpTable | undefined {
    const relation = this.relations.get(idOf(name))
    return relation?.kind === 'table' ? relation : undefined
  }

  sequence(path: readonly string[]): DumpSequence {
    const name = this.scope.resolve(path)
    const sequence = this.sequences.get(idOf(name)) ?? { ...name, owners: [] }
    this.sequences.set(idOf(name), sequence)
    return sequence
  }

  /** How the report names a table, or a part of one. */
  label({ schema, name }: DumpName, part?: string): string {
    const qualified = schema !== this.dialect.defaultSchema && this.dialect.defaultSchema !== ''
    return [qualified ? schema : '', name, part].filter(Boolean).join('.')
  }
}

export function findColumn(table: DumpTable, name: string): DumpColumn | undefined {
  return (
    table.columns.find((column) => column.name === name) ??
    table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
  )
}

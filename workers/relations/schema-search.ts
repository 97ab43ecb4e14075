import { share } from '@/sql/column-formats/evidence'
import type { LikelyRelation } from '@/sql/protocol/relations'
import type { Candidate } from '@/sql/relations/candidate'
import { Entities, entityTable, selectEntities } from '@/sql/relations/core-data'
import { coreDataCandidates } from '@/sql/relations/core-data-names'
import { countKeys } from '@/sql/relations/probes'
import { subjectOf, TableNames } from '@/sql/relations/table-names'
import type { Column, TableInfo, TableRef } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { sampleRows } from '../rows/sample'
import { indexedValues, isDistinctive, keyValues } from './key-values'
import { describe, parentKeys } from './parent-keys'

/** The share of a column's values that must be found. Keys that nothing enforces leave orphans. */
const ENOUGH = { explicit: 0.75, other: 0.95 }
/** Distinctive values are looked for in this many tables, for this many columns of a table. */
const MAX_UNNAMED_PARENTS = 80
const MAX_UNNAMED_COLUMNS = 12
const FIRST_TRY = 3

const plain = ({ schema, name }: TableRef): TableRef => ({ schema, name })

/** Finds the likely relations among the tables of one schema, at a cost that no table's size adds to. */
export class SchemaSearch {
  private readonly names: TableNames
  private readonly keys = new Map<TableInfo, string | undefined>()
  private readonly entities: Entities | undefined

  constructor(
    private readonly connection: Connection,
    schema: string,
    private readonly tables: readonly TableRef[],
  ) {
    this.names = new TableNames(tables)
    const listing = entityTable(connection.catalog.objects(), schema)
    this.entities = listing && new Entities(connection.all(selectEntities(listing)))
  }

  from(ref: TableRef): LikelyRelation[] {
    const child = this.connection.catalog.table(ref)
    const declared = child.foreignKeys.flatMap((key) => key.columns)
    const columns = child.columns.filter(
      ({ name, affinity }) => affinity !== 'real' && !declared.includes(name),
    )
    const sample = sampleRows(this.connection, ref)
    if (sample.length === 0) return []
    let unnamed = 0
    return columns.flatMap((column) => {
      const index = child.columns.indexOf(column)
      const cells = sample.map((row) => row[index] ?? null)
      const candidates = this.candidates(child, column)
      let values = keyValues(cells)
      if (values.length === 0 && candidates.length > 0)
        values = indexedValues(this.connection, child, column)
      if (values.length === 0) return []
      const named = this.confirm(child, column.name, values, candidates)
      if (named) return named
      const { isExplicit } = subjectOf(column.name)
      const isTelling = share(values, (value) => isDistinctive(value, isExplicit)) >= 0.5
      if (!isTelling || column.name === this.keyOf(child) || ++unnamed > MAX_UNNAMED_COLUMNS)
        return []
      return (
        this.confirm(child, column.name, values, this.holding(child, column.name, values)) ?? []
      )
    })
  }

  private candidates(child: TableInfo, { name, affinity }: Column): Candidate[] {
    const isOwnKey = name === this.keyOf(child)
    if (this.entities && child.columns[0]?.name.startsWith('Z_')) {
      if (affinity !== 'integer' || isOwnKey) return []
      return coreDataCandidates(child, name, this.entities, this.tables)
    }
    const candidates = this.names.candidates(child, name)
    // A key that is named after its own table refers to nothing.
    return isOwnKey && candidates[0]?.parent.name === child.name ? [] : candidates
  }

  /** The tables whose key has one of the first values. One that starts as the column does ranks higher. */
  private holding(child: TableInfo, column: string, values: readonly Value[]): Candidate[] {
    const { words } = subjectOf(column)
    const start = words.at(-1)?.[0] ?? ''
    const startsAlike = ({ name }: TableRef): boolean => name.toLowerCase().startsWith(start)
    const named = this.names.candidates(child, words.join('_').replace(/s?$/, '_id'))
    const near =
      this.tables.length > MAX_UNNAMED_PARENTS ? this.tables.filter(startsAlike) : this.tables
    const refs = [
      ...named.map(({ parent }) => parent),
      child,
      ...near.slice(0, MAX_UNNAMED_PARENTS),
    ]
    // A column may also refer to a unique one of its own name, unless it is as much a key itself.
    const isUnique = parentKeys(this.connection, child, column).includes(column)
    const keyIn = (parent: TableInfo): string | undefined =>
      !isUnique && parent.columns.some(({ name }) => name === column)
        ? parentKeys(this.connection, parent, column)[0]
        : this.keyOf(parent)
    const tried = values.slice(0, FIRST_TRY)
    return [...new Set(refs.map((ref) => describe(this.connection, ref)))].flatMap((parent) => {
      const key = parent && keyIn(parent)
      if (!parent || key === undefined || this.count(parent, key, tried) === 0) return []
      const isNamed = named.some((each) => each.parent.name === parent.name)
      return { parent, rank: isNamed ? 2 : Number(startsAlike(parent)), isExplicit: false }
    })
  }

  private confirm(
    child: TableInfo,
    column: string,
    values: readonly Value[],
    candidates: readonly Candidate[],
  ): LikelyRelation | undefined {
    const sampled = values.length
    let best: LikelyRelation | undefined
    let bestRank = -Infinity
    for (const { rank, isExplicit, entities, ...candidate } of candidates.toSorted(
      (a, b) => b.rank - a.rank,
    )) {
      if (rank < bestRank) break
      const parent = describe(this.connection, candidate.parent)
      for (const key of parent ? parentKeys(this.connection, parent, column) : []) {
        if (candidate.parent.name === child.name && key === column) continue
        const found = this.count(candidate.parent, key, values, entities)
        if (found < sampled * (isExplicit ? ENOUGH.explicit : ENOUGH.other)) continue
        // Neither the name nor the values can tell two parents apart.
        if (best && best.parent.name !== candidate.parent.name) return undefined
        const ends = { child: plain(child), columns: [column], parent: plain(candidate.parent) }
        const only = entities && this.entities?.partOfTable(entities)
        best = { ...ends, parentColumns: [key], entities: only, sampled, found }
        bestRank = rank
        break
      }
    }
    return best
  }

  private keyOf(parent: TableInfo): string | undefined {
    if (!this.keys.has(parent)) this.keys.set(parent, parentKeys(this.connection, parent, '')[0])
    return this.keys.get(parent)
  }

  private count(...probe: Parameters<typeof countKeys>): number {
    return Number(this.connection.first(countKeys(...probe))?.[0])
  }
}

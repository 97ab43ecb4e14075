import type { TableUse } from '@/sql/query/scope'
import { spellJoin, spellJoinCondition } from '@/sql/query/spelling'
import { sameName } from '@/sql/quote'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'
import type { Suggestion } from './suggestion'

export interface KnownSource extends TableUse {
  readonly info?: TableInfo
}

export function qualifierOf(source: TableUse): string {
  return source.alias ?? source.name
}

interface Link {
  readonly columns: readonly string[]
  readonly other: TableRef
  readonly otherColumns: readonly string[]
}

/** A source's foreign keys, in both directions. */
function linksOf({ info }: KnownSource): Link[] {
  if (!info) return []
  return [
    ...info.foreignKeys.map((key) => ({
      columns: key.columns,
      other: key.parent,
      otherColumns: key.parentColumns,
    })),
    ...info.referencedBy.map((key) => ({
      columns: key.parentColumns,
      other: key.child,
      otherColumns: key.columns,
    })),
  ].filter((link) => link.columns.length === link.otherColumns.length)
}

/** After ON: the conditions that tie the last source to each of the earlier ones. */
export function joinConditions(sources: readonly KnownSource[]): Suggestion[] {
  const joined = sources.reduce<KnownSource | undefined>(
    (last, source) => (last && last.at > source.at ? last : source),
    undefined,
  )
  if (!joined) return []
  return linksOf(joined).flatMap((link) =>
    sources
      .filter(
        (other) => other !== joined && other.info && tableId(other.info) === tableId(link.other),
      )
      .map((other): Suggestion => {
        const label = spellJoinCondition(
          { qualifier: qualifierOf(joined), columns: link.columns },
          { qualifier: qualifierOf(other), columns: link.otherColumns },
        )
        return { kind: 'join', label, detail: 'foreign key' }
      }),
  )
}

/** After JOIN: each related table, with its condition. One already in use would need an alias. */
export function joinedTables(sources: readonly KnownSource[]): Suggestion[] {
  return sources.flatMap((source) =>
    linksOf(source)
      .filter((link) => !sources.some((used) => sameName(qualifierOf(used), link.other.name)))
      .map((link): Suggestion => {
        const label = spellJoin(
          { qualifier: link.other.name, columns: link.otherColumns },
          { qualifier: qualifierOf(source), columns: link.columns },
        )
        return { kind: 'join', label, detail: 'foreign key' }
      }),
  )
}

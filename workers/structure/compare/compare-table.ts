import type { Pairing } from '@/sql/compare/pairing'
import { RowScript } from '@/sql/compare/row-script'
import { dropStatement, type RowWork } from '@/sql/compare/schema-difference'
import { contentOf, isVirtual, reindexStatement, shadowsOf } from '@/sql/compare/virtual-table'
import type { StoredObject } from '@/sql/ddl/stored-objects'
import type { TableDifference } from '@/sql/protocol/structure'
import { foldName } from '@/sql/quote'
import { sameCell, type Value } from '@/sql/value'
import type { Results } from './comparisons'
import type { Sides } from './sides'

type Row = readonly Value[]

/** What a comparison gathers as it goes from table to table. */
export interface Findings extends RowWork {
  readonly sides: Sides
  readonly results: Results
  readonly tables: TableDifference[]
  readonly gaps: string[]
  /** Statements that need every table's rows in place. */
  readonly finishing: string[]
}

/** A table's statements run in this order, so that no new row meets an old one's unique value. */
export function stagesOf(id: number): Record<'delete' | 'alter' | 'insert', number> {
  return { delete: id * 3 + 1, alter: id * 3 + 2, insert: id * 3 + 3 }
}

function changedFields({ fields, keyed }: Pairing, before: Row, after: Row): number[] {
  const changed: number[] = []
  fields.forEach((field, position) => {
    if (field.after === undefined || (!keyed && field.before === undefined)) return
    if (!sameCell(before[position] ?? null, after[position] ?? null)) changed.push(position)
  })
  return changed
}

function columnsOf({ fields, key, keyed, before, after }: Pairing): TableDifference['columns'] {
  return fields.map((field, position) => {
    const side = field.before === undefined ? 'after' : field.after === undefined && 'before'
    return {
      name: field.after ?? field.before ?? '',
      key: keyed && key.includes(position),
      only: (before && after && side) || undefined,
    }
  })
}

/** Lists the rows that differ and, given a script, writes the statements that mend each. */
function compareRows(
  id: number,
  pairing: Pairing,
  findings: Findings,
  script?: RowScript,
): boolean {
  const { results } = findings
  const stages = stagesOf(id)
  const sameDefinition = pairing.before?.sql === pairing.after?.sql
  const counts = { added: 0, removed: 0, changed: 0 }
  let position = 0
  for (const [before, after] of findings.sides.pairs(pairing)) {
    const changed = before && after ? changedFields(pairing, before, after) : []
    if (before && after && changed.length === 0) continue
    const kind = before && after ? 'changed' : before ? 'removed' : 'added'
    const place = { table: id, position: position++, kind, rank: counts[kind]++ } as const
    results.addRow(place, before, after, changed)
    if (!script) continue
    if (before && after && sameDefinition && script.canUpdate(changed)) {
      results.addStatements(stages.alter, [script.update(before, after, changed)])
      continue
    }
    if (before) results.addStatements(stages.delete, [script.delete(before)])
    if (after) results.addStatements(stages.insert, [script.insert(after)])
  }
  if (position === 0) return false
  const name = (pairing.after ?? pairing.before)?.name ?? ''
  findings.tables.push({ id, name, columns: columnsOf(pairing), ...counts })
  return true
}

function shadowsDiffer(before: StoredObject, after: StoredObject, sides: Sides): boolean {
  const old = shadowsOf(before, sides.before.catalog.objects())
  const current = shadowsOf(after, sides.after.catalog.objects())
  return current.some((shadow) => {
    const namesake = old.find((each) => each.name === shadow.name)
    const pairing = sides.pair(namesake, shadow)
    for (const [a, b] of sides.pairs(pairing)) {
      if (!a || !b || changedFields(pairing, a, b).length > 0) return true
    }
    return false
  })
}

export function compareTable(
  id: number,
  before: StoredObject | undefined,
  after: StoredObject | undefined,
  findings: Findings,
): void {
  const { sides, results } = findings
  const stages = stagesOf(id)
  const from = before && contentOf(before, sides.before.catalog.objects()) === 'own'
  const to = after && contentOf(after, sides.after.catalog.objects())
  const pairing = sides.pair(from ? before : undefined, to === 'own' ? after : undefined)
  const redefined = before?.sql !== after?.sql
  const inPlace = from && to === 'own' && pairing.keyed
  const keepsRows = inPlace && !(redefined && [before, after].some((t) => t && isVirtual(t)))
  const script = pairing.after && new RowScript(pairing, pairing.after)
  const differs = compareRows(id, pairing, findings, keepsRows || !from ? script : undefined)
  const key = foldName((after ?? before)?.name ?? '')
  if (differs) findings.written.add(key)
  if (redefined || (differs && !keepsRows)) findings.remade.add(key)
  if (!after) return

  if (keepsRows) {
    if (redefined && script) results.addStatements(stages.alter, script.redefine())
  } else if (findings.remade.has(key)) {
    results.addStatements(stages.alter, [...(before ? [dropStatement(before)] : []), after.sql])
    if (from && script) {
      for (const [, row] of sides.pairs({ ...pairing, before: undefined })) {
        if (row) results.addStatements(stages.insert, [script.insert(row)])
      }
    }
  }
  if (to !== 'indexed' && to !== 'opaque') return
  if (before && !redefined && !shadowsDiffer(before, after, sides)) return
  if (to === 'indexed') findings.finishing.push(reindexStatement(after.name))
  else findings.gaps.push(`The content of ${after.name} differs, but its rows cannot be read.`)
}

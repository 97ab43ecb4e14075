import { parseNumber } from '@/sql/affinity'
import type { ChangePlan } from '@/sql/design/plan'
import { selectOrphans } from '@/sql/maintenance/orphans'
import type { Offenders } from '@/sql/protocol/structure'
import { foldName, sameName } from '@/sql/quote'
import type { ForeignKey, TableRef } from '@/sql/schema'
import { valueText, type Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import { readOrphans } from '../offenders'
import { complaintOf } from '../read-schema'

type Rekeys = NonNullable<ChangePlan['rekeys']>

/** The same for `'98'`, `98` and `98.0`, so that a retyped orphan is still an old one. */
function fingerprint(values: readonly Value[]): string {
  return JSON.stringify(values.map(valueText).map((text) => String(parseNumber(text) ?? text)))
}

/** Tells the violations that a change makes from those that the file already had. */
export class KeyWatch {
  /** For each key, the values that have no parent, or `unusable` where it cannot be checked. */
  private readonly before = new Map<string, Set<string> | 'unusable'>()

  constructor(
    private readonly connection: Connection,
    private readonly rekeys: Rekeys,
  ) {
    for (const key of this.keysOf(rekeys.table)) {
      const orphans = new Set<string>()
      const problem =
        key.malformed ??
        complaintOf(() => {
          for (const row of connection.rows(selectOrphans(key, key.columns))) {
            orphans.add(fingerprint(row))
          }
        })
      this.before.set(idOf(this.renamed(key)), problem ? 'unusable' : orphans)
    }
  }

  newViolations(): { problems: string[]; offenders: Offenders[] } {
    const problems: string[] = []
    const offenders: Offenders[] = []
    for (const key of this.keysOf({ schema: this.rekeys.table.schema, name: this.rekeys.name })) {
      const old = this.before.get(idOf(key))
      if (old === 'unusable') continue
      const title = `The foreign key ${key.child.name} (${key.columns.join(', ')}) to ${key.parent.name}`
      const problem =
        key.malformed ??
        complaintOf(() => {
          const keep = (values: readonly Value[]): boolean => !old?.has(fingerprint(values))
          const orphans = readOrphans(this.connection, key, { keep })
          if (orphans.rows.length === 0) return
          problems.push(`${title} would have rows without a parent.`)
          offenders.push(orphans)
        })
      if (problem) problems.push(`${title} could not be enforced: ${problem}`)
    }
    return { problems, offenders }
  }

  private keysOf(table: TableRef): ForeignKey[] {
    const { foreignKeys, referencedBy } = this.connection.catalog.table(table)
    return [...foreignKeys, ...referencedBy.filter((key) => !sameName(key.child.name, table.name))]
  }

  private renamed(key: ForeignKey): ForeignKey {
    const { table, name, renames } = this.rekeys
    const moved = (ref: TableRef): TableRef =>
      sameName(ref.name, table.name) ? { ...ref, name } : ref
    const own = sameName(key.child.name, table.name) ? renames : []
    const columns = key.columns.map((each) => own.find(({ from }) => from === each)?.to ?? each)
    return { ...key, child: moved(key.child), parent: moved(key.parent), columns }
  }
}

function idOf(key: ForeignKey): string {
  return foldName(JSON.stringify([key.child.name, key.columns, key.parent.name]))
}

import { selectAbandoned, selectColumns, selectOrphan } from '@/sql/edits/foreign-keys'
import type { Step } from '@/sql/edits/plan'
import type { Shape } from '@/sql/rows/shape'
import type { ForeignKey } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { StatementCache } from '../rows/statement-cache'
import { Refusal } from './refusal'

const SQLITE_MESSAGE = 'SQLITE_CONSTRAINT_FOREIGNKEY: FOREIGN KEY constraint failed'

function touches({ change }: Step, columns: readonly string[]): boolean {
  return change.kind !== 'update' || columns.some((column) => change.cells.has(column))
}

/**
 * Checks foreign keys at the end of a submit, on the rows written and on the children of parents
 * deleted or rekeyed. SQLite cannot: a nested RELEASE checks nothing, and in its count of
 * violations, deleting an old orphan cancels a new one.
 */
export class KeyCheck {
  private readonly checks: { step: Step; key: ForeignKey; violation: Sql; asParent: boolean }[] = []

  constructor(private readonly statements: StatementCache) {}

  /** Before a row is written: remembers the values by which its children know it. */
  beforeWrite(step: Step, shape: Shape): void {
    if (step.change.kind === 'insert') return
    for (const key of step.table.referencedBy) {
      if (key.malformed || !touches(step, key.parentColumns)) continue
      const values = this.statements.first(
        selectColumns(shape, key.parentColumns, step.change.original.key),
      )
      if (values)
        this.checks.push({ step, key, violation: selectAbandoned(key, values), asParent: true })
    }
  }

  afterWrite(step: Step, shape: Shape, rowKey: readonly Value[]): void {
    for (const key of step.table.foreignKeys) {
      if (key.malformed || !touches(step, key.columns)) continue
      this.checks.push({ step, key, violation: selectOrphan(shape, key, rowKey), asParent: false })
    }
  }

  verify(): void {
    const broken = this.checks.find(({ violation }) => this.statements.first(violation))
    if (!broken) return
    const { step, key, asParent } = broken
    throw new Refusal(step, {
      reason: asParent
        ? `Rows of ${key.child.name} still refer to this row.`
        : `${key.columns.join(' and ')} must refer to a row of ${key.parent.name}, and there is no such row.`,
      columnNames: asParent ? key.parentColumns : key.columns,
      sqlite: SQLITE_MESSAGE,
    })
  }
}

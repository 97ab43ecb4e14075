import {
  selectAbandoned,
  selectChildren,
  selectColumns,
  selectOrphan,
} from '@/sql/edits/foreign-keys'
import { touches, writesChildren, type Step } from '@/sql/edits/plan'
import { encodeKey } from '@/sql/row-key'
import type { Shape } from '@/sql/rows/shape'
import { tableId, type ForeignKey } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { StatementCache } from '../rows/statement-cache'
import { Refusal } from './refusal'

const SQLITE_MESSAGE = 'SQLITE_CONSTRAINT_FOREIGNKEY: FOREIGN KEY constraint failed'

const idOf = (key: ForeignKey): string => JSON.stringify([tableId(key.child), key.columns])

/**
 * Checks foreign keys at the end of a submit, on the rows written and on the children of parents
 * deleted or rekeyed. SQLite cannot: a nested RELEASE checks nothing, and in its count of
 * violations, deleting an old orphan cancels a new one.
 */
export class KeyCheck {
  private readonly checks: { step: Step; key: ForeignKey; violation: Sql; asParent: boolean }[] = []
  /** For each key that acts on a delete, the rows that this submit has given a parent. */
  private readonly placed = new Map<string, { shape: Shape; steps: Map<string, Step> }>()

  constructor(private readonly statements: StatementCache) {}

  /** Before a row is written: remembers the values by which its children know it. */
  beforeWrite(step: Step, shape: Shape): void {
    if (step.change.kind === 'insert') return
    for (const key of step.table.referencedBy) {
      if (key.malformed || !touches(step, key.parentColumns)) continue
      if (step.change.kind === 'delete') this.sparePlaced(key, shape, step.change.original.key)
      const values = this.statements.first(
        selectColumns(shape, key.parentColumns, step.change.original.key),
      )
      if (values)
        this.checks.push({
          step,
          key,
          violation: selectAbandoned(step.table, key, values),
          asParent: true,
        })
    }
  }

  afterWrite(step: Step, shape: Shape, rowKey: readonly Value[]): void {
    for (const key of step.table.foreignKeys) {
      if (key.malformed || !touches(step, key.columns)) continue
      this.checks.push({ step, key, violation: selectOrphan(shape, key, rowKey), asParent: false })
      if (!writesChildren(key.onDelete)) continue
      const placed = this.placed.get(idOf(key)) ?? { shape, steps: new Map<string, Step>() }
      this.placed.set(idOf(key), placed)
      placed.steps.set(encodeKey(rowKey), step)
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

  /** A cascade would quietly undo what the user has just written. */
  private sparePlaced(key: ForeignKey, parent: Shape, parentKey: readonly Value[]): void {
    const placed = this.placed.get(idOf(key))
    if (!placed) return
    const children = this.statements.bound(
      selectChildren(key, { parent, child: placed.shape }, parentKey),
    )
    while (children.step()) {
      const step = placed.steps.get(encodeKey(children.row()))
      if (!step) continue
      throw new Refusal(step, {
        reason: `This row refers to a row of ${key.parent.name} that is marked for deletion.`,
        columnNames: key.columns,
      })
    }
  }
}

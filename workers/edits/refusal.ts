import type { Step } from '@/sql/edits/plan'
import type { Failure } from '@/sql/protocol/edits'

/** Ends a submit because of one of its rows. */
export class Refusal extends Error {
  readonly failure: Failure

  constructor(step: Step, failure: Partial<Failure> & Pick<Failure, 'reason'>, cause?: unknown) {
    super(failure.reason, { cause })
    const table = { schema: step.table.schema, name: step.table.name }
    this.failure = { columnNames: [], ...failure, table, rowId: step.rowId }
  }
}

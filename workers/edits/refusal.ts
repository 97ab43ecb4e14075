import type { Step } from '@/sql/edits/plan'
import type { Failure } from '@/sql/protocol/edits'

/** Ends a submit because of one of its rows, or of all of them together. */
export class Refusal extends Error {
  readonly failure: Failure

  constructor(
    step: Step | undefined,
    failure: Partial<Failure> & Pick<Failure, 'reason'>,
    cause?: unknown,
  ) {
    super(failure.reason, { cause })
    const table = step && { schema: step.table.schema, name: step.table.name }
    this.failure = { columnNames: [], ...failure, table, rowId: step?.rowId }
  }
}

import { attempt } from '@/stores/notices'
import type { Model } from '@/models/rows/model'

export type Step = 'first' | 'previous' | 'next' | 'last'

/** Where a step leads from the current record, or undefined where it leads nowhere. */
export function stepTarget({ current, rowCount }: Model, step: Step): number | undefined {
  const target = { first: 0, previous: current.row - 1, next: current.row + 1, last: rowCount - 1 }[
    step
  ]
  return target >= 0 && target < rowCount && target !== current.row ? target : undefined
}

/** Leaves the current record, once the text typed into it is staged. */
export async function goToRecord(model: Model, to: Step | number): Promise<void> {
  await attempt('Could not move to that record', async () => {
    if (!(await model.database.drafts.commit())) return
    const move = (): void => {
      const row = typeof to === 'number' ? to : stepTarget(model, to)
      if (row !== undefined) model.setCurrent(row, model.current.column)
    }
    move()
    if (to !== 'last' || model.extent.state !== 'counting') return
    // The end is not known yet. Go on to it when it is, unless the user has gone elsewhere.
    const reached = model.current.row
    await model.settled()
    if (model.current.row === reached) move()
  })
}

import { shallowRef, watch, type Ref } from 'vue'
import { cellsIn, readSelection, selectionAtHand } from '@/components/grid/selection/read-selection'
import type { GridSelection } from '@/components/grid/selection/use-selecting'
import { Totals } from '@/components/grid/selection/totals'
import { useJob, type Job } from '@/composables/use-job'
import type { TableStore } from '@/stores/table'

/** A larger selection is added up only on request, since all its rows have to be read. */
const AUTOMATIC_CELLS = 100_000
const PAUSE_MS = 150

interface SelectionTotals {
  readonly totals: Readonly<Ref<Totals | undefined>>
  /** The selection is too large to be added up unasked. */
  readonly onRequest: Readonly<Ref<boolean>>
  readonly job: Job
  addUp(): Promise<void>
}

export function useSelectionTotals(
  table: TableStore,
  selection: () => GridSelection | undefined,
): SelectionTotals {
  const totals = shallowRef<Totals>()
  const onRequest = shallowRef(false)
  const job = useJob()

  const totalsOf = ({ columns }: GridSelection): Totals =>
    new Totals(columns.map((column) => table.model.columns[column]?.format))

  async function addUp(): Promise<void> {
    const chosen = selection()
    if (!chosen) return
    const found = await job.run(async (options) => {
      const sum = totalsOf(chosen)
      for await (const page of readSelection(table.model, chosen, options)) sum.addRows(page)
      return sum
    })
    if (chosen === selection() && found) totals.value = found
  }

  watch(
    [selection, () => table.model.revision, () => table.model.columns],
    ([chosen], _before, onCleanup) => {
      const cells = chosen ? cellsIn(chosen) : 0
      job.cancel()
      totals.value = undefined
      onRequest.value = cells > AUTOMATIC_CELLS
      if (!chosen || cells < 2 || onRequest.value) return
      const atHand = selectionAtHand(table, chosen)
      if (atHand) totals.value = totalsOf(chosen).addRows(atHand)
      else {
        const timer = setTimeout(addUp, PAUSE_MS)
        onCleanup(() => clearTimeout(timer))
      }
    },
  )

  return { totals, onRequest, job, addUp }
}

import { computed, type Ref } from 'vue'
import { deleteRows } from '@/components/grid/delete-rows'
import { gridOf } from '@/components/grid/use-shown-grid'
import { attempt } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import type { Editing, Model } from '@/models/rows/model'
import type { RowRange } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import { useTableStore } from '@/stores/table'

interface RowActions {
  /** The number of rows with pending changes. */
  readonly changeCount: Readonly<Ref<number>>
  /** There are pending changes, or typed text that would become one. */
  readonly dirty: Readonly<Ref<boolean>>
  /** False where no row was added. */
  add(): Promise<boolean>
  /** Without a range: the grid's selection, or else the current row. */
  remove(range?: RowRange): Promise<void>
  submit(): Promise<void>
  revert(): Promise<void>
}

/** Stages all typed text. False where some is refused, and then its editor says why. */
export async function finishTyping(model: Model): Promise<boolean> {
  const closed = (await gridOf(model)?.editing.finish()) ?? true
  return closed && model.database.drafts.commit()
}

/** Leaves the grid ready for typing, in the first cell of a new row that wants a value. */
function startRow(model: Model, row: number): void {
  const grid = gridOf(model)?.grid
  const first = grid?.columns.all.value.find(
    ({ column }) => !column.readOnly && !column.definition?.isRowid,
  )
  grid?.cursor.goTo({ row, place: first?.place ?? 0 })
}

/** What the buttons of a grid or form do. Submit and revert cover `tables` where they are given. */
export function useRowActions(
  model: () => Model,
  tables: () => readonly TableRef[] | undefined = () => undefined,
): RowActions {
  const live = useObserved(model)
  const pending = useObserved(() => model().database.pending)
  const drafts = useObserved(() => model().database.drafts)
  const store = computed(() => {
    const { connection, table } = live.value
    return table && useTableStore(connection, table)
  })
  const changeCount = computed(() =>
    tables() ? pending.value.count(tables()) : (store.value?.changeCount ?? 0),
  )

  async function edit(whatFailed: string, work: (editing: Editing) => unknown): Promise<boolean> {
    const grid = gridOf(model())?.grid
    const done = attempt(whatFailed, async () => {
      const { editing } = model()
      if (!editing || !(await finishTyping(model()))) return false
      grid?.focus()
      await work(editing)
      return true
    })
    return (await (grid?.typeAhead.during(done) ?? done)) ?? false
  }

  return {
    changeCount,
    dirty: computed(() => changeCount.value > 0 || drafts.value.dirty),
    add: () =>
      edit('Could not add a row', async (editing) => startRow(model(), await editing.addRow())),
    async remove(range) {
      const { row } = model().current
      const selected = gridOf(model())?.grid.selecting.selection.value?.rows
      const rows = range ?? selected ?? { first: row, last: row }
      await edit('Could not delete', (editing) => deleteRows(editing, rows))
    },
    async submit() {
      if (!(await finishTyping(model()))) return
      await attempt('Could not submit', () =>
        tables() ? pending.value.submitAll(tables()) : store.value?.submitAll(),
      )
    },
    async revert() {
      drafts.value.abandon()
      gridOf(model())?.editing.done()
      await (tables() ? pending.value.revertAll(tables()) : store.value?.revertAll())
    },
  }
}

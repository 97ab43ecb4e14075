import { watch, type Ref } from 'vue'
import { useObserved } from '@/composables/use-observed'
import type { Draft } from '@/models/editors/draft'
import type { TableStore } from '@/stores/table'

/** A column's draft. It takes up the cell anew whenever one of `changes` gives something else. */
export function useDraft(
  table: TableStore,
  column: number,
  changes: (() => unknown)[],
): Readonly<Ref<Draft>> {
  const draft = table.draft(column)
  watch(changes, () => draft.follow())
  return useObserved(draft)
}

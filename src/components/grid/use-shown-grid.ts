import { computed, onScopeDispose, shallowReactive, type Ref } from 'vue'
import { useTabPresence } from '@/composables/use-tab-presence'
import type { TableStore } from '@/stores/table'
import type { Grid } from './use-grid'

interface ShownGrid {
  readonly grid: Grid
  readonly active: Readonly<Ref<boolean>>
}

/** The one that the user was last in comes last. */
const shown = shallowReactive(new Set<ShownGrid>())

/** The grid that shows a store's rows, for a toolbar that acts on its selection. */
export function gridOf(table: TableStore): Grid | undefined {
  return [...shown].findLast(({ grid }) => grid.table === table)?.grid
}

/** Of several grids in a tab, the `leading` one takes the palette's commands. */
export function useShownGrid(grid: Grid): { leading: Readonly<Ref<boolean>>; lead(): void } {
  const entry = { grid, active: useTabPresence().active }
  shown.add(entry)
  onScopeDispose(() => shown.delete(entry))
  return {
    leading: computed(() => [...shown].findLast(({ active }) => active.value) === entry),
    lead() {
      shown.delete(entry)
      shown.add(entry)
    },
  }
}

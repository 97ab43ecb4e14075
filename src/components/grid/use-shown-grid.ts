import { computed, onScopeDispose, shallowReactive, type Ref } from 'vue'
import { useTabPresence } from '@/composables/use-tab-presence'
import type { Model } from '@/models/rows/model'
import type { CellEditing } from './input/use-cell-editing'
import type { Grid } from './use-grid'

interface ShownGrid {
  readonly grid: Grid
  readonly editing: CellEditing
  readonly active: Readonly<Ref<boolean>>
}

/** The one that the user was last in comes last. */
const shown = shallowReactive(new Set<ShownGrid>())

/** The grid that shows a model, for a toolbar that acts on its selection. */
export function gridOf(model: Model): ShownGrid | undefined {
  return [...shown].findLast(({ grid }) => grid.model.value === model)
}

/** Of several grids in a tab, the `leading` one takes the palette's commands. */
export function useShownGrid(
  grid: Grid,
  editing: CellEditing,
): { leading: Readonly<Ref<boolean>>; lead(): void } {
  const entry = { grid, editing, active: useTabPresence().active }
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

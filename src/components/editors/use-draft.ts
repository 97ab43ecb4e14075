import { onScopeDispose, watch, type Ref } from 'vue'
import { useObserved } from '@/composables/observed'
import { Draft } from '@/models/editors/draft'
import type { Model } from '@/models/model'

/**
 * A draft that lives as long as its component. It takes up the cell anew whenever one of `changes`
 * gives something else, and what was typed is staged and not lost when the component goes.
 */
export function useDraft(
  model: Model,
  column: number,
  position: () => number,
  changes: (() => unknown)[],
): Readonly<Ref<Draft>> {
  const draft = new Draft(model, column, position)
  draft.follow()
  watch(changes, () => draft.follow())
  onScopeDispose(() => {
    if (draft.edited) void draft.commit().then(() => draft.abandon())
  })
  return useObserved(draft)
}

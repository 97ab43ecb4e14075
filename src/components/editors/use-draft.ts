import { onScopeDispose, watch, type Ref } from 'vue'
import { reportError } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import { displayValue } from '@/models/editors/display-cell'
import { Draft } from '@/models/editors/draft'
import type { Model } from '@/models/rows/model'

async function stageOrReport(draft: Draft): Promise<void> {
  if (await draft.commit()) return
  reportError(draft.refusal, `Could not keep “${displayValue(draft.text).text}”`)
  draft.abandon()
}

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
    if (draft.edited) void stageOrReport(draft)
  })
  return useObserved(draft)
}

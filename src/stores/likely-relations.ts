import { computed, onScopeDispose, shallowRef, watch } from 'vue'
import { useObserved } from '@/composables/use-observed'
import { searchRelations } from '@/models/relations/search-relations'
import { isCancelled, toError } from '@/sql/error'
import type { LikelyRelation, RelationSearch } from '@/sql/protocol/relations'
import { plural } from '@/sql/quantities'
import { defineDatabaseStore, useDatabaseStore } from './database'
import { notify } from './notices'

/** The search starts once the schema has been still for this long, so a view's rows come first. */
const REST_MS = 600

/** The relations that a file seems to have and does not declare, and the user's answer to them. */
export const useLikelyRelationsStore = defineDatabaseStore('likely relations', (connection) => {
  const { model, restored } = useDatabaseStore(connection)
  const relations = useObserved(model.relations)
  const observed = useObserved(connection)
  const found = shallowRef<RelationSearch>()
  const error = shallowRef<Error>()
  const searching = shallowRef(false)
  const reviewing = shallowRef(false)
  let running: AbortController | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  /** All that are not accepted yet, dismissed ones too. */
  const open = computed(
    () => found.value?.likely.filter((each) => !relations.value.isRelated(each)) ?? [],
  )
  const offered = computed(() => open.value.filter((each) => !relations.value.isDismissed(each)))

  function stop(): void {
    clearTimeout(timer)
    running?.abort()
  }

  async function search(): Promise<void> {
    stop()
    const { signal } = (running = new AbortController())
    searching.value = true
    error.value = undefined
    try {
      await restored
      const result = await searchRelations(connection, signal)
      if (!signal.aborted) found.value = result
    } catch (thrown) {
      if (!signal.aborted && !isCancelled(thrown)) error.value = toError(thrown)
    } finally {
      if (running.signal === signal) searching.value = false
    }
  }

  /** Accepts these, and dismisses the others that are on offer. */
  function answer(accepted: readonly LikelyRelation[]): void {
    const others = offered.value.filter((each) => !accepted.includes(each))
    model.preferences.together(() => {
      for (const each of accepted) model.relations.add(each)
      for (const each of others) model.relations.dismiss(each)
    })
    reviewing.value = false
    if (accepted.length === 0)
      return notify('To see these again, choose “Look for likely relations” in the palette.')
    notify(`Added ${plural(accepted.length, 'relation')}. The file is unchanged.`, {
      label: 'Undo',
      run: () =>
        model.preferences.together(() =>
          accepted.forEach((each) => model.relations.withdraw(each)),
        ),
    })
  }

  /** Rows may have been written since the last search, so the list is made anew. */
  function review(): Promise<void> {
    reviewing.value = true
    return search()
  }

  watch(
    () => observed.value.objects,
    () => {
      stop()
      found.value = undefined
      timer = setTimeout(search, REST_MS)
    },
    { immediate: true },
  )
  onScopeDispose(stop)

  return {
    open,
    offered,
    unread: computed(() => found.value?.unread ?? []),
    error,
    searching,
    reviewing,
    review,
    answer,
  }
})

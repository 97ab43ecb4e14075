import { ref, shallowRef, watch, type Ref } from 'vue'
import { referringRows, type ReferringRows } from '@/models/relations/navigation'
import type { Relation } from '@/models/relations/relation'
import { isCancelled } from '@/sql/error'
import { tableId } from '@/sql/schema'
import type { TableStore } from '@/stores/table'

type Referrers = readonly ReferringRows[]

interface Counts {
  readonly referrers: Readonly<Ref<Referrers>>
  /** The counts are those of the row before. */
  readonly stale: Readonly<Ref<boolean>>
  readonly error: Readonly<Ref<unknown>>
}

/** A count may scan a table, so none starts while the user is still moving. */
const REST_MS = 120

/** The child table's name, with the key's columns where the table has several keys to one parent. */
export function childLabel(relation: Relation, siblings: readonly Relation[]): string {
  const child = tableId(relation.child)
  const ambiguous =
    child === tableId(relation.parent) ||
    siblings.filter((other) => tableId(other.child) === child).length > 1
  return ambiguous ? `${relation.child.name} (${relation.columns.join(', ')})` : relation.child.name
}

/** Counts the stored rows that refer to a store's current row, and keeps the counts current. */
export function useReferringRows(source: () => TableStore): Counts {
  const referrers = shallowRef<Referrers>([])
  const stale = ref(true)
  const error = shallowRef<unknown>()
  const changes = ref(0)

  watch(
    () => source().model,
    ({ connection, relations }, _before, onCleanup) => {
      onCleanup(connection.onChange(() => changes.value++))
      onCleanup(relations.subscribe(() => changes.value++))
    },
    { immediate: true },
  )

  async function count(signal: AbortSignal): Promise<void> {
    try {
      const { model, current, currentRecord } = source()
      const found = currentRecord && (await referringRows(model, current.row, signal))
      if (signal.aborted) return
      referrers.value = found ?? []
      stale.value = false
    } catch (thrown) {
      if (!signal.aborted && !isCancelled(thrown)) error.value = thrown
    }
  }

  watch(
    [source, () => source().record(source().current.row), changes],
    (_now, _before, onCleanup) => {
      const counting = new AbortController()
      const timer = setTimeout(() => void count(counting.signal), REST_MS)
      stale.value = true
      error.value = undefined
      onCleanup(() => {
        clearTimeout(timer)
        counting.abort()
      })
    },
    { immediate: true },
  )
  return { referrers, stale, error }
}

import { computed, onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue'
import type { Connection } from '@/client/connection'
import { useFreshness } from '@/composables/use-freshness'
import { useJob, type Job } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import { compareWith, dropComparison, type Compared, type Other } from '@/models/changes/comparing'
import { checkpointsOf } from '@/stores/checkpoints'
import { useConnectionsStore } from '@/stores/connections'
import { attempt } from '@/stores/notices'

/** A comparison reads both sides whole and holds up other requests, so a larger one waits. */
const COMPARE_UNASKED_BYTES = 16_000_000

interface Comparing {
  readonly job: Job
  readonly others: Readonly<Ref<readonly Other[]>>
  readonly other: Readonly<Ref<Other | undefined>>
  readonly reverse: Ref<boolean>
  readonly result: Readonly<Ref<Compared | undefined>>
  /** The working copy was written since the result was made. */
  readonly outdated: Readonly<Ref<boolean>>
  compare(): Promise<void>
  choose(id: string): Promise<void>
}

export function useComparison(connection: Connection): Comparing {
  const connections = useConnectionsStore()
  const checkpoints = useObserved(checkpointsOf(connection))
  const job = useJob()
  const chosen = ref<string>()
  const reverse = ref(false)
  const outdated = ref(false)
  const result = shallowRef<Compared>()

  const others = computed((): Other[] => [
    ...(checkpoints.value.opened ? [checkpoints.value.opened] : []),
    ...checkpoints.value.taken,
    ...connections.open
      .filter((each) => each !== connection)
      .map((each) => ({ id: each.id, name: connections.nameOf(each.id), connection: each })),
  ])
  const other = computed(
    () =>
      others.value.find(({ id }) => id === chosen.value) ??
      others.value.find((each) => 'path' in each),
  )

  function show(next: Compared | undefined): void {
    const old = result.value
    result.value = next
    if (old) void attempt('Could not drop the last comparison', () => dropComparison(old))
  }

  async function compare(asked = true): Promise<void> {
    const side = other.value
    if (!side) return
    await job.run(async (options) => {
      const { bytes } = await connection.request('connection.details', undefined, options)
      const small = 'bytes' in side && Math.max(bytes, side.bytes) <= COMPARE_UNASKED_BYTES
      if (!asked && !small) return
      const compared = await compareWith(connection, side, reverse.value, checkpointsOf, options)
      if (options.signal?.aborted) return dropComparison(compared)
      show(compared)
      outdated.value = false
    })
  }

  async function choose(id: string): Promise<void> {
    const same = other.value?.id === id
    chosen.value = id
    if (same) await compare()
  }

  watch([() => other.value?.id, reverse], ([id, reversed], [, wasReversed]) => {
    job.cancel()
    show(undefined)
    void compare(id === chosen.value || reversed !== wasReversed)
  })
  useFreshness(
    () => connection,
    async () => {
      outdated.value = true
      if (result.value?.generation !== result.value?.comparer.generation) show(undefined)
      if (checkpoints.value.loaded) await compare(false)
      else await attempt('Could not read the checkpoints', () => checkpoints.value.load())
    },
  )
  onScopeDispose(() => show(undefined))
  return { job, others, other, reverse, result, outdated, compare: () => compare(), choose }
}

import { shallowRef, type Ref } from 'vue'
import { useJob, type Job } from '@/composables/use-job'
import { describeChange, leavesRowsAlone } from '@/models/designer/describe-change'
import type { Refusal, Review } from '@/sql/protocol/structure'
import { useDatabaseStore } from '@/stores/database'
import type { ReviewRequest } from '@/stores/designer'
import { useDesignsStore } from '@/stores/designs'
import { notify } from '@/stores/notices'
import { settlePending } from '@/stores/pending'
import { settleTransaction } from '@/stores/transaction'

interface Reviewing {
  readonly job: Job
  readonly review: Readonly<Ref<Review | undefined>>
  readonly refusal: Readonly<Ref<Refusal | undefined>>
  apply(): Promise<void>
}

export function useReview({ connection, change, finish }: ReviewRequest): Reviewing {
  const job = useJob()
  const review = shallowRef<Review>()
  const refusal = shallowRef<Refusal>()

  /** `foreign_keys` cannot be switched in a transaction, and edits would lose their rows. */
  async function settle(signal: AbortSignal | undefined): Promise<boolean> {
    const action = 'change the schema'
    await connection.whenCopied(signal)
    if (!leavesRowsAlone(change) && !(await settlePending(connection, action))) return false
    return settleTransaction(connection, action)
  }

  async function load(): Promise<void> {
    review.value = await job.run(async (options) =>
      (await settle(options.signal))
        ? connection.request('structure.review', change, options)
        : undefined,
    )
    if (!review.value && !job.error) finish(false)
  }

  async function apply(): Promise<void> {
    const script = review.value?.script
    if (!script || job.running) return
    const insist = refusal.value?.overridable ?? false
    refusal.value = undefined
    await job.run(async (options) => {
      refusal.value = await connection.request(
        'structure.apply',
        { change, script, insist },
        options,
      )
      if (refusal.value) return
      useDesignsStore(connection).follow(change)
      await useDatabaseStore(connection).followRenames(change)
      notify(describeChange(change).done)
      finish(true)
    })
  }

  void load()
  return { job, review, refusal, apply }
}

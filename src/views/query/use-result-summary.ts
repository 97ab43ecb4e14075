import { computed, shallowRef, watch, type Ref } from 'vue'
import type { RequestOptions } from '@/client/connection'
import { useJob, type Job } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import { sampleColumns, type ResultColumn } from '@/models/chart/result-columns'
import type { Model } from '@/models/rows/model'
import { isBeingRead } from '@/models/query/run-output'

/** The data, with the spec and the columns that it answers. */
interface Made<Spec, Data> {
  readonly spec: Spec
  readonly columns: readonly ResultColumn[]
  readonly data: Data
}

export interface ResultSummary<Spec, Data> {
  readonly job: Job
  /** The result is still being read, and the summary waits for it. */
  readonly waiting: Readonly<Ref<boolean>>
  readonly columns: Readonly<Ref<readonly ResultColumn[]>>
  /** Undefined until the columns are known. */
  readonly spec: Readonly<Ref<Spec | undefined>>
  /** It stays shown while the next is worked out. */
  readonly made: Readonly<Ref<Made<Spec, Data> | undefined>>
  refresh(): Promise<void>
}

/** Keeps a chart's or pivot's data in step with its settings, and with the result's formats, sort and filter. */
export function useResultSummary<Spec, Data>(
  model: Model,
  specFor: (columns: readonly ResultColumn[]) => Spec,
  load: (spec: Spec, columns: readonly ResultColumn[], options: RequestOptions) => Promise<Data>,
): ResultSummary<Spec, Data> {
  const observed = useObserved(() => model)
  const job = useJob()
  const columns = shallowRef<readonly ResultColumn[]>([])
  const made = shallowRef<Made<Spec, Data>>()
  /** The model's columns, with their formats, as they were when `columns` were described. */
  let described: Model['columns'] | undefined
  const spec = computed(() => (columns.value.length > 0 ? specFor(columns.value) : undefined))
  const waiting = computed(() => isBeingRead(observed.value))

  async function refresh(): Promise<void> {
    if (waiting.value) return
    await job.run(async (options) => {
      try {
        if (model.status === 'failed') throw model.error
        const [wanted, known, present] = [spec.value, columns.value, model.columns]
        if (wanted !== undefined && described === present) {
          made.value = { spec: wanted, columns: known, data: await load(wanted, known, options) }
        } else if (present.length > 0) {
          columns.value = await sampleColumns(model)
          described = present
        }
      } catch (error) {
        made.value = undefined
        throw error
      }
    })
  }

  // As text, since equal settings arrive as new objects.
  const specKey = computed(() => JSON.stringify(spec.value))
  const count = computed(() => observed.value.extent.count)
  const formats = computed(() => observed.value.columns)
  watch([specKey, waiting, count, formats, () => columns.value], refresh, { immediate: true })
  return { job, waiting, columns, spec, made, refresh }
}

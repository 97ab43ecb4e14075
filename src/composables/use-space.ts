import { shallowRef, watch, type Ref } from 'vue'
import type { Connection } from '@/client/connection'
import type { SpaceUse } from '@/sql/protocol/structure'
import type { TableRef } from '@/sql/schema'
import { useFreshness } from './use-freshness'
import { useJob, type Job } from './use-job'

/** Measuring reads every page and holds up other requests, so a larger file waits to be asked. */
const MEASURE_UNASKED_BYTES = 64_000_000

export const NO_DBSTAT =
  'This database’s driver lacks the dbstat table that reports the pages of each table.'

type Space = readonly SpaceUse[] | 'unavailable' | 'costly' | undefined

export function useSpace(
  connection: () => Connection,
  table: () => TableRef | undefined,
): { job: Job; space: Readonly<Ref<Space>>; measure(): Promise<void> } {
  const job = useJob()
  const space = shallowRef<Space>()

  async function read(asked: boolean): Promise<void> {
    await job.run(async (options) => {
      await connection().whenCopied(options.signal)
      const { bytes } = await connection().request('connection.details', undefined, options)
      if (!asked && bytes > MEASURE_UNASKED_BYTES) return void (space.value = 'costly')
      const ref = table()
      const only = ref && { schema: ref.schema, name: ref.name }
      space.value = (await connection().request('structure.space', only, options)) ?? 'unavailable'
    })
  }

  useFreshness(connection, () => read(false))
  watch(
    () => table()?.name,
    () => read(false),
  )
  return { job, space, measure: () => read(true) }
}

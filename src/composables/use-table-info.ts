import { shallowRef, watch, type Ref } from 'vue'
import type { Connection } from '@/client/connection'
import type { TableInfo, TableRef } from '@/sql/schema'
import { useJob, type Job } from './use-job'
import { useObserved } from './use-observed'

/** A table's description, read again whenever the schema changes. */
export function useTableInfo(
  connection: () => Connection,
  table: () => TableRef | undefined,
): { info: Readonly<Ref<TableInfo | undefined>>; job: Job } {
  const observed = useObserved(connection)
  const info = shallowRef<TableInfo>()
  const job = useJob()
  let latest = 0
  watch(
    [() => observed.value.objects, () => table()?.schema, () => table()?.name],
    async ([, schema, name]) => {
      const turn = ++latest
      const read = await job.run(async () =>
        schema === undefined || name === undefined
          ? undefined
          : connection().table({ schema, name }),
      )
      if (turn === latest) info.value = read
    },
    { immediate: true },
  )
  return { info, job }
}

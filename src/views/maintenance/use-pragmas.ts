import { shallowRef, watch, type Ref } from 'vue'
import type { Connection, RequestOptions } from '@/client/connection'
import { useFreshness } from '@/composables/use-freshness'
import { useJob, type Job } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import { PRAGMAS, type PragmaName } from '@/sql/maintenance/pragmas'
import { attempt } from '@/stores/notices'
import { ask } from '@/stores/questions'
import { settleForUpkeep } from '@/stores/settle-for-upkeep'
import { settleTransaction } from '@/stores/transaction'

type Values = Readonly<Record<PragmaName, string>>

async function confirmVacuum(name: PragmaName): Promise<boolean> {
  const answer = await ask({
    title: `Change ${name}?`,
    message: 'This takes a VACUUM, which rewrites the whole file and may renumber rowids.',
    choices: [{ label: 'Change and vacuum', value: 'vacuum', variant: 'primary' }],
  })
  return answer === 'vacuum'
}

async function write(
  connection: Connection,
  name: PragmaName,
  value: string,
  options: RequestOptions,
): Promise<void> {
  const action = `change ${name}`
  await connection.whenCopied(options.signal)
  if (name === 'foreign_keys') {
    if (!(await settleTransaction(connection, action))) return
    return connection.request('connection.setForeignKeys', value === '1', options)
  }
  if (PRAGMAS[name].vacuums) {
    if (!(await confirmVacuum(name)) || !(await settleForUpkeep(connection, action))) return
  }
  await connection.request('structure.setPragma', { name, value }, options)
}

export function usePragmas(connection: () => Connection): {
  job: Job
  values: Readonly<Ref<Values | undefined>>
  set(name: PragmaName, value: string): Promise<void>
} {
  const job = useJob()
  const values = shallowRef<Values>()
  const observed = useObserved(connection)

  async function read(): Promise<void> {
    values.value = await attempt('Could not read the pragmas', () =>
      connection().request('structure.pragmas', undefined),
    )
  }

  async function set(name: PragmaName, value: string): Promise<void> {
    // Shown at once, so that reading back resets a field whose value was refused.
    values.value &&= { ...values.value, [name]: value }
    await job.run((options) => write(connection(), name, value.trim(), options))
    await read()
  }

  useFreshness(connection, read)
  watch(() => observed.value.state.foreignKeys, read)
  return { job, values, set }
}

import type { Connection } from '@/client/connection'
import { KEEP_OPENED_BYTES } from '@/client/registry/paths'
import type { SavedState } from '@/models/changes/checkpoints'
import { checkpointsOf } from './checkpoints'
import { useConnectionsStore } from './connections'
import { canDesign } from './designer'
import { attempt, notify } from './notices'
import { ask, askText } from './questions'
import { settleForUpkeep } from './settle-for-upkeep'

export const KEPT_SIZE = `${KEEP_OPENED_BYTES / 2 ** 20} MB`

/** As a task of the registry, so that its progress shows in any view and storage is measured anew. */
async function take(connection: Connection, name: string): Promise<void> {
  const { registry } = useConnectionsStore()
  await registry.tasks.run(connection.id, `Taking the checkpoint ${name}`, (options) =>
    checkpointsOf(connection).take(name, options),
  )
  registry.changed()
}

export async function takeCheckpoint(connection: Connection, name: string): Promise<void> {
  await attempt('Could not take the checkpoint', async () => {
    if (!(await settleForUpkeep(connection, 'take a checkpoint'))) return
    await take(connection, name)
    notify(`Took the checkpoint ${name}.`)
  })
}

export async function askForCheckpoint(connection: Connection): Promise<void> {
  const name = await askText({
    title: 'Take a checkpoint',
    message:
      'A copy of the database as it is now, kept in this browser, to compare with or restore.',
    label: 'Name',
    value: `Checkpoint ${checkpointsOf(connection).taken.length + 1}`,
    confirm: 'Take checkpoint',
  })
  if (name) await takeCheckpoint(connection, name)
}

export async function restore(connection: Connection, state: SavedState): Promise<void> {
  await attempt(`Could not restore ${state.name}`, async () => {
    if (!(await settleForUpkeep(connection, 'restore a checkpoint'))) return
    const answer = await ask({
      title: `Restore “${state.name}”?`,
      message: 'It replaces all that the working copy holds now. A checkpoint can keep that first.',
      choices: [
        { label: 'Restore only', value: 'restore', variant: 'danger' },
        { label: 'Keep a checkpoint and restore', value: 'keep', variant: 'primary' },
      ],
    })
    if (!answer) return
    if (answer === 'keep') await take(connection, `Before restoring ${state.name}`)
    await useConnectionsStore().replaceContent(connection.id, state.path)
    notify(`Restored ${state.name}.`)
  })
}

export async function deleteCheckpoint(connection: Connection, state: SavedState): Promise<void> {
  const answer = await ask({
    title: `Delete the checkpoint “${state.name}”?`,
    message: 'The working copy stays as it is.',
    choices: [{ label: 'Delete', value: 'delete', variant: 'danger' }],
  })
  if (!answer) return
  await attempt('Could not delete the checkpoint', () => checkpointsOf(connection).remove(state.id))
  useConnectionsStore().registry.changed()
}

/** Reads a database's checkpoints and, for a large file that has just arrived, offers the first. */
export async function welcome(connection: Connection, arriving: boolean): Promise<void> {
  const checkpoints = checkpointsOf(connection)
  if (checkpoints.loaded) return
  await checkpoints.load()
  if (!arriving || checkpoints.opened || !canDesign(connection)) return
  const { bytes } = await connection.request('connection.details', undefined)
  if (bytes <= KEEP_OPENED_BYTES) return
  notify(`A file over ${KEPT_SIZE} is not kept as it was opened, to compare with later.`, {
    label: 'Keep it',
    run: () => takeCheckpoint(connection, 'As opened'),
  })
}

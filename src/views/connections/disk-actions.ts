// The ways between a database and files on the user's disk, with their questions.
import { pickFiles } from '@/client/pick-files'
import * as disk from '@/client/registry/export'
import type { OpenDatabase } from '@/client/registry/open-database'
import { inspectOriginal, pickTarget, type Target } from '@/client/registry/pick-target'
import { canPickNow } from '@/client/save-file'
import { notify } from '@/stores/notices'
import { ask } from '@/stores/questions'
import { settle } from '@/stores/connection-actions'
import { useConnectionsStore } from '@/stores/connections'
import { openHandles } from './outside-files'

async function confirmWal(name: string): Promise<boolean> {
  const answer = await ask({
    title: `Save over ${name}?`,
    message:
      `This is a WAL database. If “${name}-wal” lies beside it, or another program has it open, ` +
      'saving over it will damage it.',
    choices: [{ label: 'Save over it', value: 'save', variant: 'danger' }],
  })
  return answer !== undefined
}

async function saveOver(database: OpenDatabase): Promise<void> {
  if (await disk.saveOverOriginal(database, confirmWal)) {
    notify(`Saved over ${database.entry.origin?.name}.`)
  }
}

/** Warns first where the original must not be picked, and could not be put back if it were. */
async function chooseTarget(database: OpenDatabase): Promise<Target | undefined> {
  const before = await inspectOriginal(database)
  const { handle } = database.status
  if (handle && (before.changed || before.sidecar) && !before.content) {
    const reason = before.changed
      ? 'It has changed on disk since Litedesk read it.'
      : 'A -wal or -journal file may lie beside it, and would damage what is saved there.'
    const answer = await ask({
      title: `Do not save over ${handle.name}`,
      message: `${reason} The save dialog empties the file that you pick, so pick another.`,
      choices: [{ label: 'Pick another file', value: 'pick', variant: 'primary' }],
    })
    if (!answer) return undefined
  }
  return pickTarget(database, before)
}

export async function exportDatabase(database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'export the database'))) return
  // A picker empties the file that is picked, which could be the very one that is being read.
  await database.status.copy
  if (database.status.dropped || !canPickNow()) await disk.downloadDatabase(database)
  else {
    const target = await chooseTarget(database)
    if (!target) return
    if (target.kind === 'original') return saveOver(database)
    await disk.saveTo(database, target)
  }
  notify(`Exported ${database.entry.name}.`)
}

export async function saveAs(database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'save the database'))) return
  const target = await chooseTarget(database)
  if (!target) return
  if (target.kind === 'original') return saveOver(database)
  await disk.saveTo(database, target)
  await disk.takeAsOriginal(database, target.handle)
  notify(`Saved as ${target.handle.name}.`)
}

export async function saveOverOriginal(database: OpenDatabase): Promise<void> {
  if (await settle(database, 'save the database')) await saveOver(database)
}

export async function reloadFromDisk(database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'reload the database'))) return
  if (database.entry.unexported) {
    const answer = await ask({
      title: `Reload ${database.entry.name} from disk?`,
      message: 'Its changes in this browser have not been exported, and will be lost.',
      choices: [{ label: 'Reload and lose them', value: 'reload', variant: 'danger' }],
    })
    if (!answer) return
  }
  await disk.reloadFromDisk(database)
  notify(`Reloaded ${database.entry.name}.`)
}

/** Unlike the file input, the picker gives a handle, which is what saving over a file needs. */
export async function openForSaving(): Promise<void> {
  await openHandles(await showOpenFilePicker({ multiple: true }))
}

export async function openReadOnly(): Promise<void> {
  const files = await pickFiles({ multiple: true })
  if (files.length > 0) await useConnectionsStore().openFilesInPlace(files)
}

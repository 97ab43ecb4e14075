import { pickFiles } from '@/client/pick-files'
// The ways between a database and files on the user's disk, with their questions.
import * as disk from '@/client/registry/export'
import type { OpenDatabase } from '@/client/registry/open-database'
import { pickSaveFile } from '@/client/save-file'
import { notify } from '@/stores/notices'
import { ask } from '@/stores/questions'
import { settle } from '@/stores/connection-actions'
import { useConnectionsStore } from '@/stores/connections'
import { openHandles } from './outside-files'

export async function exportDatabase(database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'export the database'))) return
  if (await disk.exportDatabase(database)) notify(`Exported ${database.entry.name}.`)
}

export async function saveAs(database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'save the database'))) return
  const handle = await pickSaveFile(database.entry.name)
  if (!handle) return
  await disk.saveTo(database, handle)
  notify(`Saved as ${handle.name}.`)
}

export async function saveOverOriginal(database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'save the database'))) return
  const { origin } = database.entry
  if (origin?.sidecar === 'unseen') {
    const answer = await ask({
      title: `Save over ${origin.name}?`,
      message:
        `This is a WAL database. If “${origin.name}-wal” lies beside it, or another program has ` +
        'it open, saving over it will damage it.',
      choices: [{ label: 'Save over it', value: 'save', variant: 'danger' }],
    })
    if (!answer) return
  }
  await disk.saveOverOriginal(database)
  notify(`Saved over ${origin?.name}.`)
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

import { newEntry, writeEntry } from './entry'
import { eraseDatabase } from './erase'
import type { OpenDatabase } from './open-database'
import { openStored } from './open-stored'
import { openDropped } from './opening'
import { lockDatabase } from './other-tabs'
import { workingCopyPath } from './paths'
import type { Registry } from './registry'
import { readDatabase } from './sort-files'
import { storesFiles } from './working-copy'

async function storeDuplicate(original: OpenDatabase, name: string): Promise<string> {
  const { utf16, checksums, unexported } = original.entry
  // Until it is whole it counts as temporary, so a crash leaves nothing of it.
  const entry = { ...newEntry(name, 'temporary'), utf16, checksums, unexported }
  const target = { kind: 'stored', path: workingCopyPath(entry.id) } as const
  using _held = await lockDatabase(entry.id)
  try {
    await writeEntry(entry)
    await original.owner.tasks.run(original.id, `Duplicating ${original.entry.name}`, (options) =>
      original.connection.request('files.export', target, options),
    )
    await writeEntry({ ...entry, keeping: 'stored' })
    return entry.id
  } catch (error) {
    await eraseDatabase(entry.id)
    throw error
  }
}

/** Opens a copy of what the database holds. Its tabs, history and pending changes stay behind. */
export async function duplicateDatabase(
  registry: Registry,
  original: OpenDatabase,
  name: string,
): Promise<void> {
  if (storesFiles(original.connection)) {
    return openStored(registry, await storeDuplicate(original, name))
  }
  const image = await original.connection.request('files.image', undefined)
  const duplicate = await openDropped(registry, await readDatabase(new File([image], name)))
  await duplicate?.status.copy
  await duplicate?.update({ unexported: original.entry.unexported, walNote: false })
}

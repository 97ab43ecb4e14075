import { driversForMissingModules, sizeLimit } from '@/client/registry/choose-driver'
import type { OpenDatabase } from '@/client/registry/open-database'
import type { Registry } from '@/client/registry/registry'
import { formatBytes } from '@/sql/quantities'
import { attempt } from '@/stores/notices'
import { onDatabase } from '@/stores/load-connection-actions'
import { chooseFiles } from '@/stores/choose-files'
import { onDisk } from './load-disk-actions'
import type { StandingNotice } from './standing-notice'
import { storageFailures } from './storage-failures'

function withoutCopy(database: OpenDatabase): StandingNotice {
  const { name } = database.entry
  const failure = `Could not copy ${name} into this browser`
  const run = (): unknown => onDatabase(failure, ({ copyNow }) => copyNow(database))
  const cause = database.status.copyFailure
  if (!cause) {
    return {
      text: `${name} is read straight from your disk, so it is read-only.`,
      actions: [{ label: 'Make a working copy', run }],
    }
  }
  return {
    failure,
    text: `${cause.message} It is read-only until it is copied. Any pending changes are kept.`,
    actions: [
      { label: 'Try again', run },
      { label: 'Choose the file again', run: chooseFiles },
    ],
  }
}

function* aboutDatabase(database: OpenDatabase): Generator<StandingNotice> {
  const { entry, status, connection } = database
  if (database.mode === 'in-place') yield withoutCopy(database)
  if (status.storageLost) {
    yield {
      failure: `${entry.name} is no longer stored in this browser`,
      text: 'The browser cleared this site’s data. Export the database before you close this tab.',
    }
  }
  const { changedOnDisk } = status
  if (changedOnDisk !== undefined && changedOnDisk !== status.changeDismissed) {
    const reload = (): unknown =>
      onDisk(`Could not reload ${entry.name}`, (disk) => disk.reloadFromDisk(database))
    yield {
      text: `${entry.origin?.name} has changed on disk since it was opened here.`,
      actions: [
        { label: 'Reload from disk', run: reload },
        { label: 'Not now', run: () => database.setStatus({ changeDismissed: changedOnDisk }) },
      ],
    }
  }
  if (status.savedBesideSidecar) {
    const name = status.savedBesideSidecar
    const dismiss = (): void => database.setStatus({ savedBesideSidecar: undefined })
    yield {
      text:
        `If ${name}-wal or ${name}-journal lies beside the file that you saved, move it away ` +
        'before any program opens that file. It belongs to the old content, and would damage the new.',
      actions: [{ label: 'Dismiss', run: dismiss }],
    }
  }
  if (entry.walNote) {
    yield {
      text:
        `This WAL database came without its -wal file, so recent rows may be missing. If ` +
        `${entry.origin?.name}-wal lies beside it, open the two together.`,
      actions: [{ label: 'Dismiss', run: () => database.remember({ walNote: false }) }],
    }
  }
  if (entry.checksums) {
    yield { text: 'This file has page checksums, which an edit would break, so it is read-only.' }
  }
  if (connection.state.schemaFault) {
    yield {
      text:
        'Part of this database’s schema is damaged. What can be read is shown, read-only. ' +
        `SQLite says: ${connection.state.schemaFault}`,
    }
  }
  const tooSmall = driversForMissingModules(connection)
  if (tooSmall.length > 0) {
    yield {
      text:
        'The FTS3/FTS4 tables of this file cannot be read, nor written by triggers: their driver ' +
        `takes files of up to ${formatBytes(sizeLimit(tooSmall))}. Everything else works.`,
    }
  }
}

function openElsewhere(registry: Registry, id: string, name: string): StandingNotice {
  const takeOver = (): unknown =>
    onDatabase(`Could not take over ${name}`, (actions) => actions.takeOver(registry, id))
  const dismiss = (): void => {
    registry.elsewhere.delete(id)
    registry.changed()
  }
  return {
    text: `${name} is open in another tab.`,
    actions: [
      { label: 'Use here', run: takeOver },
      { label: 'Dismiss', run: dismiss },
    ],
  }
}

function interrupted(registry: Registry, id: string, name: string): StandingNotice {
  const discard = (): unknown => attempt(`Could not discard ${name}`, () => registry.remove(id))
  return {
    text:
      `${name} had no complete working copy when its tab closed. Open the file again to carry ` +
      'on, with any pending changes.',
    actions: [
      { label: 'Choose the file', run: chooseFiles },
      { label: 'Discard', run: discard },
    ],
  }
}

export function* standingNotices(registry: Registry, inMemory: boolean): Generator<StandingNotice> {
  if (inMemory || registry.active?.mode === 'memory') {
    yield {
      text:
        'This window gives Litedesk no file storage, so databases live in memory only. Export ' +
        'your work before you close or reload the tab.',
    }
  }
  yield* storageFailures(registry)
  for (const { id, name, keeping } of registry.entries) {
    if (registry.elsewhere.has(id)) yield openElsewhere(registry, id, name)
    if (registry.interrupted.has(id) && keeping === 'unfinished')
      yield interrupted(registry, id, name)
  }
  if (registry.active) yield* aboutDatabase(registry.active)
}

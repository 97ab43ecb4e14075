import { forgetAttachment } from '@/client/registry/connection-settings'
import type { OpenDatabase } from '@/client/registry/open-database'
import { attachAgain, openStored } from '@/client/registry/open-stored'
import type { Registry } from '@/client/registry/registry'
import { useConnectionsStore } from '@/stores/connections'
import { attempt } from '@/stores/notices'
import { useUnreadRecordsStore } from '@/stores/unread-records'
import type { StandingNotice } from './standing-notice'

const TRY_AGAIN = 'Try again'

/** The reason goes on a line of its own, since a browser's message need not be a sentence. */
const explained = (error: Error, outcome: string): string => `${error.message}\n${outcome}`

function unopened(registry: Registry, id: string, error: Error): StandingNotice {
  const failure = `Could not open ${registry.entryOf(id)?.name ?? 'a database'}`
  const dismiss = (): void => {
    registry.unopened.delete(id)
    registry.saveOpenList()
    registry.changed()
  }
  return {
    failure,
    text: explained(error, 'Litedesk has erased nothing.'),
    actions: [
      { label: TRY_AGAIN, run: () => attempt(failure, () => openStored(registry, id)) },
      { label: 'Dismiss', run: dismiss },
    ],
  }
}

function* unrestored(registry: Registry, database: OpenDatabase): Generator<StandingNotice> {
  const { failures } = useUnreadRecordsStore(database.connection)
  for (const { whatFailed, error, tryAgain } of failures) {
    yield {
      failure: whatFailed,
      text: explained(error, 'They are untouched. Until they are read, new ones are not stored.'),
      actions: [{ label: TRY_AGAIN, run: tryAgain }],
    }
  }
  for (const { attachment, error } of database.status.unattached ?? []) {
    const name = registry.entryOf(attachment.id)?.name ?? attachment.name
    const failure = `Could not attach ${name} as ${attachment.schema}`
    yield {
      failure,
      text: error.message,
      actions: [
        { label: TRY_AGAIN, run: () => attempt(failure, () => attachAgain(registry, database)) },
        { label: 'Leave it detached', run: () => forgetAttachment(database, attachment) },
      ],
    }
  }
}

/** What could not be brought back from storage, each with a way to try again. */
export function* storageFailures(registry: Registry): Generator<StandingNotice> {
  const { listFailure, restore } = useConnectionsStore()
  if (listFailure) {
    yield {
      failure: 'Could not read the databases in this browser',
      text: explained(listFailure, 'Litedesk has erased nothing.'),
      actions: [{ label: TRY_AGAIN, run: restore }],
    }
  }
  for (const [id, error] of registry.unopened) yield unopened(registry, id, error)
  if (registry.active) yield* unrestored(registry, registry.active)
}

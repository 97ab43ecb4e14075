import type { Registry } from '@/client/registry/registry'
import { attempt } from '@/stores/notices'

type ConnectionActions = typeof import('./connection-actions')

/** The actions are not needed for the first screen, so they load on their first use. */
export function onDatabase(
  whatFailed: string,
  run: (actions: ConnectionActions) => unknown,
): Promise<unknown> {
  return attempt(whatFailed, async () => run(await import('./connection-actions')))
}

export function createNew(registry: Registry): Promise<unknown> {
  return onDatabase('Could not create the database', (actions) => actions.createNew(registry))
}

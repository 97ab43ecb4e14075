import { attempt } from '@/stores/notices'

type DiskActions = typeof import('./disk-actions')

/** The actions are not needed for the first screen, so they load on their first use. */
export function onDisk(
  whatFailed: string,
  run: (actions: DiskActions) => unknown,
): Promise<unknown> {
  return attempt(whatFailed, async () => run(await import('./disk-actions')))
}

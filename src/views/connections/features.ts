import { traitsOf } from '@/sql/drivers'
import type { ConnectionState } from '@/sql/protocol/connection'

interface Feature {
  readonly label: string
  /** What its absence means to the user, where it is absent. */
  readonly without?: string
}

const CANCEL_INSTEAD = {
  interrupt: undefined,
  restart: 'Cancel restarts the engine from the last commit, which ends an open transaction.',
  never: 'A running statement cannot be stopped in this window.',
}

/** What the connection's driver can do, in the user's terms. */
export function featuresOf({ driver, cancel }: ConnectionState): Feature[] {
  const { namesChanges, columnOrigin, attach } = traitsOf(driver)
  const unless = (present: boolean, text: string): string | undefined =>
    present ? undefined : text
  return [
    { label: 'Transactions' },
    { label: 'Blobs' },
    { label: 'Named parameters' },
    { label: 'Positional parameters' },
    { label: 'Batches' },
    { label: 'Last insert id' },
    { label: 'Query size' },
    {
      label: 'Change notifications',
      without: unless(
        namesChanges,
        'Every open view refreshes after a write, not only those of the tables written.',
      ),
    },
    { label: 'Several result sets' },
    { label: 'Cancel in place', without: CANCEL_INSTEAD[cancel] },
    {
      label: 'Column origin',
      without: unless(columnOrigin, 'Query results cannot be edited. Edit the table itself.'),
    },
    { label: 'Attach', without: unless(attach, 'This database cannot be joined with another.') },
  ]
}

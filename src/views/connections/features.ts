import type { Feature } from '@/sql/protocol/connection'

/** Each feature of a driver, and what its absence means to the user. */
export const FEATURES: Record<Feature, { label: string; without: string }> = {
  transactions: { label: 'Transactions', without: 'Each statement is committed by itself.' },
  blobs: { label: 'Blobs', without: 'Binary values cannot be read or written.' },
  namedParameters: { label: 'Named parameters', without: 'Use ? in place of :name.' },
  positionalParameters: { label: 'Positional parameters', without: 'Use :name in place of ?.' },
  batches: { label: 'Batches', without: 'Rows are written one statement at a time.' },
  lastInsertId: { label: 'Last insert id', without: 'A new row’s key shows after a refresh.' },
  querySize: {
    label: 'Query size',
    without: 'A result’s size is known only once all of it has been read.',
  },
  notifications: {
    label: 'Change notifications',
    without: 'Every open view refreshes after a write, not only those of the tables written.',
  },
  multipleResults: { label: 'Several result sets', without: 'A script shows its last result.' },
  cancel: {
    label: 'Cancel in place',
    without: 'Cancel restarts the engine from the last commit, which ends an open transaction.',
  },
  columnOrigin: {
    label: 'Column origin',
    without: 'Query results cannot be edited. Edit the table itself.',
  },
  attach: { label: 'Attach', without: 'This database cannot be joined with another.' },
}

import type { Connection } from '@/client/connection'
import { records, type Records } from '@/client/records'
import type { Overlay, RowChange, TableChanges } from '@/sql/edit'
import { tableId, type TableRef } from '@/sql/schema'
import { rowSetOf, type PendingChanges } from '../editing/pending-changes'
import type { RefusedSubmit } from '../editing/refusals'
import type { DatabaseModel } from './database-model'
import type { TablePreferences } from './preferences'

type PendingRecord =
  | TableChanges
  /** Present while a submit is under way, so that one cut short is known at the next start. */
  | { readonly submitting: true }
  | { readonly refusals: readonly RefusedSubmit[] }

const pendingRecords = records<PendingRecord>('pending-change')
const preferenceRecords = records<TablePreferences>('table-preferences')
const SUBMITTING: PendingRecord = { submitting: true }

const INTERRUPTED =
  'Litedesk was closed during a submit, which was then written either whole or not at all. ' +
  'If the table already holds these changes, revert them; if not, submit them again.'

/** The entries that turn `before` into `after`. Values are immutable, so identity tells. */
function difference<Type>(
  before: ReadonlyMap<string, Type>,
  after: ReadonlyMap<string, Type>,
): [string, Type | undefined][] {
  const entries: [string, Type | undefined][] = []
  for (const [key, value] of after) if (before.get(key) !== value) entries.push([key, value])
  for (const key of before.keys()) if (!after.has(key)) entries.push([key, undefined])
  return entries
}

const NO_CHANGES: Overlay = new Map()

type Overlays = ReadonlyMap<string, TableChanges>

const byTable = (changes: readonly TableChanges[]): Overlays =>
  new Map(changes.map((each) => [tableId(each.table), each]))

/**
 * A table's changes are spread over this many records. One record would be rewritten whole for each
 * keystroke, and one for each row would make a large paste or submit take seconds.
 */
const BUCKETS = 64

function bucketOf(rowId: string): number {
  let hash = 0
  for (let index = 0; index < rowId.length; index++)
    hash = (hash * 31 + rowId.charCodeAt(index)) % 65_521
  return hash % BUCKETS
}

function pendingEntries(before: Overlays, after: Overlays): [string, PendingRecord | undefined][] {
  return [...new Map([...before, ...after])].flatMap(([id, { table }]) => {
    const [was = NO_CHANGES, is = NO_CHANGES] = [before.get(id)?.overlay, after.get(id)?.overlay]
    if (was === is) return []
    const touched = new Set(difference(was, is).map(([rowId]) => bucketOf(rowId)))
    const buckets = new Map(Array.from(touched, (bucket) => [bucket, new Map<string, RowChange>()]))
    for (const [rowId, change] of is) buckets.get(bucketOf(rowId))?.set(rowId, change)
    return Array.from(buckets, ([bucket, overlay]): [string, PendingRecord | undefined] => [
      `${id} ${bucket}`,
      overlay.size > 0 ? { table, overlay } : undefined,
    ])
  })
}

function restorePending(pending: PendingChanges, stored: readonly PendingRecord[]): Overlays {
  const tables = new Map<string, { table: TableRef; overlay: Map<string, RowChange> }>()
  for (const record of stored) {
    if (!('overlay' in record)) continue
    const entry = tables.get(tableId(record.table)) ?? { table: record.table, overlay: new Map() }
    for (const [rowId, change] of record.overlay) entry.overlay.set(rowId, change)
    tables.set(tableId(record.table), entry)
  }
  // New rows are inserted in the overlay's order, which is that of their ids.
  for (const entry of tables.values()) {
    entry.overlay = new Map([...entry.overlay].sort(([a], [b]) => (a < b ? -1 : 1)))
  }
  const changes = [...tables.values()]
  const interrupted = tables.size > 0 && stored.some((record) => 'submitting' in record)
  const refusals = interrupted
    ? [{ rows: rowSetOf(changes), failure: { reason: INTERRUPTED, columnNames: [] } }]
    : stored.flatMap((record) => ('refusals' in record ? record.refusals : []))
  pending.restore(changes, refusals)
  return tables
}

/** Writes entries at once. Those of a write that fails are reported, and go again with the next. */
function writer<Type>(
  kind: Records<Type>,
  connection: Connection,
  report: (error: unknown) => void,
): (entries: readonly [string, Type | undefined][]) => void {
  const unconfirmed = new Map<string, Type | undefined>()
  let writes = 0
  return (entries) => {
    if (entries.length === 0 || connection.closed) return
    for (const [key, record] of entries) unconfirmed.set(key, record)
    const write = ++writes
    kind
      .update(connection.id, [...unconfirmed])
      .then(() => write === writes && unconfirmed.clear(), report)
  }
}

/**
 * Restores a database's pending changes and table preferences, and from then on stores each change
 * to them at once.
 * IndexedDB runs writes in order, also across tabs, so whoever reads next sees them all.
 */
export async function storeChanges(
  { connection, pending, preferences }: DatabaseModel,
  report: (error: unknown) => void,
): Promise<void> {
  const { id } = connection
  const [changes, tables] = await pending.enqueue(() =>
    Promise.all([pendingRecords.list(id), preferenceRecords.list(id)]),
  )

  const writePreferences = writer(preferenceRecords, connection, report)
  let storedPreferences: ReadonlyMap<string, TablePreferences> = new Map()
  preferences.restore(tables)
  const storePreferences = (): void => {
    writePreferences(difference(storedPreferences, preferences.all))
    storedPreferences = preferences.all
  }

  const writePending = writer(pendingRecords, connection, report)
  let storedOverlays = restorePending(pending, changes)
  let marked = changes.some((record) => 'submitting' in record)
  let storedRefusals: readonly RefusedSubmit[] | undefined
  const storePending = (): void => {
    const overlays = byTable(pending.changes())
    const { submitting } = pending
    const refusals = pending.refusals.all
    const entries = pendingEntries(storedOverlays, overlays)
    if (submitting !== marked) entries.push(['submitting', submitting ? SUBMITTING : undefined])
    if (refusals !== storedRefusals && refusals.length + (storedRefusals ?? changes).length > 0) {
      entries.push(['refusals', refusals.length > 0 ? { refusals } : undefined])
    }
    writePending(entries)
    storedOverlays = overlays
    storedRefusals = refusals
    marked = submitting
  }

  preferences.subscribe(storePreferences)
  pending.subscribe(storePending)
  storePreferences()
  storePending()
}

import { defineStore } from 'pinia'
import { watch } from 'vue'
import type { Connection } from '@/client/connection'
import { pendingChanges } from '@/models/editing/pending-changes'
import { openDrafts } from '@/models/editors/open-drafts'
import { keepState } from '@/models/kept-state'
import { perConnection } from '@/models/per-connection'
import { plural } from '@/models/text/format'
import type { TableRef } from '@/sql/schema'
import { useConnectionsStore } from '@/stores/connections'
import { attempt, reportError } from './notices'
import { ask } from './questions'
import { useTableStore } from './table'

/** Resolves once the connection's stored changes are back. A temporary database stores none. */
const restored = perConnection(async (connection) => {
  if (connection.state.location === 'temporary') return
  const report = (error: unknown): void =>
    reportError(error, 'Your pending changes could not be stored, and would not survive a reload')
  await attempt('Could not restore your pending changes', () => keepState(connection, report))
})

/** Keeps the pending changes and table preferences of every open database. */
export const usePendingStore = defineStore('pending', () => {
  const connections = useConnectionsStore()
  watch(
    () => connections.open,
    (open) => open.forEach((connection) => void restored(connection)),
    { immediate: true, flush: 'sync' },
  )
  return {
    isDirty: (connection: Connection, table: TableRef) => useTableStore(connection, table).isDirty,
  }
})

export async function hasPending(connection: Connection): Promise<boolean> {
  await restored(connection)
  const pending = pendingChanges(connection)
  return (
    !(await openDrafts(connection).commit()) || (await pending.enqueue(() => pending.count() > 0))
  )
}

/** Has the user submit or revert pending changes. `action` completes "before you …". */
export async function settlePending(
  connection: Connection,
  action: string,
  tables?: readonly TableRef[],
): Promise<boolean> {
  await restored(connection)
  // Text that is still being typed counts as a change. Its field says why, if it is refused.
  if (!(await openDrafts(connection).commit())) return false
  const pending = pendingChanges(connection)
  const changes = await pending.enqueue(() => pending.changes(tables))
  if (changes.length === 0) return true
  const names = new Intl.ListFormat('en').format(changes.map(({ table }) => table.name))
  const answer = await ask({
    title: 'Submit your changes?',
    message: `You have ${plural(pending.count(tables), 'pending change')} in ${names}. Submit or revert before you ${action}.`,
    dismiss: 'Stay',
    choices: [
      { label: 'Revert', value: 'revert', variant: 'danger' },
      { label: 'Submit', value: 'submit', variant: 'primary' },
    ],
  })
  if (answer === 'revert') await pending.revertAll(tables)
  if (answer !== 'submit') return answer === 'revert'
  if (await pending.submitAll(tables)) return true
  const { failure } = pending
  if (failure) {
    const message = [failure.reason, failure.sqlite].filter(Boolean).join(' ')
    reportError(
      new Error(message),
      `Could not submit the changes to ${failure.table?.name ?? names}`,
    )
  }
  return false
}

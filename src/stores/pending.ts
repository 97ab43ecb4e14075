import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import type { ReviewEntry } from '@/models/editing/review'
import { plural } from '@/sql/quantities'
import type { Failure } from '@/sql/protocol/edits'
import { tableId, type TableRef } from '@/sql/schema'
import { useConnectionsStore } from './connections'
import { defineDatabaseStore, useDatabaseStore } from './database'
import { useEditUnitsStore, type EditUnit } from './edit-units'
import { holdInput } from './input-hold'
import { reportError } from './notices'
import { ask } from './questions'
import { useTabsStore } from './tabs'
import { useTypedTextStore } from './typed-text'

export type { ReviewEntry }

type Tables = readonly TableRef[] | undefined

const covers = (unit: EditUnit, tables: Tables): boolean =>
  unit.tables.value.some((own) => tables?.some((table) => tableId(table) === tableId(own)) ?? true)

/** A database's pending changes, in whichever tables. Where `tables` is left out, it means all. */
export const usePendingStore = defineDatabaseStore('pending', (connection) => {
  const { pending } = useDatabaseStore(connection).model
  const changes = useObserved(pending)
  const units = useEditUnitsStore(connection)

  async function comeToFront(): Promise<void> {
    const connections = useConnectionsStore()
    const isBehind = connections.active !== connection && connections.open.includes(connection)
    if (isBehind) await connections.activate(connection.id)
  }

  /** Stages the text that is being typed in these tabs and tables. What is refused is brought into view. */
  async function finishTyping(
    where: { tabIds?: readonly string[]; tables?: Tables } = {},
  ): Promise<boolean> {
    await useTypedTextStore(connection).restored
    for (const unit of units.of(where.tabIds).filter((each) => covers(each, where.tables))) {
      if (await unit.finishTyping()) continue
      await comeToFront()
      return false
    }
    return true
  }

  /** In the tab on screen if that shows its table, and otherwise in one that does. */
  async function show(failure: Failure): Promise<boolean> {
    const row = pending.blamed(failure)
    if (!row) return false
    await comeToFront()
    const active = useTabsStore(connection).open.active?.id ?? ''
    const unit = units.of([active]).find((each) => covers(each, [row.table]))
    if (unit) await unit.reveal(row)
    else await (await import('./tab-table')).showRecord(connection, row)
    return true
  }

  /** All or nothing. A refusal is reported, and its row is brought into view. */
  async function submitAll(tables?: Tables): Promise<boolean> {
    if (!(await finishTyping({ tables }))) return false
    const outcome = await pending.submitAll(tables)
    if (outcome.written || !outcome.failure) return outcome.written
    const { reason, sqlite, table } = outcome.failure
    // Where the row is shown, the alert above it gives the reason.
    if (await holdInput(show(outcome.failure))) return false
    reportError(
      new Error([reason, sqlite].filter(Boolean).join(' ')),
      `Could not submit the changes${table ? ` to ${table.name}` : ''}`,
    )
    return false
  }

  return {
    dirtyTables: computed(() => changes.value.changes().map(({ table }) => table)),
    count: (tables?: Tables): number => changes.value.count(tables),
    /** The tables whose changes these tabs count. */
    tablesOf: (tabIds: readonly string[]): TableRef[] =>
      units.of(tabIds).flatMap((unit) => unit.tables.value),
    /** The changes in the order in which they will run. */
    review: (tables?: Tables): Promise<ReviewEntry[]> => changes.value.review(tables),
    failureOf: (table: TableRef, rowId: string): Failure | undefined =>
      changes.value.refusals.failureOf(table, rowId),
    revertRow: (table: TableRef, rowId: string): Promise<void> => pending.revertRow(table, rowId),
    revertAll: (tables?: Tables): Promise<void> => pending.revertAll(tables),
    finishTyping,
    submitAll,
  }
})

export async function hasPending(connection: Connection): Promise<boolean> {
  const pending = usePendingStore(connection)
  if (!(await pending.finishTyping())) return true
  await useDatabaseStore(connection).idle()
  return pending.count() > 0
}

/** Has the user submit or revert pending changes. `action` completes "before you …". */
export async function settlePending(
  connection: Connection,
  action: string,
  tables?: Tables,
): Promise<boolean> {
  const pending = usePendingStore(connection)
  // Text that is still being typed counts as a change.
  if (!(await pending.finishTyping({ tables }))) return false
  await useDatabaseStore(connection).idle()
  const dirty = pending.dirtyTables.filter(
    (table) => tables?.some((each) => tableId(each) === tableId(table)) ?? true,
  )
  if (dirty.length === 0) return true
  const names = new Intl.ListFormat('en').format(dirty.map(({ name }) => name))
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
  return answer === 'submit' ? pending.submitAll(tables) : answer === 'revert'
}

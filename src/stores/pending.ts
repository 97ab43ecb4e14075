import type { Connection } from '@/client/connection'
import { plural } from '@/models/text/format'
import type { TableRef } from '@/sql/schema'
import { useDatabaseStore } from './database'
import { reportError } from './notices'
import { ask } from './questions'

export async function hasPending(connection: Connection): Promise<boolean> {
  const { model, restored } = useDatabaseStore(connection)
  await restored
  const { pending } = model
  return !(await model.drafts.commit()) || (await pending.enqueue(() => pending.count() > 0))
}

/** Has the user submit or revert pending changes. `action` completes "before you …". */
export async function settlePending(
  connection: Connection,
  action: string,
  tables?: readonly TableRef[],
): Promise<boolean> {
  const { model, restored } = useDatabaseStore(connection)
  await restored
  // Text that is still being typed counts as a change. Its field says why, if it is refused.
  if (!(await model.drafts.commit())) return false
  const { pending } = model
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

// What the user does to a database as a whole, each with the questions that must come first.
import { openStored } from '@/client/registry/open-stored'
import { createDatabase } from '@/client/registry/opening'
import { duplicateDatabase } from '@/client/registry/duplicate'
import type { OpenDatabase } from '@/client/registry/open-database'
import type { Registry } from '@/client/registry/registry'
import { setReadOnly } from '@/client/registry/reopen'
import { makeWorkingCopy } from '@/client/registry/working-copy'
import { sameName } from '@/sql/quote'
import { notify } from '@/stores/notices'
import { settlePending } from '@/stores/pending'
import { ask, askText } from '@/stores/questions'
import { settleTransaction } from '@/stores/transaction'

/** Pending changes come first, since a submit joins an open transaction. */
export async function settle({ connection }: OpenDatabase, action: string): Promise<boolean> {
  return (await settlePending(connection, action)) && settleTransaction(connection, action)
}

function askName(
  registry: Registry,
  question: { title: string; confirm: string; value: string },
  own?: string,
): Promise<string | undefined> {
  const validate = (name: string): string | undefined =>
    name !== own && registry.names.includes(name) ? 'Another database has this name.' : undefined
  return askText({ ...question, label: 'Name', validate })
}

export async function createNew(registry: Registry): Promise<void> {
  const value = registry.freeName('Untitled.db')
  const name = await askName(registry, { title: 'New database', confirm: 'Create', value })
  if (name) await createDatabase(registry, name.includes('.') ? name : `${name}.db`, 'lasting')
}

export async function createTemporary(registry: Registry): Promise<void> {
  await createDatabase(registry, 'Temporary.db', 'temporary')
}

export async function rename(registry: Registry, database: OpenDatabase): Promise<void> {
  const value = database.entry.name
  const name = await askName(
    registry,
    { title: 'Rename database', confirm: 'Rename', value },
    value,
  )
  if (name) await database.update({ name })
}

export async function duplicate(registry: Registry, database: OpenDatabase): Promise<void> {
  const value = registry.freeName(database.entry.name)
  const name = await askName(registry, { title: 'Duplicate database', confirm: 'Duplicate', value })
  if (name && (await settle(database, 'duplicate the database'))) {
    await duplicateDatabase(registry, database, name)
  }
}

export async function toggleReadOnly(database: OpenDatabase): Promise<void> {
  const readOnly = !database.entry.readOnly
  if (readOnly && !(await settle(database, 'make the database read-only'))) return
  if (!(await settleTransaction(database.connection, 'reopen the database'))) return
  await setReadOnly(database, readOnly)
}

export async function copyNow(database: OpenDatabase): Promise<void> {
  const { dropped, copy } = database.status
  if (dropped && !copy) await makeWorkingCopy(database, dropped)
}

export async function close(registry: Registry, database: OpenDatabase): Promise<void> {
  if (!(await settle(database, 'close the database'))) return
  if (database.atRisk) {
    const answer = await ask({
      title: `Close ${database.entry.name}?`,
      message:
        'It is not stored in this browser, so its changes that are not exported will be lost.',
      choices: [{ label: 'Close and lose them', value: 'close', variant: 'danger' }],
    })
    if (!answer) return
  }
  await registry.close(database.id)
}

export async function remove(registry: Registry, id: string): Promise<void> {
  const entry = registry.entryOf(id)
  if (!entry) return
  const loss = entry.unexported ? 'It has changes that have not been exported. ' : ''
  const answer = await ask({
    title: `Remove ${entry.name} from this browser?`,
    message:
      `${loss}Its working copy, pending changes, snapshots and saved queries will be deleted ` +
      'for good. No file on your disk is touched.',
    choices: [{ label: 'Remove', value: 'remove', variant: 'danger' }],
  })
  if (!answer) return
  await registry.remove(id)
  notify(`Removed ${entry.name}.`)
}

export function takeOver(registry: Registry, id: string): Promise<void> {
  return openStored(registry, id, true)
}

export async function attach(database: OpenDatabase, other: OpenDatabase): Promise<void> {
  const { connection } = database
  const taken = ['main', 'temp', ...connection.state.attached.map(({ schema }) => schema)]
  const as = await askText({
    title: `Attach ${other.entry.name}`,
    message: 'Its tables appear in the tree, and a query reaches them as name.table.',
    label: 'Name',
    value: other.entry.name
      .replace(/\.\w+$/, '')
      .replace(/[^\p{L}\p{N}]+/gu, '_')
      .replace(/_$/, ''),
    confirm: 'Attach',
    validate: (name) =>
      taken.some((schema) => sameName(schema, name)) ? 'This name is in use.' : undefined,
  })
  if (!as || !(await settleTransaction(connection, 'attach a database'))) return
  await Promise.all([database.status.copy, other.status.copy])
  await connection.request('connection.attach', { connection: other.id, as })
}

export async function detach(database: OpenDatabase, schema: string): Promise<void> {
  if (!(await settle(database, 'detach a database'))) return
  await database.connection.request('connection.detach', schema)
}

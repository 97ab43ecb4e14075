import { sameName } from '@/sql/quote'
import type { Attachment } from './entry'
import type { OpenDatabase } from './open-database'

/** Those that are in force, and those that could not be restored and have not been replaced. */
function attachmentsOf({ connection, status, owner }: OpenDatabase): Attachment[] {
  const inForce = connection.state.attached.map(({ schema, connection: id }) => ({
    schema,
    id,
    name: owner.entryOf(id)?.name ?? schema,
  }))
  return [...inForce, ...(status.unattached ?? []).map(({ attachment }) => attachment)]
}

/** Writes the foreign-key switch and the attachments to the entry, if they have changed. */
export function storeSettings(database: OpenDatabase): void {
  const { connection, entry, status } = database
  const { foreignKeys, attached: inForce } = connection.state
  const unattached = status.unattached?.filter(({ attachment: { schema, id } }) =>
    inForce.every((other) => other.connection !== id && !sameName(other.schema, schema)),
  )
  if (unattached?.length !== status.unattached?.length) database.setStatus({ unattached })
  if (foreignKeys !== (entry.foreignKeys ?? true)) database.remember({ foreignKeys })
  const attached = attachmentsOf(database)
  if (JSON.stringify(attached) !== JSON.stringify(entry.attached ?? [])) {
    database.remember({ attached })
  }
}

/** Gives up an attachment that could not be restored. */
export function forgetAttachment(database: OpenDatabase, { schema }: Attachment): void {
  const unattached = database.status.unattached?.filter((each) => each.attachment.schema !== schema)
  database.setStatus({ unattached })
  storeSettings(database)
}

import { SqlError } from '@/sql/error'
import type { Change } from '@/sql/protocol/connection'
import type { Update } from '@/sql/protocol/worker'
import type { SchemaObject } from '@/sql/schema'
import type { OpenConnection } from './open-connection'

interface Published {
  state: string
  commits: number
  /** It changed a schema in a transaction that the linked connections have yet to see. */
  schemaPending: boolean
}

/** Works out what each connection's page has not been told yet, and tells it. */
export class Publisher {
  private readonly published = new WeakMap<OpenConnection, Published>()

  constructor(private readonly send: (connection: string, update: Update) => void) {}

  opened(connection: OpenConnection): void {
    connection.log.take()
    const { state, database } = connection
    const known = { state: JSON.stringify(state), commits: database.commits, schemaPending: false }
    this.published.set(connection, known)
    this.send(connection.id, { state, objects: connection.catalog.objects() })
  }

  /** Publishes what has been done through `writer`, to it and to those that share its files. */
  publish(writer: OpenConnection, source?: string): void {
    const known = this.published.get(writer)
    if (!known) return
    const written = writer.log.take()
    const schema = known.schemaPending || (written?.schema ?? false)
    const { linked } = writer
    const committed = new Set([...linked].filter((each) => this.takeCommit(each)))
    known.schemaPending = schema && writer.database.inTransaction

    for (const other of linked) {
      const files = [other, ...other.attachments.values()]
      if (other === writer || !files.some((file) => committed.has(file))) continue
      if (schema) other.forgetSchema()
      this.update(other, { tables: 'all', schema, committed: committed.has(other), source })
    }
    const change = {
      tables: [],
      schema: false,
      ...written,
      committed: committed.has(writer),
      source,
    }
    this.update(writer, written || change.committed ? change : undefined)
  }

  private takeCommit(connection: OpenConnection): boolean {
    const known = this.published.get(connection)
    if (!known || known.commits === connection.database.commits) return false
    known.commits = connection.database.commits
    return true
  }

  private update(connection: OpenConnection, change?: Change): void {
    if (change?.schema) connection.pruneAttachments()
    const known = this.published.get(connection)
    const { state } = connection
    const stateText = JSON.stringify(state)
    if (!known || (!change && stateText === known.state)) return
    this.send(connection.id, {
      state: stateText === known.state ? undefined : state,
      objects: change?.schema ? readableObjects(connection) : undefined,
      change,
    })
    known.state = stateText
  }
}

/** The write stands even where the schema is now locked or broken. The next read reports that. */
function readableObjects(connection: OpenConnection): readonly SchemaObject[] | undefined {
  try {
    return connection.catalog.objects()
  } catch (error) {
    if (error instanceof SqlError) return undefined
    throw error
  }
}

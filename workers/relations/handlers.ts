import { isCancelled, SqlError } from '@/sql/error'
import type { LikelyRelation, RelationsService } from '@/sql/protocol/relations'
import type { SchemaObject } from '@/sql/schema'
import type { Connection } from '../connections/connection'
import type { Handlers } from '../connections/request'
import { SchemaSearch } from './schema-search'

/** A request of the user's waits behind one slice at most. A slice ends with a table. */
const SLICE_MS = 4

/** By the list of a connection's objects, which is another after any change of schema. */
const searches = new WeakMap<object, Map<string, SchemaSearch>>()

const isTable = ({ kind }: SchemaObject): boolean => kind === 'table'

function searchOf(connection: Connection, schema: string): SchemaSearch {
  const objects = connection.catalog.objects()
  const bySchema = searches.get(objects) ?? new Map<string, SchemaSearch>()
  const search =
    bySchema.get(schema) ??
    new SchemaSearch(
      connection,
      schema,
      objects.filter((each) => isTable(each) && each.schema === schema),
    )
  searches.set(objects, bySchema.set(schema, search))
  return search
}

export const handlers: Handlers<RelationsService> = {
  'relations.search'(from, { connection }) {
    const objects = connection.catalog.objects()
    // A search starts afresh, since Core Data's entities are rows and may have changed.
    if (from === 0) searches.delete(objects)
    const tables = objects.filter(isTable)
    const likely: LikelyRelation[] = []
    const unread: { table: string; reason: string }[] = []
    const end = performance.now() + SLICE_MS
    let next = from
    for (const table of tables.slice(from)) {
      try {
        likely.push(...searchOf(connection, table.schema).from(table))
      } catch (error) {
        if (!(error instanceof SqlError) || isCancelled(error)) throw error
        unread.push({ table: table.name, reason: error.message })
      }
      next++
      if (performance.now() > end) break
    }
    return { likely, unread, next: next < tables.length ? next : null }
  },
}

import { findObject, type StoredObject } from '@/sql/ddl/stored-objects'
import type { FormerNames } from '@/sql/meaning/former-names'
import { SchemaReader } from '@/sql/meaning/schema-reader'
import { selectAllColumns, toStoredTable, type StoredTable } from '@/sql/meaning/stored-table'
import { tableId, type TableRef } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import { complaintOf } from '../read-schema'

/** For the schema as it is at this moment, of which `objects` are the definitions. */
export function schemaReader(
  connection: Connection,
  objects: readonly StoredObject[],
  { renamed, edited }: { renamed?: FormerNames; edited?: TableRef } = {},
): SchemaReader {
  const tables = new Map<string, StoredTable | undefined>()
  function read(ref: TableRef): StoredTable | undefined {
    let rows: (readonly Value[])[] = []
    // A virtual table whose module is missing cannot tell its columns, before a change or after.
    complaintOf(() => (rows = connection.all(selectAllColumns(ref))))
    if (rows.length === 0) return undefined
    const former = renamed && tableId(renamed.at) === tableId(ref) ? renamed : undefined
    return toStoredTable(ref, findObject(objects, ref, 'table'), rows, former)
  }
  function storedTable(ref: TableRef): StoredTable | undefined {
    if (!tables.has(tableId(ref))) tables.set(tableId(ref), read(ref))
    return tables.get(tableId(ref))
  }
  return new SchemaReader(objects, storedTable, edited)
}

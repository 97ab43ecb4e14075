import { findObject, ownerOf, type StoredObject } from '@/sql/ddl/stored-objects'
import type { SchemaChange, SchemaFacts } from '@/sql/design/plan'
import {
  namedCollations,
  probeCollation,
  probeOf,
  SELECT_SCHEMAS,
  selectCounter,
  selectWritableColumns,
} from '@/sql/design/probes'
import type { Connection } from '../../connections/connection'
import { complaintOf, storedObjects } from '../read-schema'

export function allObjects(connection: Connection): StoredObject[] {
  const schemas = connection.all(SELECT_SCHEMAS).map(([name]) => String(name))
  return schemas.flatMap((schema) => storedObjects(connection, schema))
}

/** The views and triggers that do not compile. Triggers on one event of a table fail together. */
export function findBroken(
  connection: Connection,
  objects: readonly StoredObject[],
): Map<StoredObject, string> {
  const broken = new Map<StoredObject, string>()
  for (const object of objects) {
    if (object.kind !== 'view' && object.kind !== 'trigger') continue
    const complaint = complaintOf(() => {
      const owner = ownerOf(objects, object)
      const columns = connection.all(selectWritableColumns(owner)).map(([name]) => String(name))
      using _compiled = connection.prepare(probeOf(object, owner, columns))
    })
    if (complaint !== undefined) broken.set(object, complaint)
  }
  return broken
}

export function readFacts(connection: Connection, change: SchemaChange): SchemaFacts {
  const objects = allObjects(connection)
  const table = 'table' in change ? change.table : undefined
  const counters = table && findObject(objects, { ...table, name: 'sqlite_sequence' }, 'table')
  return {
    objects,
    broken: findBroken(connection, objects),
    missingCollations: namedCollations(objects).filter((name) =>
      complaintOf(() => connection.first(probeCollation(name))),
    ),
    hasCounter: table && counters ? connection.first(selectCounter(table)) !== undefined : false,
  }
}

import { parseTrigger, type TriggerSyntax } from '@/sql/ddl/parse-create'
import { findObject, ownerOf, type StoredObject } from '@/sql/ddl/stored-objects'
import { possibleDependents } from '@/sql/design/dependents'
import type { SchemaChange, SchemaFacts } from '@/sql/design/plan'
import {
  namedCollations,
  probeCollation,
  probeOf,
  SELECT_SCHEMAS,
  selectCounter,
  selectWritableColumns,
} from '@/sql/design/probes'
import { tableId, type TableRef } from '@/sql/schema'
import type { Connection } from '../../connections/connection'
import { complaintOf, storedObjects } from '../read-schema'
import { schemaReader } from './read-meanings'

export function allObjects(connection: Connection): StoredObject[] {
  const schemas = connection.all(SELECT_SCHEMAS).map(([name]) => String(name))
  return schemas.flatMap((schema) => storedObjects(connection, schema))
}

function compile(
  connection: Connection,
  table: TableRef,
  event: TriggerSyntax['event'] | undefined,
): string | undefined {
  return complaintOf(() => {
    const columns = event === 'UPDATE' ? connection.all(selectWritableColumns(table)) : []
    using _compiled = connection.prepare(probeOf(table, event, columns.flat().map(String)))
  })
}

/** The views and triggers that do not compile. Triggers on one event of a table fail together. */
export function findBroken(
  connection: Connection,
  objects: readonly StoredObject[],
): Map<StoredObject, string> {
  const broken = new Map<StoredObject, string>()
  const complaints = new Map<string, string | undefined>()
  for (const object of objects) {
    if (object.kind !== 'view' && object.kind !== 'trigger') continue
    const owner = ownerOf(objects, object)
    const event = object.kind === 'trigger' ? parseTrigger(object.sql).event : undefined
    const id = tableId(owner) + event
    if (!complaints.has(id)) complaints.set(id, compile(connection, owner, event))
    const complaint = complaints.get(id)
    if (complaint !== undefined) broken.set(object, complaint)
  }
  return broken
}

function findJoined(
  connection: Connection,
  objects: readonly StoredObject[],
  table: TableRef,
): Map<StoredObject, string[]> {
  const reader = schemaReader(connection, objects)
  return new Map(
    possibleDependents(objects, table)
      .filter(({ kind }) => kind === 'view' || kind === 'trigger')
      .map((object) => [object, reader.joinedColumns(object, table)]),
  )
}

export function readFacts(connection: Connection, change: SchemaChange): SchemaFacts {
  const objects = allObjects(connection)
  const table = 'table' in change ? change.table : undefined
  const counters = table && findObject(objects, { ...table, name: 'sqlite_sequence' }, 'table')
  return {
    objects,
    broken: findBroken(connection, objects),
    joined:
      change.kind === 'alter table' ? findJoined(connection, objects, change.table) : new Map(),
    missingCollations: namedCollations(objects).filter((name) =>
      complaintOf(() => connection.first(probeCollation(name))),
    ),
    hasCounter: table && counters ? connection.first(selectCounter(table)) !== undefined : false,
  }
}

import { join, name, raw, sql, table } from '../build'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'

/** The temporary tables that exist only while a submit or an import runs. */
export const WRITE_LOG: TableRef = { schema: 'temp', name: 'litedesk write log' }
export const GUARD_SWITCH: TableRef = { schema: 'temp', name: 'litedesk guard switch' }
export const UPDATED_ROW: TableRef = { schema: 'temp', name: 'litedesk updated row' }

export function isOwnTable({ schema, name }: TableRef): boolean {
  return (
    schema === 'temp' && [WRITE_LOG, GUARD_SWITCH, UPDATED_ROW].some((own) => own.name === name)
  )
}

export interface TemporaryObject {
  readonly create: Sql
  readonly drop: Sql
}

export function temporaryTable(ref: TableRef, columns: readonly string[]): TemporaryObject {
  return {
    create: sql`CREATE TABLE ${table(ref)} (${join(columns.map(name))})`,
    drop: sql`DROP TABLE ${table(ref)}`,
  }
}

/** A trigger takes no bound values. */
export interface TriggerDefinition {
  /** Such as `AFTER DELETE`. */
  readonly firing: Sql
  readonly on: TableRef
  readonly when?: Sql
  readonly body: readonly Sql[]
}

let triggers = 0

/** SQLite fires a temporary trigger before those of the table's own schema. */
export function temporaryTrigger({ firing, on, when, body }: TriggerDefinition): TemporaryObject {
  const trigger = name(`litedesk trigger ${++triggers}`)
  const condition = when ? sql` WHEN ${when}` : raw('')
  return {
    create: sql`CREATE TEMP TRIGGER ${trigger} ${firing} ON ${table(on)}${condition}
      BEGIN ${join(body, '; ')}; END`,
    drop: sql`DROP TRIGGER temp.${trigger}`,
  }
}

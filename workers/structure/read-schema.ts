import { selectStoredObjects, toStoredObject, type StoredObject } from '@/sql/ddl/stored-objects'
import { isCancelled, SqlError } from '@/sql/error'
import type { Sql } from '@/sql/statement'
import type { SqlRunner } from '../connections/sql-runner'

export function storedObjects(runner: SqlRunner, schema: string): StoredObject[] {
  return runner.all(selectStoredObjects(schema)).map((row) => toStoredObject(schema, row))
}

export function count(runner: SqlRunner, statement: Sql): number {
  return Number(runner.first(statement)?.[0] ?? 0)
}

/** SQLite's complaint about `work`, for a caller that reports it and goes on. A cancel is thrown. */
export function complaintOf(work: () => void): string | undefined {
  try {
    work()
    return undefined
  } catch (error) {
    if (!(error instanceof SqlError) || isCancelled(error)) throw error
    return error.message
  }
}

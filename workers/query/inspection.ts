import { pragmaOf } from '@/sql/engine/effect'
import { errorToData, isCancelled, SqlError, type ErrorData } from '@/sql/error'
import type { PlanRow, Script } from '@/sql/protocol/query'
import { queryPlan } from '@/sql/query/editor-statements'
import { positionalValues } from '@/sql/query/parameter-marks'
import { afterExplain } from '@/sql/query/statement-kind'
import type { Connection } from '../connections/connection'

/** The error that compiling a statement gives, if any. A PRAGMA is not compiled. */
export function checkStatement(connection: Connection, text: string): ErrorData | null {
  try {
    connection.check(text)
    return null
  } catch (error) {
    if (!(error instanceof SqlError) || isCancelled(error)) throw error
    return errorToData(error)
  }
}

export function readPlan(connection: Connection, script: Script): PlanRow[] {
  if (pragmaOf(script.text)) return []
  const start = afterExplain(script.text)
  const text = script.text.slice(start)
  // Prepared bare first: under EXPLAIN, SQLite lets a call of an unknown function pass.
  connection.check(text)
  const values = positionalValues(text, start, script.values)
  return connection.all({ text: queryPlan(text), values }).map(([id, parent, , detail]) => ({
    id: Number(id),
    parent: Number(parent),
    detail: String(detail),
  }))
}

import { clip } from '@/sql/compare/cells'
import { insertOneCopied, selectCopied } from '@/sql/design/copy-rows'
import { statementOf, type Copy, type ChangePlan } from '@/sql/design/plan'
import { SqlError } from '@/sql/error'
import { identityColumns } from '@/sql/maintenance/orphans'
import type { Offenders } from '@/sql/protocol/structure'
import type { RequestContext } from '../../connections/request'
import { matchOf, SHOWN_OFFENDERS } from '../offenders'
import { complaintOf } from '../read-schema'

function underOwnName(message: string, trial: Copy): string {
  return message
    .replaceAll(`'${trial.to.name}_`, "'")
    .replaceAll(trial.to.name, () => trial.from.name)
}

/** SQLite speaks of a table and a schema that existed only within the rolled-back change. */
export function inUsersWords(error: unknown, { trial }: ChangePlan): unknown {
  if (!(error instanceof SqlError)) return error
  const [, stranded] = /^malformed database schema \((.*?)\) - /.exec(error.message) ?? []
  if (stranded !== undefined) {
    const message = `SQLite cannot rewrite ${stranded} for this change. Mend or drop it first.`
    return new Error(message, { cause: error })
  }
  if (!trial) return error
  return new SqlError({ ...error, message: underOwnName(error.message, trial) })
}

export function isMisfit(error: unknown): error is SqlError {
  if (!(error instanceof SqlError)) return false
  const byCode = error.code === 'SQLITE_CONSTRAINT' || error.code === 'SQLITE_MISMATCH'
  return byCode || /constraint failed|type mismatch/.test(error.message)
}

/** Tries the rows one by one against the new definition. The caller rolls it all back. */
export function findMisfits({ connection, job }: RequestContext, trial: Copy): Offenders[] {
  const identity = identityColumns(connection.catalog.table(trial.from))
  const rows: Offenders['rows'][number][] = []
  const complaint = complaintOf(() => {
    for (const text of [trial.create, ...trial.uniqueIndexes]) connection.run(statementOf(text))
    using insert = connection.prepare(statementOf(insertOneCopied(trial)))
    let done = 0
    for (const row of connection.rows(statementOf(selectCopied(trial)))) {
      job.checkCancelled()
      job.report({ done: done++, unit: 'rows', label: 'Finding the rows that do not fit' })
      try {
        insert.bind(row)
        insert.step()
      } catch (error) {
        if (!isMisfit(error)) throw error
        const reason = underOwnName(error.message, trial)
        rows.push({ cells: row.map(clip), reason, match: matchOf(identity, trial.sources, row) })
        if (rows.length > SHOWN_OFFENDERS) return
      }
    }
  })
  // The failure that led here is reported either way; a trial that cannot run only adds no rows.
  if (rows.length === 0) return []
  const more = rows.length > SHOWN_OFFENDERS || complaint !== undefined
  const table = { schema: trial.from.schema, name: trial.from.name }
  return [{ table, columns: trial.sources, rows: rows.slice(0, SHOWN_OFFENDERS), more }]
}

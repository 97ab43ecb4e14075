import type { ImportReport } from '@/sql/protocol/transfer'
import {
  FORGET_SCHEMA,
  readSwitch,
  RESTORE_SEQUENCE,
  SEQUENCES,
  setSwitch,
  TABLE_NAMES,
  TOUCH_SCHEMA,
} from '@/sql/transfer/import-statements'
import { scriptStep, withPortableStrings } from '@/sql/transfer/script-step'
import type { Connection } from '../../connections/connection'
import type { RequestContext } from '../../connections/request'
import type { OpenedFile } from '../open-file'
import { scriptStatements } from '../readers/sql-script'
import { suspendForeignKeys } from './foreign-keys'
import { located } from './located'

function tableNames(connection: Connection): string[] {
  return connection.all(TABLE_NAMES).map(([name]) => String(name))
}

/** Undoes what a script's pragmas leave behind, whether it ends well or not. */
function keepSwitches(connection: Connection): Disposable {
  const unchecked = connection.first(readSwitch('ignore_check_constraints'))?.[0] === 1n
  return {
    [Symbol.dispose]() {
      connection.run(setSwitch('ignore_check_constraints', unchecked))
      connection.run(FORGET_SCHEMA)
    },
  }
}

async function runStatements(
  file: OpenedFile,
  intoEmpty: boolean,
  { connection, job }: RequestContext,
): Promise<Pick<ImportReport, 'written' | 'notes'>> {
  const skipped = new Set<string>()
  let written = 0
  let begunAt: number | undefined
  for await (const statements of scriptStatements(file)) {
    for (const { text, line } of statements) {
      const step = scriptStep(text)
      if (step.kind === 'refuse') throw new Error(`Line ${line}: ${step.reason}`)
      if (step.kind === 'begin') begunAt = line
      else if (step.kind === 'commit') begunAt = undefined
      else if (step.kind === 'skip' || (step.kind === 'header' && !intoEmpty)) {
        if (step.label) skipped.add(step.label)
      } else {
        try {
          connection.run({ text: withPortableStrings(text), values: [] })
        } catch (error) {
          throw located(error, `Line ${line}`)
        }
        written++
      }
    }
    const total = file.input.size
    job.report({ done: Math.round(file.input.progress * total), total, unit: 'bytes' })
  }
  if (begunAt !== undefined) {
    throw new Error(
      `The transaction that line ${begunAt} begins has no COMMIT. The file may be cut short.`,
    )
  }
  return { written, notes: skipped.size > 0 ? [`Not run: ${[...skipped].join(', ')}.`] : [] }
}

/** Runs a script inside one savepoint, whatever transactions it has of its own. */
export async function importScript(
  file: OpenedFile,
  context: RequestContext,
): Promise<ImportReport> {
  const { connection } = context
  const before = new Set(tableNames(connection))
  // A dump empties sqlite_sequence, also of the tables that were here before it.
  const sequences = before.has('sqlite_sequence') ? connection.all(SEQUENCES) : []
  using _unenforced = suspendForeignKeys(connection)
  using _switches = keepSwitches(connection)
  using savepoint = connection.savepoint()
  const result = await runStatements(file, before.size === 0, context)
  connection.run(FORGET_SCHEMA)
  for (const statement of TOUCH_SCHEMA) connection.run(statement)
  if (sequences.length > 0) connection.batch(RESTORE_SEQUENCE, sequences)
  savepoint.release()
  const tables = connection.catalog
    .objects()
    .filter(({ schema, kind, name }) => schema === 'main' && kind === 'table' && !before.has(name))
    .map(({ schema, name }) => ({ schema, name }))
  return { ...result, tables, unit: 'statement' }
}

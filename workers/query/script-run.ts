import { effectOf } from '@/sql/engine/effect'
import { errorToData } from '@/sql/error'
import { MAX_RESULTS, type RunReport, type Script, type Step } from '@/sql/protocol/query'
import type { ResultInfo } from '@/sql/protocol/rows'
import { positionalValues } from '@/sql/query/parameter-marks'
import { splitScript, type ScriptStatement } from '@/sql/split'
import type { Connection } from '../connections/connection'
import type { RequestContext } from '../connections/request'
import { dropResult, finishResult, spoolResult } from '../rows/results'
import { CommitGroup } from './commit-group'

/** In a shorter script every write has a commit of its own. */
const GROUP_FROM_STATEMENTS = 20

/** The statements of one script that have run, and the result sets that are kept of them. */
class Steps {
  readonly list: Step[] = []
  /** The statement that an error would belong to. */
  current = 0
  private readonly kept: { position: number; id: number; finished: boolean }[] = []

  constructor(private readonly connection: Connection) {}

  add(step: Step & { result?: ResultInfo }): void {
    const position = this.list.push(step) - 1
    if (step.result) this.kept.push({ position, id: step.result.id, finished: false })
    const oldest = this.kept.length > MAX_RESULTS ? this.kept.shift() : undefined
    const dropped = oldest && this.list[oldest.position]
    if (!dropped) return
    dropResult(this.connection, oldest.id)
    this.list[oldest.position] = { ...dropped, result: 'dropped' }
  }

  /** Reads the open results to their ends, so that they hold the rows from before a write. */
  finishResults(): void {
    for (const result of this.kept.filter(({ finished }) => !finished)) {
      this.current = result.position
      finishResult(this.connection, result.id)
      result.finished = true
    }
    this.current = this.list.length
  }

  /** Forgets the steps from `position` on. */
  cut(position: number): void {
    for (const { result } of this.list.splice(position)) {
      if (typeof result === 'object') dropResult(this.connection, result.id)
    }
  }
}

function execute(
  connection: Connection,
  { text, start }: ScriptStatement,
  script: Script,
): ResultInfo | undefined {
  const statement = connection.database.prepare(text)
  let handedOver = false
  try {
    const values = script.values.size > 0 ? positionalValues(text, start, script.values) : []
    if (values.length > 0) statement.bind(values)
    handedOver = statement.fields.length > 0
    if (handedOver) return spoolResult(connection, statement, values)
    // A few PRAGMAs, such as incremental_vacuum, work through rows that have no columns.
    while (statement.step());
    return undefined
  } finally {
    if (!handedOver) statement[Symbol.dispose]()
  }
}

/** Runs a script's statements in order, up to the first error or a cancel. */
export function runScript(script: Script, context: RequestContext): RunReport {
  context.stayCancellable()
  const { connection, job } = context
  const { database } = connection
  const statements = [...splitScript(script.text)]
  const total = statements.length
  const steps = new Steps(connection)
  using group = new CommitGroup(connection)
  let userTransaction = false
  try {
    for (const [position, statement] of statements.entries()) {
      steps.current = position
      job.checkCancelled()
      job.report({ done: position + 1, total, unit: 'steps' })
      const effect = effectOf(statement.text)
      if (effect !== 'read') steps.finishResults()
      const plainWrite = effect === 'rows' && !/\breturning\b/i.test(statement.text)
      if (plainWrite && total >= GROUP_FROM_STATEMENTS) group.admit(statement.text, position)
      else group.close()
      userTransaction = database.inTransaction && group.first === undefined
      const began = performance.now()
      const result = execute(connection, statement, script)
      steps.add({
        start: statement.start,
        end: statement.end,
        elapsedMs: performance.now() - began,
        // After any other statement SQLite still reports the last write's count.
        changes: effect === 'rows' ? database.changes : undefined,
        result,
      })
      userTransaction &&= database.inTransaction
    }
    group.close()
    return { steps: steps.list, total }
  } catch (thrown) {
    let error = thrown
    try {
      if (database.inTransaction) group.close()
    } catch (commitError) {
      error = commitError
    }
    // A cancel or a full disk takes the uncommitted part of a group with it.
    const position = group.first ?? steps.current
    steps.cut(position)
    const { start = 0, end = 0 } = statements[position] ?? {}
    const rolledBack = userTransaction && !database.inTransaction
    return { steps: steps.list, total, stop: { start, end, error: errorToData(error), rolledBack } }
  }
}

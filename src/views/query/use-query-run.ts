import { computed, onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import type { Connection, RequestOptions } from '@/client/connection'
import { useJob, type Job } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import { bindScript, parameterNames } from '@/models/query/parameters'
import { planTree, type PlanNode } from '@/models/query/plan-tree'
import type { RunOutput } from '@/models/query/run-output'
import type { QuerySettings } from '@/models/query/settings'
import { isCancelled } from '@/sql/error'
import type { Span } from '@/sql/protocol/query'
import type { Progress } from '@/sql/protocol/service'
import { isReadOnly } from '@/sql/query/statement-kind'
import { splitScript } from '@/sql/split'
import { attempt, notify } from '@/stores/notices'
import { usePendingStore } from '@/stores/pending'
import { useQueryHistoryStore } from '@/stores/query-history'
import { useResultTablesStore } from '@/stores/result-tables'
import { settleScript } from '@/stores/settle-script'
import { abandonedText, cancelText } from './run-wording'

export interface QueryPlan {
  readonly statement: string
  readonly nodes: readonly PlanNode[]
}

export interface QueryRun {
  /** The script or the plan that is being waited for. */
  readonly job: Job
  readonly output: Readonly<Ref<RunOutput | undefined>>
  readonly plan: Readonly<Ref<QueryPlan | undefined>>
  /** What to say of a run that was cancelled and left no report. */
  readonly abandoned: Readonly<Ref<string | undefined>>
  /** The job, or a result that is still being read. */
  readonly busy: Readonly<Ref<boolean>>
  run(source: string, span: Span | undefined): Promise<RunOutput | undefined>
  runAgain(): Promise<void>
  explain(source: string, span: Span | undefined): Promise<void>
  cancel(): void
}

/** Runs a query tab's SQL, and owns what the last run left until it is replaced or the tab closes. */
export function useQueryRun(
  connection: Connection,
  tabId: string,
  settings: () => QuerySettings,
): QueryRun {
  const history = useQueryHistoryStore(connection)
  const job = useJob()
  const latest = shallowRef<RunOutput>()
  const output = useObserved(latest)
  const plan = shallowRef<QueryPlan>()
  const abandoned = shallowRef<string>()
  let closed = false
  let ranOnPreview = false

  function clear(): void {
    latest.value?.[Symbol.dispose]()
    latest.value = plan.value = abandoned.value = undefined
  }

  function firstStatement(source: string, span: Span | undefined): Span | undefined {
    const [first] = span ? splitScript(source.slice(span.start, span.end)) : []
    if (span && first) return { start: span.start + first.start, end: span.start + first.end }
    notify('There is no SQL statement here yet.')
    return undefined
  }

  function remember(text: string, { error, elapsedMs }: RunOutput): void {
    const outcome = !error ? 'ran' : isCancelled(error) ? 'cancelled' : 'failed'
    const used = parameterNames(text)
    const inputs = Object.entries(settings().parameters ?? {}).filter(([name]) =>
      used.includes(name),
    )
    const entry = {
      text: text.trim(),
      elapsedMs,
      outcome,
      parameters: Object.fromEntries(inputs),
    } as const
    void attempt('Could not add the query to the history', () => history.add(entry))
  }

  async function execute(
    source: string,
    span: Span,
    options: RequestOptions,
  ): Promise<RunOutput | undefined> {
    const script = bindScript(source, span, settings().parameters)
    if (!(await usePendingStore(connection).finishTyping({ tabIds: [tabId] }))) return undefined
    if (!(await settleScript(connection, script.text))) return undefined
    clear()
    const { inTransaction } = connection.state
    let started = false
    const onProgress = (progress: Progress): void => {
      started = true
      options.onProgress?.(progress)
    }
    try {
      if (connection.previewing && !isReadOnly(script.text)) {
        options.onProgress?.({ done: 0, unit: 'steps', label: 'Waiting for the working copy' })
        await connection.whenCopied(options.signal)
      }
      const report = await connection.request('query.run', script, { ...options, onProgress })
      ranOnPreview = connection.previewing
      const made = (latest.value = useResultTablesStore(connection).outputOf(
        tabId,
        report,
        source,
        span,
      ))
      // Closing the tab cancels its run, which may have cost a transaction.
      if (closed) clear()
      if (closed && isCancelled(made.error)) notify(cancelText(report))
      remember(script.text, made)
      return made
    } catch (error) {
      if (isCancelled(error)) abandoned.value = abandonedText(started, inTransaction)
      throw error
    }
  }

  async function run(source: string, span: Span | undefined): Promise<RunOutput | undefined> {
    if (job.running || !firstStatement(source, span) || !span) return undefined
    return job.run((options) => execute(source, span, options))
  }

  async function runAgain(): Promise<void> {
    if (latest.value) await run(latest.value.source, latest.value.span)
  }

  // Only a script that reads can run on a preview, so it is safe to repeat on the working copy.
  watch(
    () => output.value?.ended && !job.running,
    (ended) => ended && ranOnPreview && !latest.value?.error && runAgain(),
  )

  onScopeDispose(() => {
    closed = true
    clear()
  })

  return {
    job,
    output,
    plan,
    abandoned,
    busy: computed(() => job.running || (output.value?.busy ?? false)),
    run,
    runAgain,
    async explain(source, span) {
      const statement = job.running ? undefined : firstStatement(source, span)
      if (!statement) return
      await job.run(async (options) => {
        plan.value = undefined
        const script = bindScript(source, statement, settings().parameters, 'explain')
        const rows = await connection.request('query.plan', script, options)
        plan.value = { statement: script.text, nodes: planTree(rows) }
      })
    },
    cancel() {
      if (connection.state.cancel === 'never') {
        notify('A running statement cannot be interrupted here, so the script stops after it.')
      }
      job.cancel()
      latest.value?.cancel()
    },
  }
}

import { Observable } from '@/client/observable'
import { errorFromData } from '@/sql/error'
import type { RunReport, Span } from '@/sql/protocol/query'
import type { DatabaseModel } from '../database/database-model'
import type { Model } from '../rows/model'
import { ResultModel } from '../rows/result-model'
import { faultSpan } from './fault-span'

export interface ResultSet {
  /** The position of its statement in the report. */
  readonly step: number
  /** Among all the script's result sets, from 1. */
  readonly number: number
  readonly model: Model
}

/** During a preview no rows are read in the background. */
export function isBeingRead({ connection, status, extent }: Model): boolean {
  if (status !== 'ready') return status === 'loading'
  return extent.state === 'counting' && !connection.previewing
}

let lastId = 0

/** What one run left: its report, and a model of each result set. Subscribers hear of those. */
export class RunOutput extends Observable implements Disposable {
  readonly id = ++lastId
  readonly results: readonly ResultSet[]
  /** The result sets that later ones pushed out. */
  readonly dropped: number
  readonly error: Error | undefined
  readonly changes: number | undefined
  readonly elapsedMs: number
  /** The connection was opened anew, and the results went with the old one. */
  ended = false
  private readonly models: ResultModel[] = []
  private readonly subscriptions: (() => void)[]

  /** `source` is the editor's whole text, and `span` the part of it that ran. */
  constructor(
    database: DatabaseModel,
    readonly report: RunReport,
    readonly source: string,
    readonly span: Span,
    opened: (model: ResultModel) => void = () => {},
  ) {
    super()
    const { steps, stop } = report
    let number = (this.dropped = steps.filter(({ result }) => result === 'dropped').length)
    this.results = steps.flatMap(({ result }, step) => {
      if (typeof result !== 'object') return []
      const model = new ResultModel(database, result)
      this.models.push(model)
      opened(model)
      return [{ step, number: ++number, model }]
    })
    this.error = stop && errorFromData(stop.error)
    const counts = steps.flatMap(({ changes }) => changes ?? [])
    this.changes = counts.length > 0 ? counts.reduce((sum, count) => sum + count) : undefined
    this.elapsedMs = steps.reduce((sum, { elapsedMs }) => sum + elapsedMs, 0)
    const { connection } = database
    const { generation } = connection
    this.subscriptions = [
      ...this.results.map(({ model }) => model.subscribe(() => this.notify())),
      connection.subscribe(() => connection.generation !== generation && this.end()),
    ]
  }

  /** A result is still being read. */
  get busy(): boolean {
    if (this.ended) return false
    return this.results.some(({ model }) => model.busy || isBeingRead(model))
  }

  /** Where in `source` the error is. */
  get fault(): Span | undefined {
    const { stop } = this.report
    return stop && faultSpan(this.textOf(stop), this.inSource(stop).start, stop.error)
  }

  inSource({ start, end }: Span): Span {
    return { start: start + this.span.start, end: end + this.span.start }
  }

  textOf(statement: Span): string {
    const { start, end } = this.inSource(statement)
    return this.source.slice(start, end)
  }

  cancel(): void {
    for (const { model } of this.results) model.cancel()
  }

  [Symbol.dispose](): void {
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe()
    for (const model of this.models) model[Symbol.dispose]()
    this.ended = true
  }

  private end(): void {
    this[Symbol.dispose]()
    this.notify()
  }
}

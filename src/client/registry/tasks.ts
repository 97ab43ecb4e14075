import type { Progress } from '@/sql/protocol/service'
import type { RequestOptions } from '../connection'

/** A copy or an export under way. */
export interface Task {
  readonly key: symbol
  /** The id of its database. */
  readonly database: string
  readonly label: string
  readonly progress: Progress | undefined
  cancel(): void
}

/** The long work on files, for a progress bar and for whoever must wait for it. */
export class Tasks {
  private readonly running = new Map<symbol, Task>()

  constructor(private readonly changed: () => void) {}

  get all(): Task[] {
    return [...this.running.values()]
  }

  async run<Result>(
    database: string,
    label: string,
    work: (options: RequestOptions) => Promise<Result>,
  ): Promise<Result> {
    const key = Symbol(label)
    const cancelling = new AbortController()
    const show = (progress?: Progress): void => {
      this.running.set(key, { key, database, label, progress, cancel: () => cancelling.abort() })
      this.changed()
    }
    const onProgress = (progress: Progress): void => {
      if (this.running.has(key)) show(progress)
    }
    show()
    try {
      return await work({ signal: cancelling.signal, onProgress })
    } finally {
      this.running.delete(key)
      this.changed()
    }
  }

  cancelFor(database: string): void {
    for (const task of this.all) if (task.database === database) task.cancel()
  }
}

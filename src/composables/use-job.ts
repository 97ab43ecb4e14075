import { getCurrentScope, onScopeDispose, shallowReactive } from 'vue'
import type { RequestOptions } from '@/client/connection'
import { isCancelled, toError } from '@/sql/error'
import type { Progress } from '@/sql/protocol/service'

/** Long work that a view can show and cancel. Its fields are reactive: do not destructure them. */
export interface Job {
  readonly running: boolean
  readonly progress: Progress | undefined
  /** Why the last run failed. A cancel is no failure. */
  readonly error: Error | undefined
  /** Cancels the run before it. Resolves to undefined if it fails, is cancelled or is overtaken. */
  run<Result>(work: (options: RequestOptions) => Promise<Result>): Promise<Result | undefined>
  cancel(): void
}

/** The work is cancelled when the component that owns the job goes. */
export function useJob(): Job {
  let current: AbortController | undefined

  const job = shallowReactive({
    running: false,
    progress: undefined as Progress | undefined,
    error: undefined as Error | undefined,
    run,
    cancel: (): void => current?.abort(),
  })

  async function run<Result>(
    work: (options: RequestOptions) => Promise<Result>,
  ): Promise<Result | undefined> {
    current?.abort()
    const own = (current = new AbortController())
    Object.assign(job, { running: true, progress: undefined, error: undefined })
    const onProgress = (progress: Progress): void => {
      if (current === own) job.progress = progress
    }
    try {
      const result = await work({ signal: own.signal, onProgress })
      return current === own ? result : undefined
    } catch (error) {
      if (current === own && !isCancelled(error)) job.error = toError(error)
      return undefined
    } finally {
      if (current === own) Object.assign(job, { running: false, progress: undefined })
    }
  }

  if (getCurrentScope()) onScopeDispose(job.cancel)
  return job
}

export function cancelled(): DOMException {
  return new DOMException('Cancelled.', 'AbortError')
}

interface Waiting {
  readonly start: () => Promise<void>
  /** Only for work that was given a signal. */
  readonly cancel?: () => void
}

/** Runs work one piece at a time. What waits here has not been sent, so it is cancelled at once. */
export class CallQueue {
  private readonly waiting = new Set<Waiting>()
  private running?: Waiting

  /** Once `work` has started, a cancel calls `interrupt`, and the outcome is still that of `work`. */
  add<Result>(
    work: () => Promise<Result>,
    signal?: AbortSignal,
    interrupt?: () => void,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw cancelled()
      const cancel = (): void => {
        signal?.removeEventListener('abort', cancel)
        if (this.waiting.delete(entry)) reject(cancelled())
        else interrupt?.()
      }
      const start = async (): Promise<void> => {
        try {
          resolve(await work())
        } catch (error) {
          reject(error)
        }
        signal?.removeEventListener('abort', cancel)
      }
      const entry = { start, cancel: signal && cancel }
      signal?.addEventListener('abort', cancel)
      this.waiting.add(entry)
      if (!this.running) void this.drain()
    })
  }

  /** Cancels all that can be cancelled, and leaves the rest to finish. */
  cancelAll(): void {
    for (const entry of [...this.waiting, this.running]) entry?.cancel?.()
  }

  private async drain(): Promise<void> {
    for (const entry of this.waiting) {
      this.waiting.delete(entry)
      this.running = entry
      await entry.start()
    }
    this.running = undefined
  }
}

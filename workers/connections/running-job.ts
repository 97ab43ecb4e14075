import type { RequestCall } from '@/sql/protocol/worker'
import type { Progress } from '@/sql/protocol/service'
import type { Job } from './request'

/** How a busy worker learns of a cancel. */
export interface CancelProbe {
  /** In milliseconds; progress is reported at most every third interval. */
  readonly interval: number
  /** False where no token can be reached, so that every one would look revoked. */
  readonly works: boolean
  isRevoked(token: string): boolean
}

export class RunningJob implements Job {
  finished = false
  private cancelled = false
  private tooLate = false
  private reportsWrites = false
  private nextPoll: number
  private nextReport = 0

  constructor(
    private readonly call: RequestCall,
    private readonly probe: CancelProbe,
    private readonly send: (progress: Progress) => void,
  ) {
    // A request that is answered within the interval, as most are, never polls.
    this.nextPoll = call.sentAt + probe.interval
  }

  /** True only once an interval, so that the statements that clean up after a cancel can run. */
  shouldInterrupt(): boolean {
    const { token } = this.call
    if (token === undefined || this.finished || this.tooLate) return false
    const now = Date.now()
    // The second test notices a clock that was set back.
    if (now < this.nextPoll && now >= this.nextPoll - this.probe.interval) return false
    this.cancelled ||= this.probe.works && this.probe.isRevoked(token)
    this.nextPoll = Date.now() + this.probe.interval
    return this.cancelled
  }

  /** The request has made a write that its failing would not undo. */
  wrote(): void {
    this.tooLate = !this.reportsWrites
  }

  stayCancellable(): void {
    this.reportsWrites = true
  }

  checkCancelled(): void {
    if (this.tooLate) return
    if (this.cancelled || this.shouldInterrupt()) throw new DOMException('Cancelled.', 'AbortError')
  }

  report(progress: Progress): void {
    const now = performance.now()
    if (now < this.nextReport && progress.done !== progress.total) return
    this.nextReport = now + 3 * this.probe.interval
    this.send(progress)
  }
}

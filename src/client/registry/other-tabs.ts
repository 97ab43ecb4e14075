import { toError } from '@/sql/error'
import { takeLock, type TabLock } from './tab-lock'

type Message =
  | { readonly kind: 'entries-changed' }
  | { readonly kind: 'who-holds' | 'held' | 'hand-over'; readonly id: string }
  | { readonly kind: 'refused'; readonly id: string; readonly reason: string }

export interface ThisTab {
  holds(id: string): boolean
  /** Closes the database and frees its lock, or throws to say why not. */
  handOver(id: string): Promise<void>
  entriesChanged(): void
}

/** How long a tab that holds a lock may stay silent before it is taken to be stuck. */
const ANSWER_MS = 5000
const HAND_OVER_MS = 30_000

export function lockDatabase(id: string, options?: LockOptions): Promise<TabLock | undefined> {
  return takeLock(`database/${id}`, options)
}

/** Agrees with the other tabs of this site on which of them has a database. */
export class OtherTabs {
  private readonly channel = new BroadcastChannel('litedesk/tabs')

  constructor(private readonly self: ThisTab) {
    this.channel.addEventListener('message', ({ data }) => this.answer(data))
  }

  private post(message: Message): void {
    this.channel.postMessage(message)
  }

  private answer(message: Message): void {
    if (message.kind === 'entries-changed') return this.self.entriesChanged()
    const { id, kind } = message
    if (!this.self.holds(id)) return
    if (kind === 'who-holds') this.post({ kind: 'held', id })
    if (kind !== 'hand-over') return
    this.self
      .handOver(id)
      .catch((error: unknown) => this.post({ kind: 'refused', id, reason: toError(error).message }))
  }

  announceEntries(): void {
    this.post({ kind: 'entries-changed' })
  }

  /** Waits for the lock until its holder says no, and then gives the reason. */
  private async lockUnlessDenied(
    request: { kind: 'who-holds' | 'hand-over'; id: string },
    patience: number,
  ): Promise<TabLock | string> {
    const denial = new AbortController()
    const listen = ({ data }: MessageEvent<Message>): void => {
      if (!('id' in data) || data.id !== request.id) return
      if (data.kind === 'refused') denial.abort(data.reason)
      if (data.kind === 'held' && request.kind === 'who-holds') denial.abort('It is open there.')
    }
    const silence = 'The other tab did not answer. Close it, then try again.'
    const timer = setTimeout(() => denial.abort(silence), patience)
    this.channel.addEventListener('message', listen)
    try {
      const lock = lockDatabase(request.id, { signal: denial.signal })
      this.post(request)
      return (await lock) ?? silence
    } catch (error) {
      if (denial.signal.aborted) return String(denial.signal.reason)
      throw error
    } finally {
      clearTimeout(timer)
      this.channel.removeEventListener('message', listen)
    }
  }

  /**
   * Resolves to nothing if another tab has the database. A lock that nobody owns up to is waited
   * for, since after a reload the page that went before holds it for a moment longer.
   */
  async claim(id: string): Promise<TabLock | undefined> {
    const outcome = await this.lockUnlessDenied({ kind: 'who-holds', id }, ANSWER_MS)
    return typeof outcome === 'string' ? undefined : outcome
  }

  async takeOver(id: string): Promise<TabLock> {
    const outcome = await this.lockUnlessDenied({ kind: 'hand-over', id }, HAND_OVER_MS)
    if (typeof outcome === 'string') throw new Error(outcome)
    return outcome
  }
}

import { Observable } from '@/client/observable'

interface OpenDraft {
  commit(): Promise<boolean>
  abandon(): void
}

/** The editors of one database that hold typed text which is not staged yet. */
export class OpenDrafts extends Observable {
  private readonly drafts = new Set<OpenDraft>()

  get dirty(): boolean {
    return this.drafts.size > 0
  }

  mark(draft: OpenDraft, dirty: boolean): void {
    if (dirty === this.drafts.has(draft)) return
    if (dirty) this.drafts.add(draft)
    else this.drafts.delete(draft)
    this.notify()
  }

  /** Stages them all. False where one is refused, and then that editor says why. */
  async commit(): Promise<boolean> {
    const staged = await Promise.all([...this.drafts].map((draft) => draft.commit()))
    return staged.every(Boolean)
  }

  abandon(): void {
    for (const draft of [...this.drafts]) draft.abandon()
  }
}

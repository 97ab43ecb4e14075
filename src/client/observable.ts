/** Tells its subscribers that something about it changed; they read what they need. */
export class Observable {
  private readonly listeners = new Set<() => void>()

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  protected notify(): void {
    for (const listener of [...this.listeners]) listener()
  }
}

export type Subscribable = Pick<Observable, 'subscribe'>

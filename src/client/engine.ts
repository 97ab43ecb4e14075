import { traitsOf, type DriverName } from '@/sql/drivers'
import type { OpenOptions } from '@/sql/protocol/connection'
import { Channel, type Spawn } from './channel'
import type { Connection } from './connection'
import { WorkerConnection } from './worker-connection'

/** The workers: one that connections share, so that they can attach each other, and some of their own. */
export class Engine {
  private shared?: Channel
  private readonly troubleListeners = new Set<(error: Error) => void>()
  private readonly reported = new WeakSet<Error>()

  constructor(private readonly spawn: Spawn) {}

  channelFor(driver: DriverName): Channel {
    if (traitsOf(driver).ownWorker) return new Channel(this.spawn)
    if (!this.shared?.alive) this.shared = new Channel(this.spawn)
    return this.shared
  }

  /** Ends a worker that only served a connection that has left it. */
  release(channel: Channel): void {
    if (channel !== this.shared) channel.end(new Error('The database is closed.'))
  }

  open(id: string, options: OpenOptions, previewing = false): Promise<Connection> {
    return WorkerConnection.open(this, id, options, previewing)
  }

  onTrouble(listener: (error: Error) => void): () => void {
    this.troubleListeners.add(listener)
    return () => this.troubleListeners.delete(listener)
  }

  /** Tells of a worker's death once, and again for each connection that lost something by it. */
  reportRestart(reason: Error, losses: readonly string[]): void {
    if (this.reported.has(reason) && losses.length === 0) return
    this.reported.add(reason)
    const outcome = losses.length > 0 ? losses : ['All that was committed is kept.']
    const message = [reason.message, 'The engine was restarted.', ...outcome].join(' ')
    for (const listener of this.troubleListeners) listener(new Error(message, { cause: reason }))
  }
}

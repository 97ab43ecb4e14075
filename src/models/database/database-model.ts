import type { Connection } from '@/client/connection'
import { Samples } from '../columns/samples'
import { ViewingSwitches } from '../columns/viewing-switches'
import { PendingChanges } from '../editing/pending-changes'
import { Relations } from '../relations/relations'
import { Preferences } from './preferences'

/** What all the models of one open database share. */
export class DatabaseModel {
  readonly pending: PendingChanges
  readonly preferences = new Preferences()
  readonly relations: Relations
  readonly samples: Samples
  readonly switches = new ViewingSwitches()
  private readonly parts = new Map<unknown, unknown>()

  constructor(readonly connection: Connection) {
    this.samples = new Samples(connection)
    this.relations = new Relations(connection, this.preferences)
    this.pending = new PendingChanges(connection, this.relations)
  }

  /** Shared state that is made on first use, so that its code need not load with the first screen. */
  part<Part>(kind: new (database: DatabaseModel) => Part): Part {
    if (!this.parts.has(kind)) this.parts.set(kind, new kind(this))
    return this.parts.get(kind) as Part
  }
}

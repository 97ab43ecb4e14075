import type { Connection } from '@/client/connection'
import { PendingChanges } from '../editing/pending-changes'
import { Relations } from '../relations/relations'
import { Preferences } from './preferences'

/** What all the models of one open database share. */
export class DatabaseModel {
  readonly pending: PendingChanges
  readonly preferences = new Preferences()
  readonly relations: Relations

  constructor(readonly connection: Connection) {
    this.relations = new Relations(connection, this.preferences)
    this.pending = new PendingChanges(connection, this.relations)
  }
}

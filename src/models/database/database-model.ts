import type { Connection } from '@/client/connection'
import { Samples } from '../columns/samples'
import { TableFormats } from '../columns/table-formats'
import { PendingChanges } from '../editing/pending-changes'
import { Relations } from '../relations/relations'
import { Preferences } from './preferences'

/** What all the models of one open database share. */
export class DatabaseModel {
  readonly pending: PendingChanges
  readonly preferences = new Preferences()
  readonly relations: Relations
  readonly samples: Samples
  readonly formats: TableFormats

  constructor(readonly connection: Connection) {
    this.samples = new Samples(connection)
    this.formats = new TableFormats(connection, this.samples)
    this.relations = new Relations(connection, this.preferences)
    this.pending = new PendingChanges(connection, this.relations)
  }
}

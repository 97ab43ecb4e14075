import { findObject, type StoredObject } from '@/sql/ddl/stored-objects'
import { possibleDependents } from '@/sql/design/dependents'
import type { SchemaChange } from '@/sql/design/plan'
import { formerNames, subjectOf } from '@/sql/meaning/former-names'
import { differenceOf, type Meaning } from '@/sql/meaning/meaning'
import type { TableRef } from '@/sql/schema'
import type { Connection } from '../../connections/connection'
import { schemaReader } from './read-meanings'

/** Tells which definitions would still compile after a change, but do something else. */
export class MeaningWatch {
  private readonly before = new Map<StoredObject, Meaning>()
  private readonly edited?: TableRef

  constructor(
    private readonly connection: Connection,
    private readonly change: SchemaChange,
    objects: readonly StoredObject[],
  ) {
    const subject = subjectOf(change)
    if (!subject) return
    if (change.kind === 'define') this.edited = subject
    const reader = schemaReader(connection, objects, { edited: this.edited })
    for (const object of possibleDependents(objects, subject)) {
      this.before.set(object, reader.meaningOf(object))
    }
  }

  /** Each with its difference in words. `objects` are those that the change has left. */
  changed(objects: readonly StoredObject[]): Map<StoredObject, string> {
    const renamed = formerNames(this.change)
    const reader = schemaReader(this.connection, objects, { renamed, edited: this.edited })
    const changed = new Map<StoredObject, string>()
    for (const [old, meaning] of this.before) {
      const object = findObject(objects, old, old.kind)
      const difference = object && differenceOf(meaning, reader.meaningOf(object))
      if (difference) changed.set(object, difference)
    }
    return changed
  }
}

import { computed, markRaw, watch } from 'vue'
import { useObserved } from '@/composables/use-observed'
import { DatabaseModel } from '@/models/database/database-model'
import { storeChanges } from '@/models/database/stored-changes'
import type { FormatSpec } from '@/sql/column-formats/column-format'
import type { SchemaChange } from '@/sql/design/plan'
import { tableId, type TableRef } from '@/sql/schema'
import { defineDatabaseStore } from './database-scope'
import { reportError } from './notices'
import { useSettingsStore } from './settings'
import { useUnreadRecordsStore } from './unread-records'

export { defineDatabaseStore }

async function restore(model: DatabaseModel): Promise<void> {
  if (model.connection.state.location === 'temporary') return
  const report = (error: unknown): void =>
    reportError(error, 'Your pending changes could not be stored, and would not survive a reload')
  await useUnreadRecordsStore(model.connection).restore(
    'Could not restore your pending changes',
    () => storeChanges(model, report),
  )
}

/** An open database's pending changes, table preferences and relations. */
export const useDatabaseStore = defineDatabaseStore('database', (connection) => {
  const model = markRaw(new DatabaseModel(connection))
  const settings = useSettingsStore()
  watch(
    () => ({ localTime: settings.localTime, storedValues: settings.storedValues }),
    (viewing) => model.switches.view(viewing),
    { immediate: true, flush: 'sync' },
  )
  const pending = useObserved(model.pending)
  const dirtyIds = computed(
    () => new Set(pending.value.changes().map(({ table }) => tableId(table))),
  )
  return {
    /** For other stores. Views go through those. */
    model,
    relations: markRaw(model.relations),
    /** Resolves once the stored changes and preferences are back. */
    restored: restore(model),
    isDirty: (table: TableRef): boolean => dirtyIds.value.has(tableId(table)),
    /** The formats of a table's columns, by name and in order, whether or not it is on show. */
    async specsOf(table: TableRef): Promise<Map<string, FormatSpec>> {
      const { tableSpecs } = await import('@/models/columns/named-formats')
      return tableSpecs(model, table)
    },
    /** Moves column settings to the names that an applied change gave. */
    async followRenames(applied: SchemaChange): Promise<void> {
      const { followSettings } = await import('@/models/designer/follow-settings')
      followSettings(model.preferences, applied)
    },
    /** Resolves once the edits and submits that are under way have ended. */
    idle: (): Promise<void> => model.pending.idle(),
  }
})

import { shallowRef, watchEffect } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import { sameData } from '@/models/columns/model-formats'
import type { FormatLookup } from '@/models/columns/named-formats'
import { TableFormats } from '@/models/columns/table-formats'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import { isCancelled } from '@/sql/error'
import type { TableRef } from '@/sql/schema'
import { useDatabaseStore } from './database'
import { reportError } from './notices'

/**
 * The formats of a table's columns, for a view that has no model of it. They follow the table's
 * settings and the switches. Until they are known, values are shown as they are stored.
 */
export function useTableFormats(
  connection: Connection,
  table: () => TableRef | undefined,
): FormatLookup {
  const database = useDatabaseStore(connection)
  const guesses = useObserved(database.model.part(TableFormats))
  const preferences = useObserved(database.model.preferences)
  const formats = shallowRef(new Map<string, ColumnFormat>())

  watchEffect(async (onCleanup) => {
    void [guesses.value, preferences.value]
    const ref = table()
    let isLatest = true
    onCleanup(() => (isLatest = false))
    try {
      const specs = [...(await (ref ? database.specsOf(ref) : []))]
      const before = [...formats.value].map(([name, { spec }]) => [name, spec])
      if (!isLatest || sameData(specs, before)) return
      formats.value = new Map(specs.map(([name, spec]) => [name, formatOf(spec)]))
    } catch (error) {
      if (isLatest && !isCancelled(error))
        reportError(error, `The values of ${ref?.name} are shown as stored`)
    }
  })

  return (column) => formats.value.get(column)
}

/** The names, in lower case, that tell which conventions a schema follows. */
export function tableNamesOf(connection: Connection, schema: string): ReadonlySet<string> {
  return useDatabaseStore(connection).model.part(TableFormats).tablesOf(schema)
}

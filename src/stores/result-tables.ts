import { effectScope, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { RunOutput } from '@/models/query/run-output'
import type { Model } from '@/models/rows/model'
import type { ResultModel } from '@/models/rows/result-model'
import type { RunReport, Span } from '@/sql/protocol/query'
import { defineDatabaseStore, useDatabaseStore } from './database'
import { usePlacesStore } from './places'
import { placeOf } from './rows-place'
import { openTable, type OpenTable, type TableStore } from './table'
import { useTabsStore } from './tabs'
import { showRecord } from './tab-table'

/** A result does not outlive a reload, but text that is being typed into it does. */
function keepTyped(connection: Connection, tabId: string, rows: OpenTable): void {
  const places = usePlacesStore(connection)
  const { model } = rows.editor
  const scope = effectScope(true)
  scope.run(() =>
    watch(rows.unit.typing, (typing) => {
      const table = model.table && { schema: model.table.schema, name: model.table.name }
      places.set(
        tabId,
        table && typing.length > 0
          ? { tabId, table, levels: [placeOf(rows)], depth: 0 }
          : undefined,
      )
    }),
  )
  model.subscribe(() => {
    if (!model.disposed) return
    scope.stop()
    if (rows.editor.typed.length > 0) places.set(tabId, undefined)
  })
}

/** The table stores of a database's results. Each ends with the output that it belongs to. */
export const useResultTablesStore = defineDatabaseStore('result tables', (connection) => {
  const byModel = new WeakMap<Model, TableStore>()

  function open(tabId: string, model: ResultModel): void {
    const rows = openTable(model, {
      tabId,
      show: () => useTabsStore(connection).open.show(tabId),
      showElsewhere: (row) => showRecord(connection, row),
    })
    keepTyped(connection, tabId, rows)
    byModel.set(model, rows.store)
  }

  return {
    /** `source` is the editor's whole text, and `span` the part of it that ran. */
    outputOf(tabId: string, report: RunReport, source: string, span: Span): RunOutput {
      return new RunOutput(useDatabaseStore(connection).model, report, source, span, (model) =>
        open(tabId, model),
      )
    },
    tableOf: (result: Model): TableStore | undefined => byModel.get(result),
  }
})

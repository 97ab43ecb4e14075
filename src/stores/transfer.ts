import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import { pickFiles } from '@/client/pick-files'
import type { FormatSpec } from '@/sql/column-formats/column-format'
import { IMPORT_ACCEPT } from '@/sql/file-formats/file-formats'
import type { RowQuery, RowRange } from '@/sql/row-query'

export interface RowsToExport {
  readonly connection: Connection
  readonly query: RowQuery
  /** Names the file, and the table of INSERT statements. */
  readonly name: string
  /** A selection: these rows, and these columns by their position in the source. */
  readonly range?: RowRange
  readonly columns?: readonly number[]
  /** The formats of the source's columns. Left out for a table that is not on show. */
  readonly formats?: () => readonly FormatSpec[]
}

type Task =
  | { readonly kind: 'import'; readonly file: File }
  | { readonly kind: 'rows'; readonly rows: RowsToExport }
  | { readonly kind: 'dump'; readonly connection: Connection }

/** The imports and exports that wait for the user. Each gets its dialog in turn. */
export const useTransferStore = defineStore('transfer', () => {
  const queue = shallowRef<readonly (Task & { readonly id: number })[]>([])
  let lastId = 0

  function add(task: Task): void {
    queue.value = [...queue.value, { ...task, id: ++lastId }]
  }

  function importFiles(files: Iterable<File>): void {
    for (const file of files) add({ kind: 'import', file })
  }

  async function chooseFiles(): Promise<void> {
    const accept = IMPORT_ACCEPT
    importFiles(await pickFiles({ multiple: true, accept }))
  }

  return {
    current: computed(() => queue.value[0]),
    importFiles,
    chooseFiles,
    exportRows: (rows: RowsToExport): void => add({ kind: 'rows', rows }),
    exportDump: (connection: Connection): void => add({ kind: 'dump', connection }),
    finish: (): void => {
      queue.value = queue.value.slice(1)
    },
  }
})

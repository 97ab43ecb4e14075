import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import { pickFiles } from '@/client/pick-files'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import type { FormatSpec } from '@/sql/column-formats/column-format'
import { IMPORT_ACCEPT } from '@/sql/file-formats/file-formats'
import type { ImportReport } from '@/sql/protocol/transfer'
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
  | { readonly kind: 'import'; readonly files: readonly File[] }
  | { readonly kind: 'report'; readonly report: ImportReport }
  | { readonly kind: 'rows'; readonly rows: RowsToExport }
  | { readonly kind: 'tables' | 'dump'; readonly connection: Connection }

/** The imports and exports that wait for the user. Each gets its dialog in turn. */
export const useTransferStore = defineStore('transfer', () => {
  const queue = shallowRef<readonly (Task & { readonly id: number })[]>([])
  let lastId = 0

  function add(task: Task): void {
    queue.value = [...queue.value, { ...task, id: ++lastId }]
  }

  function importFiles(files: readonly File[]): void {
    if (files.length > 0) add({ kind: 'import', files })
  }

  /** A spreadsheet copies its cells with tabs between them. */
  function importText(text: string): void {
    importFiles([new File([text], text.includes('\t') ? 'pasted.tsv' : 'pasted.txt')])
  }

  async function importClipboard(): Promise<void> {
    let text
    try {
      text = await navigator.clipboard.readText()
    } catch (cause) {
      const advice = `Press ${formatKeys(KEYS.paste)} outside the grid and any field.`
      throw new Error(`The browser keeps the clipboard from menus. ${advice}`, { cause })
    }
    if (text.trim() === '') throw new Error('The clipboard holds no text. Copy some cells first.')
    importText(text)
  }

  async function chooseFiles(): Promise<void> {
    const accept = IMPORT_ACCEPT
    importFiles(await pickFiles({ multiple: true, accept }))
  }

  return {
    current: computed(() => queue.value[0]),
    importFiles,
    importText,
    importClipboard,
    chooseFiles,
    showReport: (report: ImportReport): void => add({ kind: 'report', report }),
    exportRows: (rows: RowsToExport): void => add({ kind: 'rows', rows }),
    exportTables: (connection: Connection): void => add({ kind: 'tables', connection }),
    exportDump: (connection: Connection): void => add({ kind: 'dump', connection }),
    finish: (): void => {
      queue.value = queue.value.slice(1)
    },
  }
})

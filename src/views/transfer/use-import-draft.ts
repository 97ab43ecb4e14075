import { computed, shallowReactive, shallowRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { useJob, type Job } from '@/composables/use-job'
import type {
  ColumnChoice,
  ImportChoices,
  ImportPreview,
  NamedFile,
  ReadSettings,
} from '@/sql/protocol/transfer'
import type { TableRef } from '@/sql/schema'
import { useDatabaseStore } from '@/stores/database'

/** What the user has chosen for a file so far, and how it reads under that. */
export interface ImportDraft {
  readonly choices: ImportChoices
  readonly preview: ImportPreview | undefined
  readonly reading: Job
  /** The other sheets that come along, each as a table. */
  readonly alsoParts: Set<string>
  /** The columns of the existing table that can take values. */
  readonly targetColumns: readonly string[] | undefined
  /** All that is to be imported. */
  readonly tables: readonly ImportChoices[]
  /** Previews once from every row, for a question that stopped the import. */
  readAllRows(): Promise<void>
  choose(choices: ImportChoices): void
  set(settings: ReadSettings): void
  setColumn(index: number, choice: ColumnChoice): void
  setTarget(into: TableRef | undefined): void
  showPart(part: string): void
}

/** After a change of these, the columns are other columns. */
const RESHAPING = ['format', 'separator', 'quote', 'firstLine', 'header', 'part']

export function useImportDraft(
  source: NamedFile,
  reader: () => Connection | Promise<Connection>,
): ImportDraft {
  const reading = useJob()
  const choices = shallowRef<ImportChoices>({})
  const preview = shallowRef<ImportPreview>()
  const targetColumns = shallowRef<readonly string[]>()
  const alsoParts = shallowReactive(new Set<string>())
  const choicesOfParts = shallowReactive(new Map<string, ImportChoices>())

  async function read(allRows = false): Promise<void> {
    const chosen = choices.value
    const found = await reading.run(async (options) => {
      const connection = await reader()
      const into = chosen.into && (await connection.table(chosen.into))
      const names = into?.columns.filter(({ generated }) => !generated).map(({ name }) => name)
      const formats = into && (await useDatabaseStore(connection).specsOf(into))
      const input = { ...source, choices: { ...chosen, formats, allRows } }
      return {
        names,
        preview: await connection.request('transfer.preview', input, options),
      }
    })
    if (!found) return
    preview.value = found.preview
    targetColumns.value = found.names
  }

  // Names change nothing in how the file is read.
  watch(
    () => JSON.stringify({ ...choices.value, name: '', duplicates: '' }),
    () => read(),
    {
      immediate: true,
    },
  )

  function choose(patch: ImportChoices): void {
    choices.value = { ...choices.value, ...patch }
  }

  const choicesOf = (part: string): ImportChoices =>
    choicesOfParts.get(part) ?? { settings: { part } }
  const tables = computed(() => {
    const { parts = [], settings } = preview.value ?? {}
    const shown = choices.value.settings?.part ?? settings?.part
    if (shown === undefined) return [choices.value]
    const current = { ...choices.value, settings: { ...choices.value.settings, part: shown } }
    return [
      current,
      ...parts.filter((part) => part !== shown && alsoParts.has(part)).map(choicesOf),
    ]
  })

  return {
    get choices() {
      return choices.value
    },
    get preview() {
      return preview.value
    },
    get targetColumns() {
      return targetColumns.value
    },
    get tables() {
      return tables.value
    },
    reading,
    alsoParts,
    readAllRows: () => read(true),
    choose,
    set(settings) {
      const reshaped = RESHAPING.some((key) => key in settings)
      choose({
        settings: { ...choices.value.settings, ...settings },
        ...(reshaped && { columns: {} }),
      })
    },
    setColumn(index, choice) {
      const { columns } = choices.value
      choose({ columns: { ...columns, [index]: { ...columns?.[index], ...choice } } })
    },
    setTarget: (into) => choose({ into, columns: {} }),
    showPart(part) {
      const [current] = tables.value
      const left = current?.settings?.part
      if (current && left !== undefined) {
        choicesOfParts.set(left, current)
        // Looking at a sheet that was ticked does not drop the one before it.
        if (alsoParts.delete(part)) alsoParts.add(left)
      }
      choices.value = choicesOf(part)
    },
  }
}

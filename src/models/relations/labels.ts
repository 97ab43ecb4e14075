import { Observable } from '@/client/observable'
import type { FormatSpec } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import type { Label } from '@/sql/row-query'
import { tableId, type TableInfo } from '@/sql/schema'
import { chosenFormat } from '../columns/chosen-format'
import { TableFormats } from '../columns/table-formats'
import type { DatabaseModel } from '../database/database-model'
import { chooseLabel } from './choose-label'
import { guessLabelColumns } from './label-guess'

const idOf = (table: TableInfo, key: readonly string[]): string =>
  JSON.stringify([tableId(table), key])

/**
 * What names the rows of a database's tables. All views share it, so they agree. A label that was
 * chosen from rows stays for as long as its table's definition does, so no edit changes it.
 */
export class Labels extends Observable {
  private readonly chosen = new Map<string, { sql: string; label: Label }>()
  private readonly formats: TableFormats

  constructor(private readonly database: DatabaseModel) {
    super()
    this.formats = database.part(TableFormats)
  }

  /** For rows that are referred to by `key`. `column` is the user's own choice. */
  of(table: TableInfo, key: readonly string[], column?: string): Label {
    const label =
      column !== undefined && table.columns.some(({ name }) => name === column)
        ? { labelColumns: [column] }
        : (this.settled(table, key) ?? { labelColumns: guessLabelColumns(table, key) })
    const times = label.labelColumns.flatMap((name): [string, FormatSpec][] => {
      const spec = this.formatOf(table, name)
      return spec && formatOf(spec).utcText ? [[name, spec]] : []
    })
    return times.length > 0 ? { ...label, times: Object.fromEntries(times) } : label
  }

  /** Resolves once the label rests on the table's rows, if it has any. A view may be slow, and is not read. */
  async settle(table: TableInfo, key: readonly string[]): Promise<void> {
    if (table.kind === 'view' || this.settled(table, key)) return
    const [sample] = await Promise.all([
      this.database.samples.of(table),
      this.formats.sample(table),
    ])
    if (sample.length === 0 || this.settled(table, key)) return
    const label = chooseLabel(table, key, sample, (name) => {
      const spec = this.formatOf(table, name)
      return spec !== undefined && formatOf(spec).isTime === true
    })
    this.chosen.set(idOf(table, key), { sql: table.sql, label })
    this.notify()
  }

  private settled(table: TableInfo, key: readonly string[]): Label | undefined {
    const known = this.chosen.get(idOf(table, key))
    return known?.sql === table.sql ? known.label : undefined
  }

  private formatOf(table: TableInfo, column: string): FormatSpec | undefined {
    const index = table.columns.findIndex(({ name }) => name === column)
    const { specs, evidence } = this.formats.guesses(table)
    const [spec, known] = [specs[index], evidence[index]]
    const settings = this.database.preferences.of(table)?.columns?.get(column) ?? {}
    return spec && known && chosenFormat(settings, spec, known)
  }
}

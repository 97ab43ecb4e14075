import { isBlank, type Batch, type Raw } from '../readers/file-table'
import { ColumnProfile } from './column-profile'
import type { TableReader } from './table-reader'

const SAMPLE_ROWS = 5000
const SAMPLE_FIELDS = 100_000
const SAMPLE_CHARACTERS = 8 * 2 ** 20
const SHOWN_ROWS = 50
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt):?$/i

/** What the rows of a table have shown so far. */
export class Survey {
  readonly profiles: ColumnProfile[] = []
  readonly firstRows: Raw[][] = []
  count = 0
  complete = false
  /** The first row with something in a field beyond the header's. */
  longRow?: { readonly line: number; readonly fields: number }
  /** The first row with fewer fields than the header. */
  shortLine?: number
  /** The last row, if it looks like a sum of the others. */
  totalLine?: number
  private size = 0

  /** Reads the first rows; or all, given a function that hears of each batch. */
  static async of(table: TableReader, onBatch?: (batch: Batch) => void): Promise<Survey> {
    const survey = new Survey()
    for await (const batch of table.batches()) {
      onBatch?.(batch)
      const width = table.names.length
      for (const [index, row] of batch.rows.entries()) {
        if (!onBatch && survey.isSample) return survey
        survey.add(row, batch.lines[index] ?? 0, width)
      }
    }
    survey.complete = true
    return survey
  }

  private get isSample(): boolean {
    const fields = this.count * this.profiles.length
    return this.count >= SAMPLE_ROWS || fields >= SAMPLE_FIELDS || this.size >= SAMPLE_CHARACTERS
  }

  private add(row: Raw[], line: number, width: number): void {
    if (this.count++ < SHOWN_ROWS) this.firstRows.push(row)
    this.totalLine = typeof row[0] === 'string' && TOTAL.test(row[0]) ? line : undefined
    let length = row.length
    while (length > width && isBlank(row[length - 1])) length--
    if (length > width) this.longRow ??= { line, fields: length }
    if (length < width) this.shortLine ??= line
    for (let column = 0; column < length; column++) {
      const field = row[column] ?? null
      const profile = (this.profiles[column] ??= new ColumnProfile())
      profile.add(field, line)
      if (typeof field === 'string') this.size += field.length
    }
  }
}

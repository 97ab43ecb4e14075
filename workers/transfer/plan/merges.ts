import { counted, LIMITS } from '../limits'
import type { Batch } from '../readers/file-table'
import type { PlannedColumn } from './plan'
import type { Reading } from './spellings'
import type { TableReader } from './table-reader'

/** Compares the texts of a column that spells its values in several ways. */
export class MergeCheck {
  private readonly texts = new Map<Reading, string>()

  /** Says why the column cannot be converted, once that is known. */
  add(text: string, value: Reading): string | undefined {
    const other = this.texts.get(value)
    if (other === text) return undefined
    if (other !== undefined) return `“${other}” and “${text}” would become one value`
    if (this.texts.set(value, text).size <= LIMITS.comparedValues) return undefined
    return `it has over ${counted(LIMITS.comparedValues)} values in several spellings, and two might become one`
  }
}

/** Why each column, by its position, would give two of the first `count` rows' texts one value. */
export async function findMerges(
  table: TableReader,
  columns: readonly PlannedColumn[],
  count: number,
  onBatch?: (batch: Batch) => void,
): Promise<Map<number, string>> {
  const merges = new Map<number, string>()
  const checks = new Map(columns.map((column) => [column, new MergeCheck()]))
  let left = count
  for await (const batch of table.batches()) {
    onBatch?.(batch)
    for (const row of batch.rows) {
      if (left-- === 0 || checks.size === 0) return merges
      for (const [column, check] of checks) {
        const text = row[column.index]
        if (typeof text !== 'string') continue
        const value = column.convert(text)
        if (value === undefined || value === null || value instanceof Uint8Array) continue
        const merge = check.add(text, value)
        if (merge === undefined) continue
        merges.set(column.index, merge)
        checks.delete(column)
      }
    }
  }
  return merges
}

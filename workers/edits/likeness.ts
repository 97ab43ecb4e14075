import { isDeferred, type Edit } from '@/sql/edit'
import { sameCell, type Value } from '@/sql/value'

/** What a column of a view is in the table that it comes from. */
export type ColumnRole = 'key' | 'stored' | 'computed'

/** Triggers often trim text or change its case. */
const tidied = (value: Value): Value =>
  typeof value === 'string' ? value.trim().toLowerCase() : value

/** How many more values speak for its being the written row than against. A key that agrees counts twice. */
function likeness(
  row: readonly Value[],
  written: readonly (Edit | undefined)[],
  roles: readonly ColumnRole[],
): number {
  let score = 0
  for (const [at, value] of row.entries()) {
    const edit = written[at]
    if (
      edit === undefined ||
      isDeferred(edit) ||
      roles[at] === 'computed' ||
      (edit === null && value === null)
    )
      continue
    if (roles[at] !== 'key') score += sameCell(tidied(edit), tidied(value)) ? 1 : -1
    else if (sameCell(edit, value)) score += 2
    else return 0
  }
  return score
}

/** The one row that is most like what was written. Undefined where none is like it, or two are as much. */
export function likest(
  rows: readonly Value[][],
  written: readonly (Edit | undefined)[],
  roles: readonly ColumnRole[],
): Value[] | undefined {
  const scores = rows.map((row) => likeness(row, written, roles))
  const best = scores.reduce((most, score) => Math.max(most, score), 1)
  return scores.indexOf(best) === scores.lastIndexOf(best) ? rows[scores.indexOf(best)] : undefined
}

import { plural } from '@/models/text/format'
import { ask } from '@/stores/questions'
import type { Editing } from '@/models/rows/model'
import type { RowRange } from '@/sql/row-query'

/** Marks rows for deletion, having asked first if rows of other tables would go with them. */
export async function deleteRows(editing: Editing, range: RowRange): Promise<void> {
  const count = range.last - range.first + 1
  const cascade = (await editing.cascade(range)).filter(({ rows }) => rows > 0)
  if (cascade.length > 0) {
    const parts = cascade.map(
      ({ table, rows, atLeast }) =>
        `${atLeast ? 'at least ' : ''}${plural(rows, 'row')} of ${table}`,
    )
    const answer = await ask({
      title: count === 1 ? 'Delete this row?' : `Delete these ${plural(count, 'row')}?`,
      message:
        `Deleting ${count === 1 ? 'it' : 'them'} also deletes ` +
        `${new Intl.ListFormat('en').format(parts)}, through ON DELETE CASCADE.`,
      choices: [{ label: 'Delete', value: 'delete', variant: 'danger' }],
    })
    if (!answer) return
  }
  await editing.deleteRows(range)
}

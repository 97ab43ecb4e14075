import { displayValue } from '../editors/display-cell'
import { spellLabel } from '../relations/spell-label'
import type { Model } from '../rows/model'

/** A few words that name a model's current row to a person. */
export function recordTitle(model: Model): string {
  const row = model.row(model.current.row)
  if (!row || !model.table) return ''
  const key = model.table.primaryKey.map(({ name }) => name)
  const label = spellLabel(
    model.labels.of(model.table, key),
    (name) => row.cells[model.columns.findIndex((column) => column.name === name)]?.value,
  )
  if (label) return displayValue(label).text
  const keyText = model.columns
    .filter(({ name }) => key.includes(name))
    .map(({ index, format }) => displayValue(row.cells[index]?.value ?? null, format))
    .filter(({ kind }) => kind === 'text' || kind === 'number' || kind === 'date')
    .map(({ text }) => text)
    .join(' ')
  return keyText || (row.state === 'new' ? 'new' : '')
}

import { displayValue } from '../editors/display-cell'
import { guessLabelColumns } from '../relations/label-guess'
import type { Model } from '../rows/model'

/** A few words that name a model's current row to a person. */
export function recordTitle(model: Model): string {
  const row = model.row(model.current.row)
  if (!row || !model.table) return ''
  const key = model.table.primaryKey.map(({ name }) => name)
  const spell = (names: readonly string[]): string =>
    model.columns
      .filter(({ name }) => names.includes(name))
      .map(({ index, format }) => displayValue(row.cells[index]?.value ?? null, format))
      .filter(({ kind }) => kind === 'text' || kind === 'number' || kind === 'date')
      .map(({ text }) => text)
      .join(' ')
  return (
    spell(guessLabelColumns(model.table, key)) || spell(key) || (row.state === 'new' ? 'new' : '')
  )
}

import { DEFAULT, isDeferred } from '@/sql/edit'
import { sameCell, type Value } from '@/sql/value'
import { displayValue } from './display-cell'
import type { Draft } from './draft'
import type { Option } from './options'

export function valueOption(draft: Draft, value: Value): Option {
  const { text, kind } = displayValue(value, draft.model.columns[draft.column]?.format)
  const now = draft.cell.value
  return {
    label: text,
    special: kind === 'null' || kind === 'empty',
    selected: !isDeferred(now) && sameCell(now, value),
    choose: () => draft.set(value),
  }
}

/** The values that a doubtful text could stand for. */
export function readingOptions(draft: Draft): Option[] {
  const format = draft.model.columns[draft.column]?.format
  return draft.readings.map(({ way, value }) => ({
    label: way,
    detail: displayValue(value, format).text,
    choose: () => draft.set(value),
  }))
}

/** NULL as an option, where the column allows it. */
export function nullOption(draft: Draft): Option[] {
  return draft.model.columns[draft.column]?.definition?.notNull ? [] : [valueOption(draft, null)]
}

/** The values that typing cannot tell apart, and the way back to what is stored. */
export function specialOptions(draft: Draft): Option[] {
  const { model, column, cell } = draft
  const options: Option[] = [
    { label: 'Set NULL', choose: () => draft.set(null) },
    { label: 'Set empty text', choose: () => draft.set('') },
    {
      label: 'Use the default',
      detail: model.columns[column]?.definition?.defaultSql,
      choose: () => draft.set(DEFAULT),
    },
  ]
  if (!cell.changed) return options
  return [
    ...options,
    {
      label: 'Take back the change',
      detail:
        cell.original === undefined
          ? undefined
          : displayValue(cell.original, model.columns[column]?.format).text,
      choose: () => draft.revert(),
    },
  ]
}

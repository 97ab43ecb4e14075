import { parseNumber } from '@/sql/affinity'
import { isDeferred } from '@/sql/edit'
import { codeTokens, unquote } from '@/sql/tokens'
import { valueText } from '@/sql/value'
import { momentOf } from './date-input'
import { dateParts, dateText } from './dates'
import { displayCell } from './display-cell'
import type { Draft } from './draft'
import { outOfBounds } from './step-number'

function defaultText(defaultSql: string): string {
  const [first, ...rest] = codeTokens(defaultSql)
  return first?.kind === 'string' && rest.length === 0 ? unquote(first) || 'empty' : defaultSql
}

/** What an editor with no text stands for. */
export function placeholderOf({ model, column, cell, edited }: Draft): string | undefined {
  if (edited) return undefined
  const { value } = cell
  if (!isDeferred(value)) return value === null || value === '' ? displayCell(cell).text : undefined
  if (value.pending === 'new-row') return cell.link ? undefined : 'new row'
  const { definition, required } = model.columns[column] ?? {}
  if (required) return 'required'
  if (definition?.isRowid || definition?.generated) return 'automatic'
  if (definition?.defaultSql !== undefined) return `default: ${defaultText(definition.defaultSql)}`
  return 'default: NULL'
}

/** What the text means, where that is not plain: a key's label, a Unix time's date, a flag's state. */
export function meaningOf({ model, column, cell, spec, text, edited }: Draft): string | undefined {
  if (spec.kind === 'checkbox') {
    if (text === valueText(spec.on)) return 'Yes'
    return text === valueText(spec.off) ? 'No' : undefined
  }
  if ('form' in spec && typeof spec.form === 'string') {
    const moment = momentOf(text, spec.form)
    if (!moment || moment.zone) return undefined
    return dateParts(text.trim()) ? 'UTC' : `${dateText(moment)} UTC`
  }
  if (edited || !cell.link) return undefined
  const shown = displayCell(cell, model.columns[column])
  if (shown.kind === 'dangling') return `not in ${model.columns[column]?.relation?.parent.name}`
  return shown.key === undefined ? undefined : shown.text
}

/** Why the database is likely to refuse the text. It can be staged all the same. */
export function warningOf({ spec, text, edited, cell }: Draft): string | undefined {
  if (!(edited || cell.changed) || text === '') return undefined
  if (spec.kind === 'number') {
    const number = parseNumber(text)
    const limit = number === undefined ? undefined : outOfBounds(number, spec)
    return limit && `Must be ${limit}.`
  }
  if (spec.kind !== 'choice' || !spec.closed || edited) return undefined
  const listed = spec.choices.some((choice) => valueText(choice) === text)
  return listed ? undefined : 'This is not one of the listed values.'
}

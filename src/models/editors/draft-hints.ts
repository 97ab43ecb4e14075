import { parseNumber } from '@/sql/affinity'
import { isDoubt } from '@/sql/column-formats/column-format'
import { isDeferred } from '@/sql/edit'
import { codeTokens, unquote } from '@/sql/tokens'
import { valueText } from '@/sql/value'
import { momentOf } from './date-input'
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
  const { definition, required, madeKey } = model.columns[column] ?? {}
  if (required) return 'required'
  if (madeKey || definition?.isRowid || definition?.generated) return 'automatic'
  if (definition?.defaultSql !== undefined) return `default: ${defaultText(definition.defaultSql)}`
  return 'default: NULL'
}

/** What the text means, where that is not plain: a key's label, a time's zone, how a number is shown, a flag's state. */
export function meaningOf({ model, column, cell, spec, text, edited }: Draft): string | undefined {
  if (spec.kind === 'checkbox') {
    if (text === valueText(spec.on)) return 'Yes'
    return text === valueText(spec.off) ? 'No' : undefined
  }
  if ('form' in spec && spec.zone && momentOf(text)?.zone === '') return spec.zone
  const format = model.columns[column]?.format
  const number =
    cell.link || parseNumber(text) === undefined ? null : (format?.parse?.(text, null) ?? null)
  const shownAs = isDoubt(number) ? undefined : format?.show?.(number)?.text
  if (shownAs !== undefined && shownAs !== text) return shownAs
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

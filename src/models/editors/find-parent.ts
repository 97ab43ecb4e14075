import { findInAnyCase, sameInAnyCase } from '@/sql/case-fold'
import type { RowFilter } from '@/sql/row-query'
import { parentEdits } from '../relations/navigation'
import { parentChoices, type ParentChoices } from '../relations/parent-choices'
import { companionOf, refersToObjects } from '../relations/parent-entity'
import type { ColumnEdit, ModelColumn } from '../rows/model'
import type { RecordModel } from '../rows/record-model'

/** Labels are compared among this many search hits. */
const MAX_HITS = 200

/** The positions of the first rows that the filter lets through. */
async function hits(choices: ParentChoices, filter: RowFilter): Promise<number[]> {
  choices.setFilter(filter)
  choices.show({ first: 0, last: MAX_HITS - 1 })
  await choices.settled()
  const error = choices.error ?? choices.filterError
  if (error) throw error
  return Array.from({ length: Math.min(choices.rowCount, MAX_HITS) }, (_, position) => position)
}

/**
 * The key of the one parent that typed text names by its label or a part of it. Undefined where the
 * text is to be stored as the key; throws where it names several rows, or none and cannot be a key.
 */
export async function parentByLabel(
  model: RecordModel,
  column: ModelColumn,
  text: string,
): Promise<ColumnEdit[] | undefined> {
  const { relation, definition, affinity } = column
  if (!relation || relation.malformed) return undefined
  const hasCompanion = companionOf(relation, model.columns) !== undefined
  const isObjectKey = refersToObjects(relation) && /^-?\d+$/.test(text)
  if (isObjectKey && !hasCompanion) return undefined
  using choices = parentChoices(model, column.index)
  const keyColumn = relation.parentColumns[relation.columns.indexOf(definition?.name ?? '')] ?? ''
  const byKey = await hits(choices, { match: [{ column: keyColumn, value: text }] })
  const stored = byKey.find((position) => choices.row(position)?.state !== 'new')
  if (stored !== undefined)
    return hasCompanion ? await parentEdits(model, choices, stored) : undefined
  if (isObjectKey) return undefined

  const wanted = text.trim()
  const partly = await hits(choices, { search: wanted })
  // The row with just this label, or a second one, may lie beyond the hits that are compared.
  const isCommon = partly.length === MAX_HITS
  const found = isCommon ? await hits(choices, { search: wanted, searchWhole: true }) : partly
  const label = (position: number): string => choices.label(position).trim()
  // A column with no type holds whatever its parent's key does.
  const keyAffinity =
    affinity === 'blob'
      ? choices.columns.find(({ name }) => name === keyColumn)?.affinity
      : affinity
  const mayBeKey = keyAffinity === 'text' || keyAffinity === 'blob'
  const exact = found.filter((position) => sameInAnyCase(label(position), wanted))
  const [match, ...others] =
    [
      exact,
      found.filter((position) => findInAnyCase(label(position), wanted)),
      mayBeKey ? [] : found,
    ].find((positions) => positions.length > 0) ?? []

  const parent = relation.parent.name
  if (others.length > 0 || (isCommon && exact.length === 0))
    throw new Error(`Several rows of ${parent} match “${text}”. Pick one from the list.`)
  if (match === undefined) {
    if (mayBeKey) return undefined
    throw new Error(`No row of ${parent} matches “${text}”. Type a key, or pick from the list.`)
  }
  return await parentEdits(model, choices, match)
}

import { isDeferred, type Edit } from '@/sql/edit'
import type { Match } from '@/sql/row-query'
import type { ColumnEdit, Model } from '../rows/model'
import type { ParentChoices } from './parent-choices'
import { companionOf, whyNotParent } from './parent-entity'
import type { Relation } from './relation'

/** The values that tie a detail's rows to their master. Empty where there is no master. */
export type DetailLink = readonly { readonly column: string; readonly value: Edit }[]

function columnOf(model: Model, name: string): number | undefined {
  return model.columns.find((column) => column.definition?.name === name)?.index
}

/**
 * What a row offers to rows that refer to it: the stored values, even while an edit of them is
 * pending, or those that a new row will get. Undefined where the model lacks one of the columns.
 */
async function referable(
  model: Model,
  row: number,
  names: readonly string[],
): Promise<Edit[] | undefined> {
  const columns = names.map((name) => columnOf(model, name))
  if (row >= model.rowCount || !columns.every((column) => column !== undefined)) return undefined
  const shown = model.row(row)
  if (shown?.state === 'new')
    return names.map((column) => ({ pending: 'new-row', row: shown.id, column }))
  return Promise.all(
    columns.map((column) => {
      const original = shown?.cells[column]?.original
      return original === undefined ? model.value(row, column) : (original as Edit)
    }),
  )
}

function matchOf(names: readonly string[], values: readonly Edit[] | undefined): Match | undefined {
  const match = names.flatMap((column, at) => {
    const value = values?.[at] ?? null
    return value === null || isDeferred(value) ? [] : [{ column, value }]
  })
  return match.length === names.length ? match : undefined
}

/** Finds a row's parent. Undefined for a NULL key, and for a parent that is not stored yet. */
export async function parentMatch(
  model: Model,
  row: number,
  relation: Relation,
): Promise<Match | undefined> {
  const values = relation.columns.map((name) => {
    const column = columnOf(model, name)
    return column === undefined ? null : model.value(row, column)
  })
  return matchOf(relation.parentColumns, await Promise.all(values))
}

/** Finds the stored rows that refer to a row. */
export async function childMatch(
  model: Model,
  row: number,
  relation: Relation,
): Promise<Match | undefined> {
  return matchOf(relation.columns, await referable(model, row, relation.parentColumns))
}

export interface ReferringRows {
  readonly relation: Relation
  readonly match: Match
  readonly count: number
}

export async function referringRows(
  model: Model,
  row: number,
  signal?: AbortSignal,
): Promise<ReferringRows[]> {
  const { connection, table } = model
  const found: ReferringRows[] = []
  for (const relation of table ? model.relations.of(table).children : []) {
    const match = await childMatch(model, row, relation)
    if (!match) continue
    const query = { source: { kind: 'table', table: relation.child }, filter: { match } } as const
    const isForeign = whyNotParent(model, row, relation) !== undefined
    const count = await connection.request('rows.count', { query }, { signal })
    // Rows that refer to the wrong kind of object are in the file all the same.
    if (count > 0 || !isForeign) found.push({ relation, match, count })
  }
  return found
}

/** The link of the details of a master's row. Empty where there is no such row. */
export async function linkOf(master: Model, row: number, relation: Relation): Promise<DetailLink> {
  const values = await referable(master, row, relation.parentColumns)
  return values?.map((value, at) => ({ column: relation.columns[at] ?? '', value })) ?? []
}

/** What goes with a link: the parent's entity, where the child has a column for it. */
export async function companionLink(
  parent: Model,
  row: number,
  relation: Relation,
  childColumns: readonly { readonly name: string }[],
): Promise<DetailLink> {
  const column = companionOf(relation, childColumns)
  if (column === undefined) return []
  return (await referable(parent, row, ['Z_ENT']))?.map((value) => ({ column, value })) ?? []
}

/** Every column of a foreign key, and its companion, from a row of the picker. */
export async function parentEdits(
  model: Model,
  choices: ParentChoices,
  choice: number,
): Promise<ColumnEdit[]> {
  const { relation } = choices
  const refusal = whyNotParent(choices, choice, relation)
  if (refusal) throw new Error(refusal)
  const links = await Promise.all([
    linkOf(choices, choice, relation),
    companionLink(choices, choice, relation, model.columns),
  ])
  return links.flat().flatMap(({ column: name, value }) => {
    const column = columnOf(model, name)
    return column === undefined ? [] : [{ column, value }]
  })
}

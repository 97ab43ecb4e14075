import type { Model } from '../rows/model'
import type { Relation } from './relation'

/**
 * Why a relation cannot refer to a row, where several Core Data entities share its parent table.
 * Undefined where it can, and until the row has been fetched.
 */
export function whyNotParent(model: Model, row: number, relation: Relation): string | undefined {
  const { entities, columns, child } = relation
  if (!entities) return undefined
  const at = model.columns.findIndex(({ definition }) => definition?.name === 'Z_ENT')
  const value = model.row(row)?.cells[at]?.value
  if (value === undefined || entities.some(({ id }) => BigInt(id) === value)) return undefined
  const kinds = entities.map(({ id, name }) => `${name} (${id})`).join(' or ')
  const own = typeof value === 'bigint' ? `is ${value}` : 'is not set to an entity'
  return `${columns.join(', ')} of ${child.name} refers only to ${kinds}, and this record's Z_ENT ${own}.`
}

export const refersToObjects = ({ columns, parentColumns }: Relation): boolean =>
  columns.length === 1 && parentColumns[0] === 'Z_PK'

/** Z2_OWNER, beside ZOWNER, holds the entity of the row that ZOWNER refers to. */
export function companionOf(
  relation: Relation,
  childColumns: readonly { readonly name: string }[],
): string | undefined {
  if (!refersToObjects(relation)) return undefined
  return childColumns.find(
    ({ name }) => /^Z\d+_/.test(name) && name.replace(/\d+_/, '') === relation.columns[0],
  )?.name
}

import { isDoubt, type Doubt } from '@/sql/column-formats/column-format'
import { isDeferred } from '@/sql/edit'
import { refersToObjects } from '../relations/parent-entity'
import type { ColumnEdit } from '../rows/model'
import { isOriginal, readInput, type InputContext } from './read-input'

/** Gives the key of the parent that a text names, or undefined where the text is itself the key. */
export type FindParent = (
  column: number,
  text: string,
) => Promise<readonly ColumnEdit[] | undefined>

/** What a text sets in a row, whether it was typed or pasted. A label can fill several columns. */
export async function textEdits(
  text: string,
  context: InputContext,
  findParent: FindParent,
): Promise<readonly ColumnEdit[] | Doubt> {
  const { index: column, relation } = context.column
  const { editor = 'foreign-key' } = context.settings
  const value = readInput(text, context)
  if (isDoubt(value)) return value
  if (!relation || editor !== 'foreign-key' || isDeferred(value) || isOriginal(text, context)) {
    return [{ column, value }]
  }
  // The key of a Core Data object is looked up too, since its entity may have to go with it.
  const sought = typeof value === 'bigint' && refersToObjects(relation) ? String(value) : value
  const byLabel = typeof sought === 'string' && sought !== '' && (await findParent(column, sought))
  return byLabel || [{ column, value: value === '' ? null : value }]
}

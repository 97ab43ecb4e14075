import { LIMITS } from '../limits'
import { keysOf, kindsIn, type Outline } from './json-outline'

const hasDigitKeys = (object: Outline): boolean => keysOf(object).every((key) => /^\d+$/.test(key))

/**
 * Whether an object of objects has a member for each record, or one for each column with the rows'
 * labels as its keys, as pandas writes. Undefined where nothing tells.
 */
export function orientationOf(object: Outline): 'keyed' | 'columns' | undefined {
  const members = [...object.members.values()]
  if (members.length > LIMITS.columns || members.some(({ kind }) => kind !== 'object'))
    return 'keyed'
  const numbered = hasDigitKeys(object)
  const labelsNumbered = members.every((member) => member.members.size > 0 && hasDigitKeys(member))
  if (labelsNumbered && !numbered) return 'columns'
  const outlined = members.filter((member) => member.members.size > 0)
  const labels = [...new Set(outlined.flatMap(keysOf))]
  // pandas writes every label in every column.
  const even = outlined.every((member) => member.members.size === labels.length)
  const values = outlined.flatMap((member) => [...member.members.values()])
  // A column holds values of one kind.
  const asColumns = outlined.every((member) => kindsIn(member.members.values()) <= 1)
  if (!even) return asColumns && !numbered && kindsIn(values) > 1 ? 'columns' : 'keyed'
  if (labels.length > LIMITS.columns) return 'columns'
  const asRows = labels.every((label) => kindsIn(outlined.map((m) => m.members.get(label))) <= 1)
  if (asColumns !== asRows) return asColumns ? 'columns' : 'keyed'
  const nested = values.every(({ kind }) => kind === 'object' || kind === 'list')
  return nested || (numbered && !labelsNumbered) ? 'keyed' : undefined
}

import { quoteName } from '../quote'
import { isReserved } from './vocabulary'

/** A name as a person would write it: in quotes only where it needs them. */
export function spellName(name: string): string {
  const plain = /^[a-z_\u00c0-\uffff][\w\u00c0-\uffff]*$/i.test(name) && !isReserved(name)
  return plain ? name : quoteName(name)
}

export function spellPath(...names: readonly string[]): string {
  return names.map(spellName).join('.')
}

/** One end of a foreign key, under the name that its table has in a statement. */
export interface JoinSide {
  readonly qualifier: string
  readonly columns: readonly string[]
}

export function spellJoinCondition(left: JoinSide, right: JoinSide): string {
  return left.columns
    .map((name, index) => {
      const other = spellPath(right.qualifier, right.columns[index] ?? '')
      return `${spellPath(left.qualifier, name)} = ${other}`
    })
    .join(' AND ')
}

export function spellJoin(joined: JoinSide, earlier: JoinSide): string {
  return `${spellName(joined.qualifier)} ON ${spellJoinCondition(joined, earlier)}`
}

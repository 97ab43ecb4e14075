import { wordsOf } from '../column-formats/evidence'
import type { TableRef } from '../schema'
import type { Candidate } from './candidate'
import { nameStem, stemOf } from './name-words'

const KEY_WORD = /^(id|guid|uuid|uid|key|fk|pk|ref|code|no|num|number|rowid)$/
const OWN_KIND = /^(parent|reportsto|manager|supervisor|boss|replyto|inreplyto)$/
const A_USER = /^(author|owner|creator|assignee|sender|recipient|\w+edby)$/
/** Before a table's name, such a word makes a quantity or a flag of it. */
const NOT_A_LINK = /^(is|has|n|num|number|count|total|max|min|show|use|allow|per|external|remote)$/
/** Links that a well-known schema gives no telling name. */
const KNOWN = new Map([['moz_bookmarks.fk', 'moz_places']])
const MAX_CANDIDATES = 6

/** The words of a name, with each run of digits as one. */
function partsOf(name: string): string[] {
  return name.split(/(\d+)/).flatMap((part) => (/^\d/.test(part) ? part : wordsOf(part)))
}

/** What a column is named after: `owner` for `owner_id`, `ownerid`, `id_owner` and `owner_id2`. */
export function subjectOf(column: string): { words: string[]; isExplicit: boolean } {
  const words = partsOf(column.replace(/(?<=id)_?\d+$/i, ''))
  const last = words.at(-1) ?? ''
  if (KEY_WORD.test(last)) return { words: words.slice(0, -1), isExplicit: true }
  if (/^(id|fk)$/.test(words[0] ?? '')) return { words: words.slice(1), isExplicit: true }
  const [, glued] = /^(.+?)(guid|uuid|id)$/.exec(last) ?? []
  return glued
    ? { words: [...words.slice(0, -1), glued], isExplicit: true }
    : { words, isExplicit: false }
}

/** Finds tables by the end of their names, since programs put a prefix such as `moz_` or `auth_` first. */
export class TableNames {
  private readonly byEnding = new Map<string, { table: TableRef; prefix: string[] }[]>()
  private readonly byStart = new Map<string, TableRef[]>()

  constructor(tables: readonly TableRef[]) {
    for (const table of tables) {
      const words = partsOf(table.name)
      for (const from of words.keys()) {
        const ending = stemOf(words.slice(from).join(''))
        const alike = this.byEnding.get(ending) ?? []
        alike.push({ table, prefix: words.slice(0, from) })
        this.byEnding.set(ending, alike)
      }
      const start = table.name.slice(0, 3).toLowerCase()
      const alike = this.byStart.get(start) ?? []
      alike.push(table)
      this.byStart.set(start, alike)
    }
  }

  /** The parents that a column's name suggests, the likeliest first. */
  candidates(child: TableRef, column: string): Candidate[] {
    const { words, isExplicit } = subjectOf(column)
    const known = KNOWN.get(`${child.name}.${column}`)
    if (known) return this.named(child, partsOf(known), 0, true)
    const whole = partsOf(column)
    const found = [
      ...this.ending(child, words, isExplicit),
      // The `id` of `grid` and the `code` of `country_code` may be part of the table's name.
      ...(isExplicit && words.length > 0 ? this.named(child, whole, 0, false) : []),
      ...this.byRole(child, words, isExplicit),
    ].sort((a, b) => b.rank - a.rank)
    return found
      .slice(0, 10 * MAX_CANDIDATES)
      .filter(
        (each, at, all) => all.findIndex((other) => other.parent.name === each.parent.name) === at,
      )
      .slice(0, MAX_CANDIDATES)
  }

  /** `root_account` is looked for as it is, and then as `account`. */
  private ending(child: TableRef, words: readonly string[], isExplicit: boolean): Candidate[] {
    // `likes` is how many a row has.
    const isPlural = /(?<!s|u|serie|specie)s$/.test(words.at(-1) ?? '')
    if (NOT_A_LINK.test(words[0] ?? '') || (isPlural && !isExplicit)) return []
    return words.flatMap((_, from) => this.named(child, words.slice(from), -100 * from, isExplicit))
  }

  /** A table with no prefix comes first, and then one with the child's own. */
  private named(
    child: TableRef,
    words: readonly string[],
    rank: number,
    isExplicit: boolean,
  ): Candidate[] {
    const own = partsOf(child.name)
    return (this.byEnding.get(stemOf(words.join(''))) ?? []).flatMap(({ table, prefix }) => {
      const unshared = prefix.filter((word, at) => word !== own[at]).length
      // A bare `type` is no sign of a table `mime_types`.
      if (unshared > 0 && !isExplicit) return []
      return { parent: table, rank: rank - 10 * unshared - prefix.length, isExplicit }
    })
  }

  private byRole(child: TableRef, words: readonly string[], isExplicit: boolean): Candidate[] {
    const role = words.join('')
    const last = stemOf(words.at(-1) ?? '')
    // `from_visit` in `historyvisits`, whose words run together.
    const isOwnName =
      words.length > 1 &&
      /^(from|to|next|prev|previous|parent)$/.test(words[0] ?? '') &&
      nameStem(child.name).endsWith(last)
    if (OWN_KIND.test(role) || isOwnName) return [{ parent: child, rank: -500, isExplicit: true }]
    if (A_USER.test(role) && (isExplicit || role.endsWith('by')))
      return this.named(child, ['user'], -500, true)
    // `lang_code`, cut short from `languages`.
    const longer = isExplicit && role.length >= 3 ? (this.byStart.get(role.slice(0, 3)) ?? []) : []
    return longer
      .slice(0, 10 * MAX_CANDIDATES)
      .filter(
        (table) =>
          table.name !== child.name &&
          /^[a-z]+$/.test(table.name.slice(1)) &&
          table.name.toLowerCase().startsWith(role),
      )
      .map((parent) => ({ parent, rank: -600, isExplicit: false }))
  }
}

import { plural } from '@/sql/quantities'
import type { ForeignKey } from '@/sql/schema'
import type { RequestContext } from '../../connections/request'
import { checkKeys } from '../../structure/maintenance'

const NAMED_KEYS = 5

function nameOf({ child, columns, parent }: ForeignKey): string {
  return `${child.name} (${columns.join(', ')}) → ${parent.name}`
}

function some(items: readonly string[]): string {
  const more = items.length - NAMED_KEYS
  return items.slice(0, NAMED_KEYS).join('; ') + (more > 0 ? `; and ${more} more` : '')
}

/** A script runs with foreign keys off. This gives a function that tells what it has since broken. */
export function watchOrphans(context: RequestContext): () => string[] {
  const before = new Map(checkKeys(context).map((check) => [nameOf(check.key), check]))
  return () => {
    const checks = checkKeys(context).map((check) => {
      const name = nameOf(check.key)
      return { ...check, name, was: before.get(name) }
    })
    const orphans = checks
      .filter(({ violations, was }) => violations > (was?.violations ?? 0))
      .map(({ name, violations }) => `${plural(violations, 'row')} of ${name}`)
    const unusable = checks
      .filter(({ key, was }) => key.malformed && !was?.problem)
      .map(({ name, key }) => `${name} (${key.malformed?.replace(/\.$/, '')})`)
    return [
      ...(orphans.length > 0 ? [`Some rows are left without a parent: ${some(orphans)}.`] : []),
      ...(unusable.length > 0 ? [`Some foreign keys cannot be checked: ${some(unusable)}.`] : []),
    ]
  }
}

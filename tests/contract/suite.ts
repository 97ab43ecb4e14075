import { reading, readingOnly, type Clauses } from './reading'
import type { Setting } from './rig'
import { storing, writing } from './writing'

/** The driver contract, as far as it applies to a kind of storage. */
export function clausesFor({ storage }: Setting): Clauses {
  if (storage === 'stored') return { ...reading, ...writing, ...storing }
  return { ...reading, ...(storage === 'temporary' ? writing : readingOnly) }
}

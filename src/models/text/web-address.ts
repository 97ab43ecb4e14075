import type { Edit } from '@/sql/edit'
import type { Cell } from '@/sql/value'

/** With a name before an `@`, an address reads as one host and leads to another. */
const START = /^https?:\/\/[^/?#@]+(?:[/?#]|$)/i
/** A browser drops or rewrites these, so the text would not say where it leads. */
const DISGUISES = /[\s\\\p{C}\p{Default_Ignorable_Code_Point}]/u

/** Where a value leads, if the whole of it is an http or https address. A clipped one leads nowhere. */
export function webAddress(value: Cell | Edit | undefined): string | undefined {
  if (typeof value !== 'string' || !START.test(value) || DISGUISES.test(value)) return undefined
  return URL.canParse(value) ? new URL(value).href : undefined
}

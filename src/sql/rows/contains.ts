import { sql } from '../build'
import type { Sql } from '../statement'

/** Whether a value's text has this text in it, in any case. */
export function contains(subject: Sql, text: string): Sql {
  // LIKE is much the faster, but folds the case of ASCII letters only.
  const foldsBeyondAscii = [...text].some(
    (letter) => letter > '\x7f' && letter.toLowerCase() !== letter.toUpperCase(),
  )
  if (foldsBeyondAscii) {
    return sql`${subject} REGEXP ${`(?i)${text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}`}`
  }
  if (!/[%_]/.test(text)) return sql`${subject} LIKE ${`%${text}%`}`
  return sql`${subject} LIKE ${`%${text.replace(/[\\%_]/g, '\\$&')}%`} ESCAPE '\\'`
}

import { SqlError } from '@/sql/error'

/** What to tell the user where `thrown` means that the file is damaged; it rethrows all else. */
export function damageReason(thrown: unknown): string {
  if (!(thrown instanceof SqlError) || thrown.code !== 'SQLITE_CORRUPT') throw thrown
  return `The file is damaged here, so the rows after these cannot be read (${thrown.message}).`
}

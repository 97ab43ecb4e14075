import { SqlError } from '../error'

/** Whether a write failed for want of room: in the browser's words, or in SQLite's. */
export function isOutOfSpace(error: unknown): boolean {
  if (error instanceof SqlError) return error.code === 'SQLITE_FULL'
  return error instanceof Error && error.name === 'QuotaExceededError'
}

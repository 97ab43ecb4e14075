import { isCancelled, SqlError, toError } from '@/sql/error'

/** The error with its place in the file, and with its SQLite code if it has one. */
export function located(thrown: unknown, place: string, advice = ''): Error {
  const error = toError(thrown)
  if (isCancelled(error)) return error
  const message = `${place}: ${error.message.replace(/\.$/, '')}. ${advice}`.trim()
  if (!(error instanceof SqlError)) return new Error(message, { cause: error })
  return new SqlError({ message, code: error.code, extendedCode: error.extendedCode })
}

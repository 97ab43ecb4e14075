import { SqlError, toError } from '@/sql/error'

const EXPLANATIONS: Readonly<Record<string, string>> = {
  QuotaExceededError:
    'The storage that the browser gives this site is full, so the write was undone. ' +
    'Export what you need, or remove a database to make room.',
  NotReadableError:
    'The file was changed or moved after it was opened, so it can no longer be read. Open it again.',
  NotFoundError:
    "The database's file is gone: it was moved or deleted, or the browser's storage was cleared.",
  NoModificationAllowedError: "The database's file is in use in another tab or window.",
}

/** Runs work on the storage, and gives any failure of it as a `storageError`. */
export function inStorage<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw storageError(error)
  }
}

/** What a failure of the browser's storage means to the user, under SQLite's code for it. */
export function storageError(thrown: unknown): SqlError {
  if (thrown instanceof SqlError) return thrown
  const { name, message } = toError(thrown)
  const code = name === 'QuotaExceededError' ? 'SQLITE_FULL' : 'SQLITE_IOERR'
  return new SqlError({
    message: EXPLANATIONS[name] ?? `The browser's storage failed: ${message}`,
    code,
    extendedCode: code,
  })
}

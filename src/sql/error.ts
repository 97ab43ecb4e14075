export interface SqlErrorDetails {
  readonly message: string
  /** SQLite's primary result code by name, such as `SQLITE_CONSTRAINT`. */
  readonly code: string
  /** Such as `SQLITE_CONSTRAINT_UNIQUE`; the primary code where the engine gives no more. */
  readonly extendedCode: string
  readonly statement?: string
  /** Where the fault is in `statement`, in UTF-16 units. */
  readonly offset?: number
}

export class SqlError extends Error implements SqlErrorDetails {
  override readonly name = 'SqlError'
  readonly code: string
  readonly extendedCode: string
  readonly statement?: string
  readonly offset?: number

  constructor(details: SqlErrorDetails) {
    super(details.message)
    this.code = details.code
    this.extendedCode = details.extendedCode
    this.statement = details.statement
    this.offset = details.offset
  }
}

/** An error as plain data, since structured cloning drops an error's class and fields. */
export type ErrorData = { readonly name: string; readonly message: string } | SqlErrorDetails

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown))
}

export function errorToData(thrown: unknown): ErrorData {
  const error = toError(thrown)
  if (!(error instanceof SqlError)) return { name: error.name, message: error.message }
  const { message, code, extendedCode, statement, offset } = error
  return { message, code, extendedCode, statement, offset }
}

export function errorFromData(data: ErrorData): Error {
  if ('code' in data) return new SqlError(data)
  return Object.assign(new Error(data.message), { name: data.name })
}

/** Whether work ended because the user, or the view that asked for it, cancelled it. */
export function isCancelled(thrown: unknown): boolean {
  if (thrown instanceof SqlError) return thrown.code === 'SQLITE_INTERRUPT'
  return thrown instanceof Error && thrown.name === 'AbortError'
}

import { toError } from '@/sql/error'

/** Why a library gave up on a file. Where it only tripped over its own code, its words say nothing. */
export function damageOf(cause: unknown): string {
  const tripped = cause instanceof TypeError || cause instanceof RangeError
  return tripped ? 'a part of it is missing or malformed' : toError(cause).message
}

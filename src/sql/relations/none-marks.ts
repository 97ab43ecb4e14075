import type { Value } from '../value'

/** What programs that declare no foreign keys write where a row has no parent. */
export const NONE_MARKS: readonly Value[] = [0n, -1n, '', '0', '-1']

export function isNoneMark(value: unknown): boolean {
  return NONE_MARKS.some((mark) => mark === value)
}

import type { Cell } from '../value'

export function isNumber(value: unknown): value is bigint | number {
  return typeof value === 'bigint' || typeof value === 'number'
}

/** The part of the values that pass, from 0 to 1. It is 0 where there are none. */
export function share<Item = Cell>(
  values: readonly Item[],
  passes: (value: Item) => unknown,
): number {
  return values.filter(passes).length / (values.length || 1)
}

/** `lastVisitDate2` and `LAST_VISIT_DATE` both give `last`, `visit` and `date`. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  )
}

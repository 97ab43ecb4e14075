import { plural } from '../../quantities'

export type TreeEntry = readonly [key: string, value: TreeValue]

/** Its entries are made only when they are shown, so a tree may be huge, or endless. */
export interface Branch {
  readonly kind: 'branch'
  /** Such as `3 items`. */
  readonly text: string
  readonly size: number
  entry(index: number): TreeEntry
}

/** A value in a folding tree. The text of a `note` describes the value, and is not the value. */
export type TreeValue =
  | { readonly kind: 'string' | 'number' | 'word' | 'note'; readonly text: string }
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array }
  | Branch

export function branch<Item>(
  items: readonly Item[],
  noun: string,
  entry: (item: Item, index: number) => TreeEntry,
): Branch {
  return {
    kind: 'branch',
    text: plural(items.length, noun),
    size: items.length,
    entry: (index) => entry(items[index] as Item, index),
  }
}

export function list<Item>(
  items: readonly Item[],
  value: (item: Item, index: number) => TreeValue,
): Branch {
  return branch(items, 'item', (item, index) => [String(index), value(item, index)])
}

export function moment(milliseconds: number): Exclude<TreeValue, Branch> {
  const date = new Date(milliseconds)
  if (Number.isNaN(date.getTime())) return { kind: 'note', text: 'a date out of range' }
  const text = date.toISOString().replace('T', ' ')
  return { kind: 'number', text: text.replace(/(\.000)?Z$/, ' UTC') }
}

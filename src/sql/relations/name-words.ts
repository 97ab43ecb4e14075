import { wordsOf } from '../column-formats/evidence'

/** Not always a word, but the same for a noun and its plural: `address` and `addresses` agree. */
export function stemOf(word: string): string {
  if (word === 'people') return 'person'
  return word
    .replace(/(?<=..)(?<!s|u)s$/, '')
    .replace(/(?<=..)e$/, '')
    .replace(/(?<=.)y$/, 'i')
}

/** `OrderLines` and `order_line` have one stem. */
export function nameStem(name: string): string {
  return stemOf(wordsOf(name).join(''))
}

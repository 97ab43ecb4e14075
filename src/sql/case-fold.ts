/** The spellings whose length changes when they are folded. Every other letter folds to one letter. */
export const EXPANSIONS: readonly (readonly [spelling: string, folded: string])[] = [
  ['ß', 'ss'],
  ['ẞ', 'ss'],
  ['I\u0307', 'i'],
  ['i\u0307', 'i'],
]
const EXPANDED = new Map(EXPANSIONS)
const EXPANDING = new RegExp([...EXPANDED.keys()].join('|'), 'g')
/** Past this, a letter has at most the one other case that `toUpperCase` gives. */
const LAST_IRREGULAR = 0x212b

const ifOneLetter = (text: string): string | undefined =>
  [...text].length === 1 ? text : undefined

/** Nobody knows a text's language, so the dotted and the dotless I are one letter. */
function foldLetter(letter: string): string {
  if (letter === 'İ') return 'i'
  const upper = ifOneLetter(letter.toUpperCase()) ?? letter
  return ifOneLetter(upper.toLowerCase()) ?? letter
}

/** The same for any two texts that differ only in case. */
export function foldCase(text: string): string {
  return text
    .replace(EXPANDING, (spelling) => EXPANDED.get(spelling) ?? spelling)
    .replace(/\p{Changes_When_Casemapped}/gu, foldLetter)
}

let irregular: Map<string, string> | undefined

function irregularCases(): Map<string, string> {
  const found = new Map<string, string>()
  for (let code = 0x80; code <= LAST_IRREGULAR; code++) {
    const letter = String.fromCharCode(code)
    const folded = foldLetter(letter)
    if (folded !== letter) found.set(folded, (found.get(folded) ?? '') + letter)
  }
  return found
}

/** Every letter that folds to this one, itself first. */
export function casesOf(folded: string): string[] {
  const others = (irregular ??= irregularCases()).get(folded) ?? ''
  return [...new Set(folded + (ifOneLetter(folded.toUpperCase()) ?? '') + others)]
}

/** What a search looks for: the text folded, with its accents as typed, composed and decomposed. */
export function foldedForms(text: string): string[] {
  return [...new Set([text, text.normalize('NFC'), text.normalize('NFD')].map(foldCase))]
}

export function sameInAnyCase(text: string, sought: string): boolean {
  return foldedForms(sought).includes(foldCase(text))
}

/** The place in a text that a place in its folded form stands for. */
function unfolded(text: string, place: number, round: 'down' | 'up'): number {
  let shift = 0
  for (const { 0: spelling, index } of text.matchAll(EXPANDING)) {
    if (place <= index + shift) break
    const { length } = foldCase(spelling)
    if (place < index + shift + length) return round === 'up' ? index + spelling.length : index
    shift += length - spelling.length
  }
  return place - shift
}

/** Where a text has another in it, by the rules of the filters that run in SQLite. */
export function findInAnyCase(
  text: string,
  sought: string,
): { start: number; end: number } | undefined {
  const folded = foldCase(text)
  for (const form of foldedForms(sought)) {
    const at = folded.indexOf(form)
    if (at >= 0)
      return { start: unfolded(text, at, 'down'), end: unfolded(text, at + form.length, 'up') }
  }
  return undefined
}

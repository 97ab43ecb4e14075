import { plural } from '@/sql/quantities'

/** Spaces of any width, those of no width too. Each is one UTF-16 unit. */
const SPACE = /[\t\p{Zs}\u180e\u200b\u2060]/u
const NAMES: readonly (readonly [RegExp, string])[] = [
  [/^ +$/, 'space'],
  [/^\t+$/, 'tab'],
  [/^[\u00a0\u2007\u202f]+$/, 'no-break space'],
  [/^[\u180e\u200b\u2060]+$/, 'zero-width space'],
]

export interface EdgeSpaces {
  /** All of a text that has nothing but spaces. */
  readonly leading: string
  readonly body: string
  readonly trailing: string
}

function isSpaceAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at)
  return (code <= 0x20 || code >= 0xa0) && SPACE.test(text.charAt(at))
}

/** Undefined for a text with no space at either end. */
export function edgeSpaces(text: string): EdgeSpaces | undefined {
  let start = 0
  let end = text.length
  while (start < end && isSpaceAt(text, start)) start++
  while (end > start && isSpaceAt(text, end - 1)) end--
  if (end - start === text.length) return undefined
  return { leading: text.slice(0, start), body: text.slice(start, end), trailing: text.slice(end) }
}

function counted(spaces: string): string {
  const name = NAMES.find(([only]) => only.test(spaces))?.[1] ?? 'blank character'
  return plural(spaces.length, name)
}

/** Says in words what a text control cannot show. */
export function describeEdgeSpaces(text: string): string | undefined {
  const edges = edgeSpaces(text)
  if (!edges) return undefined
  const { leading, body, trailing } = edges
  if (!body) return `Only ${counted(leading)}.`
  if (!leading) return `Ends with ${counted(trailing)}.`
  return `Starts with ${counted(leading)}${trailing && ` and ends with ${counted(trailing)}`}.`
}

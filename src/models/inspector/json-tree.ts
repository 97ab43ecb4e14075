import { branch, list, type TreeValue } from '@/sql/column-formats/blobs/tree-value'
import { scalarKind } from '../editors/json-pieces'

const [QUOTE, BACKSLASH, COMMA] = ['"', '\\', ','].map((mark) => mark.charCodeAt(0))
const [OPEN_LIST, OPEN_OBJECT, CLOSE_LIST, CLOSE_OBJECT] = [...'[{]}'].map((mark) =>
  mark.charCodeAt(0),
)

/** The place of the quote that ends the string which starts at `at`. */
function closingQuote(json: string, at: number): number {
  while (++at < json.length && json.charCodeAt(at) !== QUOTE)
    if (json.charCodeAt(at) === BACKSLASH) at++
  return at
}

/** The places of a container's brackets, and of the commas between its entries. */
function cutsOf(container: string): number[] {
  const cuts = [0]
  for (let at = 1, depth = 0; at < container.length - 1; at++) {
    const code = container.charCodeAt(at)
    if (code === QUOTE) at = closingQuote(container, at)
    else if (code === OPEN_LIST || code === OPEN_OBJECT) depth++
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--
    else if (code === COMMA && depth === 0) cuts.push(at)
  }
  return /^.\s*.$/.test(container) ? [] : cuts
}

/**
 * Valid JSON as a tree, which is cut from the text as it is unfolded. So numbers keep every digit,
 * and keys their order and their repeats.
 */
export function jsonTree(json: string): TreeValue {
  const text = json.trim()
  if (!text.startsWith('[') && !text.startsWith('{')) {
    const kind = scalarKind(text)
    return { kind, text: kind === 'string' ? (JSON.parse(text) as string) : text }
  }
  const cuts = cutsOf(text)
  const entryText = (index: number): string =>
    text.slice((cuts[index] ?? 0) + 1, cuts[index + 1] ?? -1).trim()
  if (text.startsWith('[')) return list(cuts, (_, index) => jsonTree(entryText(index)))
  return branch(cuts, 'key', (_, index) => {
    const entry = entryText(index)
    const keyEnd = closingQuote(entry, 0) + 1
    return [entry.slice(0, keyEnd), jsonTree(entry.slice(entry.indexOf(':', keyEnd) + 1))]
  })
}

/** By the names of `Selection.modify`. */
export type Stride = 'character' | 'word' | 'lineboundary' | 'line' | 'documentboundary'

const graphemes = new Intl.Segmenter()

const lineStart = (text: string, at: number): number =>
  at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1
const lineEnd = (text: string, at: number): number =>
  text.includes('\n', at) ? text.indexOf('\n', at) : text.length

function backward(text: string, at: number, stride: Stride): number {
  const start = lineStart(text, at)
  if (stride === 'character') return graphemes.segment(text).containing(at - 1)?.index ?? 0
  if (stride === 'word')
    return text.slice(0, at).search(/([\p{L}\p{M}\p{N}_]+|[^\p{L}\p{M}\p{N}_\s]+)?\s*$/u)
  if (stride === 'lineboundary') return start
  return stride === 'documentboundary' || start === 0
    ? 0
    : Math.min(lineStart(text, start - 1) + at - start, start - 1)
}

function forward(text: string, at: number, stride: Stride): number {
  const end = lineEnd(text, at)
  if (stride === 'character')
    return at + (graphemes.segment(text).containing(at)?.segment.length ?? 0)
  if (stride === 'word')
    return (
      at +
      (/^\s*([\p{L}\p{M}\p{N}_]+|[^\p{L}\p{M}\p{N}_\s]+)?/u.exec(text.slice(at))?.[0].length ?? 0)
    )
  if (stride === 'lineboundary') return end
  return stride === 'documentboundary' || end === text.length
    ? text.length
    : Math.min(end + 1 + at - lineStart(text, at), lineEnd(text, end + 1))
}

/** Where a caret goes in a text. Lines are those of the text, not those into which it wraps. */
export function caretAfter(text: string, at: number, direction: 1 | -1, stride: Stride): number {
  return (direction > 0 ? forward : backward)(text, at, stride)
}

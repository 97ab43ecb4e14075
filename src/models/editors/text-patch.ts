// A text control turns every line end into LF and cannot show a NUL or a byte that is not UTF-8.
// So it is given a likeness of the text, and each change to the likeness is carried over to the text.

/** The likeness has one character for each of the text's, but that CRLF counts as one. */
export function shownText(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replaceAll('\0', '␀')
    .replace(/\p{Cs}/gu, '\ufffd')
}

function advance(text: string, from: number, shownCharacters: number): number {
  let offset = from
  for (let left = shownCharacters; left > 0; left--) {
    offset += text.startsWith('\r\n', offset) ? 2 : 1
  }
  return offset
}

/** A CR followed by an LF would read as one line end where the user sees two. */
function joinLines(head: string, tail: string): string {
  return head.endsWith('\r') && tail.startsWith('\n') ? `${head}\n${tail}` : head + tail
}

/** `text` with the one change that turns its likeness into `edited`. */
export function patchText(text: string, edited: string): string {
  const shown = shownText(text)
  if (shown === text) return edited
  const shared = Math.min(shown.length, edited.length)
  let head = 0
  while (head < shared && shown[head] === edited[head]) head++
  let tail = 0
  while (tail < shared - head && shown.at(-1 - tail) === edited.at(-1 - tail)) tail++

  const start = advance(text, 0, head)
  const end = advance(text, start, shown.length - tail - head)
  const usesCrLf = text.includes('\r\n') && !/(?<!\r)\n/.test(text)
  const inserted = edited
    .slice(head, edited.length - tail)
    .replaceAll('\n', usesCrLf ? '\r\n' : '\n')
  return joinLines(joinLines(text.slice(0, start), inserted), text.slice(end))
}

/** Lower is better; undefined where `label` does not match. Both texts are in lower case. */
function score(label: string, search: string): number | undefined {
  if (label === search) return 0
  if (label.startsWith(search)) return 1
  const terms = search.split(/\s+/)
  const words = label.split(/[^\p{L}\p{N}]+/u)
  if (terms.every((term) => words.some((word) => word.startsWith(term)))) return 2
  if (terms.every((term) => label.includes(term))) return 3
  // An abbreviation: the first letter, then others in order, as "invl" for "InvoiceLine".
  let from = 0
  const inOrder = [...terms.join('')].every(
    (letter) => (from = label.indexOf(letter, from) + 1) > 0,
  )
  return inOrder && label[0] === search[0] ? 4 : undefined
}

/** The entries that match, best first. Equally good ones keep their order. */
export function rank<Entry extends { readonly label: string }>(
  entries: readonly Entry[],
  text: string,
): Entry[] {
  const search = text.trim().toLowerCase()
  if (!search) return [...entries]
  const byScore: Entry[][] = []
  for (const entry of entries) {
    const found = score(entry.label.toLowerCase(), search)
    if (found !== undefined) (byScore[found] ??= []).push(entry)
  }
  return byScore.flat()
}

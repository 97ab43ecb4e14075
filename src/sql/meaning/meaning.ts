/** Where a value comes from: a column of a table, or an expression. */
export interface Origin {
  /** The same before and after a change, whatever is renamed. */
  readonly id: string
  /** Tells apart two uses of one table. */
  readonly via?: string
  readonly label: string
}

/** One thing that a definition leaves to the schema, such as which column a name stands for. */
export interface Fact {
  readonly id: string
  readonly words: string
}

/** The facts of one definition, by the place in its text that they are about. */
export type Meaning = Map<number | string, readonly Fact[]>

/** Only the origins decide whether two facts are the same: the rest may follow a rename. */
export function fact(texts: TemplateStringsArray, ...parts: (Origin | string)[]): Fact {
  const origins = parts.filter((part) => typeof part !== 'string')
  const labels = parts.map((part) => (typeof part === 'string' ? part : part.label))
  return {
    id: JSON.stringify(origins.map(({ id, via = '' }) => [id, via])),
    words: String.raw(texts, ...labels),
  }
}

function firstMissing(facts: readonly Fact[], from: readonly Fact[]): Fact | undefined {
  return facts.find(({ id }) => !from.some((each) => each.id === id))
}

/** The first difference, in sentences. A place that only one side has is none. */
export function differenceOf(before: Meaning, after: Meaning): string | undefined {
  for (const [place, old] of before) {
    const fresh = after.get(place) ?? old
    const [lost, gained] = [firstMissing(old, fresh), firstMissing(fresh, old)]
    if (lost && gained) return `At present, ${lost.words}. After the change, ${gained.words}.`
    if (lost) return `At present, ${lost.words}. After the change, that is not so.`
    if (gained) return `After the change, ${gained.words}.`
  }
  return undefined
}

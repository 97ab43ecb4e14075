import type { Evidence, FormatSpec } from '@/sql/column-formats/column-format'
import { guessFormats } from '@/sql/column-formats/guess-formats'
import type { Cell } from '@/sql/value'

export type ColumnFacts = Omit<Evidence, 'values'>
/** All that some rows hold in the column at an index. Undefined where they lack that column. */
export type ValuesAt = (column: number) => readonly Cell[] | undefined

const MAX_VALUES = 60

/** Spread evenly, since a table's first rows may be unlike its last. */
function telling(cells: readonly Cell[] = []): Cell[] {
  const values = cells.filter((cell) => cell !== null && cell !== '')
  const stride = Math.ceil(values.length / MAX_VALUES)
  return values.filter((_, index) => index % stride === 0)
}

const saysNothing = (values: readonly Cell[]): boolean =>
  values.every((value) => value === 0n || value === 0)

/** The formats that a set of columns seems to have, from the values seen so far. */
export class Guesses {
  evidence: readonly Evidence[]
  private guessed: readonly FormatSpec[] | undefined
  /** By column: the format that its values last gave it. */
  private former: readonly (FormatSpec | undefined)[]

  /** `earlier` is of the same table before a change of its structure. */
  constructor(facts: readonly ColumnFacts[], earlier?: Guesses) {
    const places = new Map(earlier?.evidence.map(({ name }, column) => [name, column]))
    const before = facts.map(({ name }) => places.get(name) ?? -1)
    this.evidence = facts.map((each, at) => ({
      ...each,
      values: earlier?.evidence[before[at] ?? -1]?.values ?? [],
    }))
    this.former = before.map((column) => earlier?.settled(column))
  }

  get specs(): readonly FormatSpec[] {
    return (this.guessed ??= guessFormats(this.evidence, this.former))
  }

  /** Takes values for the columns that have told nothing yet. False where there were none. */
  see(valuesAt: ValuesAt): boolean {
    return this.take((column, known) => {
      const values = saysNothing(known) ? telling(valuesAt(column)) : []
      return values.length > 0 && (known.length === 0 || !saysNothing(values)) ? values : known
    })
  }

  /** Takes a sample in place of earlier values. A column that it says nothing of keeps them. */
  sample(valuesAt: ValuesAt): boolean {
    return this.take((column, known) => {
      const values = telling(valuesAt(column))
      return saysNothing(values) && (values.length === 0 || !saysNothing(known)) ? known : values
    })
  }

  private settled(column: number): FormatSpec | undefined {
    return this.evidence[column]?.values.length ? this.specs[column] : undefined
  }

  private take(next: (column: number, known: readonly Cell[]) => readonly Cell[]): boolean {
    const evidence = this.evidence.map((each, column) => {
      const values = next(column, each.values)
      return values === each.values ? each : { ...each, values }
    })
    if (evidence.every((each, column) => each === this.evidence[column])) return false
    this.former = evidence.map((_, column) => this.settled(column))
    this.evidence = evidence
    this.guessed = undefined
    return true
  }
}

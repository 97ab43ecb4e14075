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
  specs: readonly FormatSpec[] = []

  constructor(facts: readonly ColumnFacts[], former?: Guesses) {
    const earlier = new Map(former?.evidence.map(({ name, values }) => [name, values]))
    this.evidence = facts.map((each) => ({ ...each, values: earlier.get(each.name) ?? [] }))
    this.guess(former ?? this, (name) => former?.evidence.findIndex((each) => each.name === name))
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

  private take(next: (column: number, known: readonly Cell[]) => readonly Cell[]): boolean {
    const before = this.evidence
    this.evidence = before.map((each, column) => {
      const values = next(column, each.values)
      return values === each.values ? each : { ...each, values }
    })
    if (this.evidence.every((each, column) => each === before[column])) return false
    this.guess(this, (_, column) => (before[column]?.values.length ? column : undefined))
    return true
  }

  private guess(
    former: Guesses,
    placeOf: (name: string, column: number) => number | undefined,
  ): void {
    const { specs } = former
    this.specs = guessFormats(
      this.evidence,
      ({ name }, column) => specs[placeOf(name, column) ?? -1],
    )
  }
}

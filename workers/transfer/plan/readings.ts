import { Spellings, type Reading } from './spellings'

/** A text of the file, with its line. */
export interface Example {
  readonly text: string
  readonly line: number
}

/** Which of the ways to read a column's text still fit all of it. */
export class Readings<Way extends string, Result extends Reading> {
  /** The first text that each pair of ways read differently. */
  private readonly doubts = new Map<string, Example & { pair: readonly Way[] }>()
  private readonly spellings: ReadonlyMap<Way, Spellings>

  constructor(
    public ways: readonly Way[],
    private readonly read: (text: string, way: Way) => Result | undefined,
  ) {
    this.spellings = new Map(ways.map((way) => [way, new Spellings()]))
  }

  /** A text that the remaining ways read differently. */
  get doubt(): Example | undefined {
    return [...this.doubts.values()].find(({ pair }) => pair.every((w) => this.ways.includes(w)))
  }

  /** Without a way, those that remain all read the same. */
  spellingsUnder(way: Way | undefined = this.ways[0]): Spellings | undefined {
    return way && this.spellings.get(way)
  }

  /** Returns what each remaining way reads in `core`, which is `text` without its unit. */
  add(text: string, line: number, core = text): Result[] {
    const all = this.ways.map((way) => this.read(core, way))
    if (all.includes(undefined)) this.ways = this.ways.filter((_, at) => all[at] !== undefined)
    const results = all.filter((result) => result !== undefined)
    this.ways.forEach((way, index) => {
      const result = results[index] as Result
      this.spellings.get(way)?.add(text, result, line)
      for (let other = 0; other < index; other++) {
        if (results[other] === result) continue
        const pair = [this.ways[other] as Way, way]
        if (!this.doubts.has(pair.join())) this.doubts.set(pair.join(), { text: core, line, pair })
      }
    })
    return results
  }
}

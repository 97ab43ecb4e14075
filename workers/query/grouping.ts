import type { Aggregate, Total } from '@/sql/protocol/query'
import { numberOf } from '@/sql/query/scale'
import { valueText, type Value } from '@/sql/value'

/** As in GROUP BY, 1 and 1.0 are one value and '1' is another. */
function keyOf(value: Value): string {
  if (typeof value === 'number' || typeof value === 'bigint') return `n${value}`
  return typeof value === 'string' ? `t${value.length}:${value}` : `b${valueText(value)}`
}

/** Numbers the first `limit` distinct keys that it is shown. */
export class Groups {
  readonly keys: (readonly Value[])[] = []
  private readonly positions = new Map<string, number>()

  constructor(private readonly limit: number) {}

  /** Undefined for a key past the limit. */
  positionOf(key: readonly Value[]): number | undefined {
    const text = key.map(keyOf).join()
    let position = this.positions.get(text)
    if (position === undefined && this.keys.length < this.limit) {
      position = this.keys.push(key) - 1
      this.positions.set(text, position)
    }
    return position
  }

  /** For keys of one column. */
  get values(): Value[] {
    return this.keys.map(([value = null]) => value)
  }
}

/** Combines values one at a time. Integers are summed exactly, at any size. */
export class Accumulator {
  private present = 0
  private numbers = 0
  private integers = 0n
  private reals: number | undefined
  /** What rounding has dropped from `reals`, so that a long sum of prices still ends in cents. */
  private lost = 0
  private min: Total = null
  private max: Total = null

  add(value: Value): void {
    if (value !== null) this.present++
    const number = numberOf(value)
    if (number === undefined) return
    this.numbers++
    if (this.min === null || number < this.min) this.min = number
    if (this.max === null || number > this.max) this.max = number
    if (typeof number === 'bigint') this.integers += number
    else {
      const before = this.reals ?? 0
      const sum = (this.reals = before + number)
      const larger = Math.abs(before) >= Math.abs(number)
      if (Number.isFinite(sum)) this.lost += larger ? before - sum + number : number - sum + before
    }
  }

  result(aggregate: Aggregate): Total {
    if (aggregate === 'count') return BigInt(this.present)
    if (this.numbers === 0) return null
    if (aggregate === 'min' || aggregate === 'max') return this[aggregate]
    const { integers, reals } = this
    const sum = reals === undefined ? integers : Number(integers) + reals + this.lost
    return aggregate === 'sum' ? sum : Number(sum) / this.numbers
  }
}

/** An accumulator for each pair of positions, made on first use. */
export class AccumulatorGrid {
  readonly lines: (Accumulator | undefined)[][] = []

  at(line: number, column: number): Accumulator {
    return ((this.lines[line] ??= [])[column] ??= new Accumulator())
  }
}

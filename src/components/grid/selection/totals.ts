import { isDeferred, type Edit } from '@/sql/edit'
import { formatReal } from '@/sql/value'

/** The count, sum and average of cells. Integers are summed apart from reals, and exactly. */
export class Totals {
  /** The cells that are not NULL, as SQL's `count` has it. */
  count = 0
  private numbers = 0
  private reals = 0
  private integerSum = 0n
  private realSum = 0
  /** What rounding has dropped from `realSum` (Neumaier's compensation). */
  private lost = 0

  addRows(rows: readonly (readonly Edit[])[]): this {
    for (const row of rows) for (const value of row) this.add(value)
    return this
  }

  get sum(): string | undefined {
    if (this.numbers === 0) return undefined
    return this.reals === 0 ? String(this.integerSum) : rounded(this.total)
  }

  get average(): string | undefined {
    if (this.numbers === 0) return undefined
    const divisor = BigInt(this.numbers)
    const whole = this.reals === 0 && this.integerSum % divisor === 0n
    return whole ? String(this.integerSum / divisor) : rounded(this.total / this.numbers, 10)
  }

  private get total(): number {
    return Number(this.integerSum) + this.realSum + (Number.isFinite(this.lost) ? this.lost : 0)
  }

  private add(value: Edit): void {
    if (value === null || isDeferred(value)) return
    this.count++
    if (typeof value === 'bigint') this.integerSum += value
    else if (typeof value === 'number') this.addReal(value)
    else return
    this.numbers++
  }

  private addReal(real: number): void {
    const sum = this.realSum + real
    const larger = Math.abs(this.realSum) >= Math.abs(real)
    this.lost += larger ? this.realSum - sum + real : real - sum + this.realSum
    this.realSum = sum
    this.reals++
  }
}

/** Digits past the fifteenth are the noise of binary fractions. */
function rounded(real: number, digits = 15): string {
  if (Number.isNaN(real)) return 'undefined'
  const wholeDigits = Math.abs(real).toFixed(0).length
  return formatReal(Number(real.toPrecision(Math.min(15, Math.max(digits, wholeDigits + 2)))))
}

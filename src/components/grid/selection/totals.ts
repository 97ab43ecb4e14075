import { sharedFormat } from '@/sql/column-formats/as-shown'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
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
  /** The formats of the columns that have given a number. */
  private readonly summed = new Set<ColumnFormat | undefined>()

  /** `formats` are those of the rows' columns. Times are counted, and never summed. */
  constructor(private readonly formats: readonly (ColumnFormat | undefined)[] = []) {}

  addRows(rows: readonly (readonly Edit[])[]): this {
    for (const row of rows) row.forEach((value, column) => this.add(value, this.formats[column]))
    return this
  }

  get sum(): string | undefined {
    if (this.numbers === 0) return undefined
    if (this.reals === 0) return this.shown(this.integerSum) ?? String(this.integerSum)
    return this.shown(this.total) ?? rounded(this.total)
  }

  get average(): string | undefined {
    if (this.numbers === 0) return undefined
    const divisor = BigInt(this.numbers)
    const whole = this.reals === 0 && this.integerSum % divisor === 0n
    const mean = whole ? this.integerSum / divisor : this.total / this.numbers
    return this.shown(mean) ?? (typeof mean === 'bigint' ? String(mean) : rounded(mean, 10))
  }

  private shown(amount: bigint | number): string | undefined {
    return sharedFormat([...this.summed])?.show?.(amount)?.text
  }

  private get total(): number {
    return Number(this.integerSum) + this.realSum + (Number.isFinite(this.lost) ? this.lost : 0)
  }

  private add(value: Edit, format: ColumnFormat | undefined): void {
    if (value === null || isDeferred(value)) return
    this.count++
    if (format?.isTime) return
    if (typeof value === 'bigint') this.integerSum += value
    else if (typeof value === 'number') this.addReal(value)
    else return
    this.numbers++
    this.summed.add(format)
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

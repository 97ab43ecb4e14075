export type Note = (name: string, value: number) => void

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export const digits = (value: number) =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 })

/** One database's measurements: for each name, one value a round. */
export class Figures {
  private readonly values = new Map<string, number[]>()

  note: Note = (name, value) => {
    console.error(`  ${name}: ${digits(value)}`)
    this.values.set(name, [...(this.values.get(name) ?? []), value])
  }

  /** NaN for what was not measured. */
  median(name: string): number {
    return median(this.values.get(name) ?? [])
  }

  most(name: string): number {
    return Math.max(...(this.values.get(name) ?? [NaN]))
  }

  /** The median, then the lowest and the highest. */
  spread(name: string): string {
    const values = this.values.get(name)
    if (!values) return ''
    const range =
      values.length > 1 ? ` (${digits(Math.min(...values))}–${digits(Math.max(...values))})` : ''
    return digits(median(values)) + range
  }
}

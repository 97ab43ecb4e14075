import type { Value } from '@/sql/value'
import { counted } from '../limits'
import { isBlank, type Raw } from '../readers/file-table'
import { excerpt, isDamagedBy, unconverted } from './convert'
import { MergeCheck } from './merges'
import type { ImportPlan, PlannedColumn } from './plan'
import { emptiedAt, isEmptied, Spellings, type Change, type Reading } from './spellings'

/** A row does not fit what the first rows suggested, so the whole file must be surveyed. */
export class Misfit extends Error {
  constructor(readonly line: number) {
    super(`Line ${line} does not fit the rows before it.`)
  }
}

/** For a conversion that the preview has not shown. */
export function lateChangeNote(column: string, { from, to, line }: Change, place: string): string {
  return `“${column}” has values that were converted, such as ${from} → ${to} in ${place.toLowerCase()} ${line}.`
}

/** Turns a file's rows into a table's, and never lets a value be changed to fit. */
export class RowConverter {
  /** The columns that are stored, in the order of their values. */
  readonly columns: readonly PlannedColumn[]
  /** Columns that are left out only because they have been empty so far. */
  private readonly watched: readonly number[]
  private readonly guarded: readonly boolean[]
  /** For the columns in which a later row may yet give a value a second spelling. */
  private readonly spellings: readonly (Spellings | undefined)[]
  private readonly merges: readonly (MergeCheck | undefined)[]
  /** The first line in which a column's empty text became NULL, by its position. */
  private readonly emptied: (number | undefined)[] = []
  private readonly kept = new Map<PlannedColumn, { count: number; line: number }>()

  constructor(
    private readonly plan: ImportPlan,
    private readonly place: string,
  ) {
    this.columns = plan.columns.filter(({ target }) => target !== null)
    this.watched = plan.columns.flatMap((c) => (c.target === null && !c.settled ? c.index : []))
    this.spellings = this.columns.map((c) =>
      c.distinct && !c.settled ? new Spellings() : undefined,
    )
    this.merges = this.columns.map((c) =>
      c.distinct === 'mixed' && !c.settled ? new MergeCheck() : undefined,
    )
    this.guarded = this.columns.map(({ type, affinity }) => {
      if (affinity === 'text' || affinity === 'blob') return false
      return type === 'text' || type === 'any' || (type === 'integer' && affinity === 'real')
    })
  }

  get notes(): string[] {
    const late = this.columns.flatMap(({ source, change: listed }, position) => {
      const line = this.emptied[position]
      const changes = [
        listed && !isEmptied(listed) ? undefined : this.spellings[position]?.change,
        line === undefined || isEmptied(listed) ? undefined : emptiedAt(line),
      ]
      return changes.flatMap((change) => (change ? lateChangeNote(source, change, this.place) : []))
    })
    const kept = [...this.kept].map(
      ([{ source, type }, { count, line }]) =>
        `“${source}” has ${counted(count, 'value')} that cannot be read as ${type}, kept unchanged; the first is in ${this.place.toLowerCase()} ${line}.`,
    )
    return [...late, ...kept]
  }

  /** Appends the row's values to `values`. */
  convert(row: readonly Raw[], line: number, values: Value[]): void {
    const { columns, guarded, spellings } = this
    for (let index = this.plan.columns.length; index < row.length; index++) {
      if (!isBlank(row[index])) throw new Misfit(line)
    }
    for (const index of this.watched) if (!isBlank(row[index])) throw new Misfit(line)
    for (let position = 0; position < columns.length; position++) {
      const column = columns[position] as PlannedColumn
      const field = row[column.index] ?? null
      const value = field === null ? null : column.convert(field)
      if (value === null && field === '') this.emptied[position] ??= line
      if (spellings[position] && typeof field === 'string' && value !== undefined) {
        this.keepDistinct(position, field, value, line)
      }
      if (value === undefined) values.push(this.keep(field, column, line))
      else values.push(guarded[position] ? this.guard(value, column, line) : value)
    }
  }

  private keepDistinct(position: number, text: string, value: Value, line: number): void {
    // Among numbers, text is a stand-in such as `n/a`.
    if (value === null || (typeof value === 'string' && this.columns[position]?.type !== 'date'))
      return
    const spellings = this.spellings[position] as Spellings
    const merges = this.merges[position]
    spellings.add(text, value as Reading, line)
    if (merges ? merges.add(text, value as Reading) : spellings.mixed) throw new Misfit(line)
  }

  private keep(field: Raw, column: PlannedColumn, line: number): Value {
    if (!column.settled) throw new Misfit(line)
    const kept = this.kept.get(column) ?? { count: 0, line }
    this.kept.set(column, { ...kept, count: kept.count + 1 })
    return this.guard(unconverted(field), column, line)
  }

  private guard(value: Value, column: PlannedColumn, line: number): Value {
    if (!isDamagedBy(column.affinity, value, column.decimalCommas)) return value
    throw new Error(
      `${this.place} ${line}: the ${column.declaredType} column “${column.target}” would change ${excerpt(value)}. Put it in a text column to keep it, or set its type to a number to convert it.`,
    )
  }
}

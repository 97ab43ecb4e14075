import type {
  ColumnType,
  DateOrder,
  DecimalMark,
  Question,
  ReadSettings,
} from '@/sql/protocol/transfer'
import { valueText } from '@/sql/value'
import type { FileTable } from '../readers/file-table'
import type { ColumnProfile, Readings } from './column-profile'
import { readDate } from '@/sql/parsing/dates'
import { readNumber } from '@/sql/parsing/numbers'

/** Columns of digits that are no quantities. */
const CODE_NAME = /phone|(?:^|[^a-z])(?:tel|fax|zip|plz)(?:$|[^a-z])|(?:zip|post(?:al)?).?code/i

/** How a column's text is read. Where a way is unset, only text that needs none fits. */
export interface Guess {
  readonly type: ColumnType
  readonly decimalMark?: DecimalMark
  readonly dateOrder?: DateOrder
  readonly question?: Question
}

type NumberReadings = ColumnProfile['numbers']

/** The way that all the columns which allow only one agree on. */
function agreedWay<Way>(readings: readonly Readings<Way, unknown>[]): Way | undefined {
  const ways = new Set(readings.flatMap(({ ways }) => (ways.length === 1 ? ways : [])))
  return ways.size === 1 ? [...ways][0] : undefined
}

/** The type of values that came with types of their own. */
function storedType({ kinds, wide, gaps }: ColumnProfile): ColumnType {
  const [first = 'text', ...others] = kinds
  if (others.length === 0) return first === 'blob' && gaps ? 'any' : first
  return kinds.size === 2 && kinds.has('integer') && kinds.has('real') && !wide ? 'real' : 'any'
}

/** Guesses each column's type, with what the other columns show of the file's conventions. */
export class Guesser {
  private readonly decimalMark: DecimalMark | undefined
  private readonly dateOrder: DateOrder | undefined

  constructor(
    private readonly source: FileTable,
    profiles: readonly ColumnProfile[],
    private readonly chosen: ReadSettings,
  ) {
    const numeric = profiles.filter(({ coded }) => !coded)
    this.decimalMark = chosen.decimalMark ?? agreedWay(numeric.map(({ numbers }) => numbers))
    this.dateOrder = chosen.dateOrder ?? agreedWay(profiles.map(({ dates }) => dates))
  }

  /** With a type that the user chose, only the way to read its text is guessed. */
  guess(name: string, profile: ColumnProfile, type?: ColumnType): Guess {
    if (type === 'date') return this.asDates(name, profile) ?? { type, dateOrder: this.dateOrder }
    if (type === 'integer' || type === 'real' || (type === 'any' && this.source.spelled.numbers)) {
      return { ...this.markOf(name, profile.marks), type }
    }
    if (type) return { type }
    const { kinds } = profile
    const { spelled, typedCells } = this.source
    if (!kinds.has('text')) return { type: storedType(profile) }
    const expected = typedCells ? kinds.size > 1 : !CODE_NAME.test(name)
    const numbers = spelled.numbers && expected && !profile.coded
    return (
      (numbers ? this.asNumbers(name, profile) : undefined) ??
      (spelled.dates && kinds.size === 1 ? this.asDates(name, profile) : undefined) ?? {
        type: storedType(profile),
      }
    )
  }

  /** Whether a point in the column's text may stand between thousands. */
  mayHaveDecimalCommas({ marks }: ColumnProfile): boolean {
    const mark = this.knownMark(marks)
    return mark ? mark === ',' : marks.ways.length === 0 || this.source.settings.separator === ';'
  }

  private knownMark({ ways }: NumberReadings): DecimalMark | undefined {
    return this.chosen.decimalMark ?? (ways.length === 1 ? ways[0] : this.decimalMark)
  }

  private markOf(name: string, readings: NumberReadings): Omit<Guess, 'type'> {
    const { ways, doubt } = readings
    const decimalMark = this.knownMark(readings)
    if (decimalMark) return { decimalMark }
    if (!doubt) return { decimalMark: ways.length === 0 ? '.' : undefined }
    // `1.234` is doubtful only where something hints at a country that writes decimal commas.
    const hinted = ways.length === 0 || this.source.settings.separator === ';'
    if (doubt.text.includes('.') && !hinted) return { decimalMark: '.' }
    const answers = (['.', ','] as const).map((mark) => ({
      label: `${valueText(readNumber(doubt.text, mark) ?? null)} (decimal ${mark === '.' ? 'point' : 'comma'})`,
      settings: { decimalMark: mark },
    }))
    const text = `${this.where(name, doubt.line)}: which number is ${doubt.text}?`
    return { question: { text, answers } }
  }

  private asNumbers(name: string, profile: ColumnProfile): Guess | undefined {
    const { ways } = profile.numbers
    if (ways.length === 0 || profile.kinds.has('boolean') || profile.kinds.has('blob')) return
    const reading = this.markOf(name, profile.numbers)
    if (reading.decimalMark && !ways.includes(reading.decimalMark)) return
    const real = profile.kinds.has('real') || profile.fractional.has(reading.decimalMark ?? '.')
    if (real && profile.wide) return
    return { ...reading, type: real ? 'real' : 'integer' }
  }

  private asDates(name: string, profile: ColumnProfile): Guess | undefined {
    const { ways, doubt } = profile.dates
    let dateOrder = this.chosen.dateOrder ?? (ways.length === 1 ? ways[0] : this.dateOrder)
    if (ways.length === 0 || (dateOrder && !ways.includes(dateOrder))) return
    // No country writes the month first with dots.
    if (doubt && /^\s*\d+\./.test(doubt.text)) dateOrder ??= 'day-first'
    if (dateOrder || !doubt) return { type: 'date', dateOrder }
    const answers = (['day-first', 'month-first'] as const).map((order) => ({
      label: `${order === 'day-first' ? 'Day' : 'Month'} first: ${readDate(doubt.text, order)}`,
      settings: { dateOrder: order },
    }))
    const text = `${this.where(name, doubt.line)}: is ${doubt.text} day first or month first?`
    return { type: 'date', question: { text, answers } }
  }

  private where(name: string, line: number): string {
    return `${this.source.place} ${line}, column “${name}”`
  }
}

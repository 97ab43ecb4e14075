import { isCurrency } from '@/sql/parsing/amounts'
import type {
  ColumnType,
  DateOrder,
  DecimalMark,
  Question,
  ReadSettings,
} from '@/sql/protocol/transfer'
import type { FileTable } from '../readers/file-table'
import type { ColumnProfile } from './column-profile'
import { excerpt, type Conversion } from './convert'
import { dateQuestion, markQuestion, quotedQuestion } from './questions'
import type { Example, Readings } from './readings'
import type { Spellings } from './spellings'

/** Columns of digits that are no quantities. */
const CODE_NAME = /phone|(?:^|[^a-z])(?:tel|fax|zip|plz)(?:$|[^a-z])|(?:zip|post(?:al)?).?code/i
/** Where `1.10` comes after `1.9`. */
const VERSION_NAME = /(?:^|[^a-z])ver(?:sion)?$/i

export interface Guess extends Conversion {
  /** Of the texts that are converted. */
  readonly spellings?: Spellings
  readonly question?: Question
  /** Why a column that looks numeric is not. It follows the column's name. */
  readonly remark?: string
}

type NumberReadings = ColumnProfile['numbers']

/** The way that all the columns which allow only one agree on. */
function agreedWay<Way extends string>(
  readings: readonly Pick<Readings<Way, string>, 'ways'>[],
): Way | undefined {
  const ways = new Set(readings.flatMap(({ ways }) => (ways.length === 1 ? ways : [])))
  return ways.size === 1 ? [...ways][0] : undefined
}

/** The type of values that came with types of their own. */
function storedType({ kinds, wide, gaps, negativeZero }: ColumnProfile, exact = false): ColumnType {
  const [first = 'text', ...others] = kinds
  if (exact && (others.length > 0 || negativeZero)) return 'any'
  if (others.length === 0) return first === 'blob' && gaps ? 'any' : first
  return kinds.size === 2 && kinds.has('integer') && kinds.has('real') && !wide ? 'real' : 'any'
}

function soleUnit({ units }: ColumnProfile): string | undefined {
  return units.size === 1 ? [...units][0] : undefined
}

/** Guesses each column's type, with what the other columns show of the file's conventions. */
export class Guesser {
  private readonly decimalMark: DecimalMark | undefined
  private readonly dateOrder: DateOrder | undefined
  /** A file that quotes every field may be an exact export of text, or quote its numbers too. */
  private readonly allQuoted: boolean

  constructor(
    private readonly source: FileTable,
    profiles: readonly ColumnProfile[],
    private readonly chosen: ReadSettings,
  ) {
    const numeric = profiles.filter(({ coded }) => !coded)
    this.decimalMark = chosen.decimalMark ?? agreedWay(numeric.map(({ numbers }) => numbers))
    this.dateOrder = chosen.dateOrder ?? agreedWay(profiles.map(({ dates }) => dates))
    this.allQuoted =
      source.settings.quotedIsText === true &&
      chosen.quotedIsText === undefined &&
      profiles.every(({ kinds, nulls }) => !nulls && [...kinds].every((kind) => kind === 'text'))
  }

  /** With a type that the user chose, only the way to read its text is guessed. */
  guess(name: string, profile: ColumnProfile, type?: ColumnType): Guess {
    if (type === 'date') {
      return this.asDates(name, profile) ?? { type, dateOrders: this.dateOrder && [this.dateOrder] }
    }
    if (type === 'integer' || type === 'real' || (type === 'any' && this.source.spelled.numbers)) {
      // Where its numbers disagree on the mark, one that fits both is in doubt wherever it stands.
      const reading = this.markOf(name, profile.marks, profile.twoNumbers)
      return { ...reading, type, unit: soleUnit(profile) }
    }
    if (type) return { type }
    const stored = { type: storedType(profile, this.source.exact) }
    return profile.kinds.has('text') ? { ...stored, ...this.ofText(name, profile) } : stored
  }

  /** Whether a point in the column's text may stand between thousands. */
  mayHaveDecimalCommas({ marks }: ColumnProfile): boolean {
    const mark = this.knownMark(marks)
    return mark ? mark === ',' : marks.ways.length === 0 || this.source.settings.separator === ';'
  }

  private ofText(name: string, profile: ColumnProfile): Partial<Guess> {
    const { spelled, typedCells, exact, place } = this.source
    const { kinds, strayWord } = profile
    const coded = profile.coded || (CODE_NAME.test(name) && kinds.size === 1)
    const numbers = coded ? undefined : this.asNumbers(name, profile)
    const dates = kinds.size === 1 ? this.asDates(name, profile) : undefined
    if (exact) {
      if (dates && !dates.spellings?.change) return spelled.dates ? dates : {}
      return this.allQuoted && (numbers ?? dates) ? { question: quotedQuestion(name) } : {}
    }
    if (numbers) {
      const advice = `Choose ${numbers.type === 'real' ? 'Real' : 'Integer'} to convert them.`
      if (numbers.unit && !isCurrency(numbers.unit)) {
        return { remark: `keeps the unit “${numbers.unit}” beside its numbers. ${advice}` }
      }
      if (spelled.numbers && (!typedCells || kinds.size > 1)) return numbers
      return { remark: `has numbers that the file stores as text. ${advice}` }
    }
    if (dates && spelled.dates) return dates
    if (!strayWord || coded) return {}
    const where = `${place.toLowerCase()} ${strayWord.line}`
    return { remark: `has “${excerpt(strayWord.text)}” in ${where}, so it is not numeric.` }
  }

  private knownMark({ ways }: NumberReadings): DecimalMark | undefined {
    return this.chosen.decimalMark ?? (ways.length === 1 ? ways[0] : this.decimalMark)
  }

  private markOf(name: string, readings: NumberReadings, doubt?: Example): Omit<Guess, 'type'> {
    const decimalMark = this.knownMark(readings)
    if (decimalMark) return { decimalMark }
    if (!doubt) return { decimalMark: readings.ways.length === 0 ? '.' : undefined }
    return { question: markQuestion(this.where(name, doubt), doubt.text) }
  }

  private asNumbers(name: string, profile: ColumnProfile): Guess | undefined {
    const { numbers, kinds, plus } = profile
    if (numbers.ways.length === 0 || kinds.has('boolean') || kinds.has('blob')) return
    const reading = this.markOf(name, numbers, numbers.doubt)
    if (reading.decimalMark && !numbers.ways.includes(reading.decimalMark)) return
    const real = kinds.has('real') || profile.fractional.has(reading.decimalMark ?? '.')
    if (profile.units.size > 1 || (real && (profile.wide || VERSION_NAME.test(name)))) return
    const unit = soleUnit(profile)
    // A plus sign before bare digits starts a phone number.
    if (plus && !real && !profile.negative && !unit) return
    const spellings = numbers.spellingsUnder(reading.decimalMark)
    return { ...reading, type: real ? 'real' : 'integer', unit, plus, spellings }
  }

  private asDates(name: string, { dates }: ColumnProfile): Guess | undefined {
    const { doubt } = dates
    let { ways } = dates
    const chosen = this.chosen.dateOrder
    if (ways.length === 0) return
    if (this.dateOrder && ways.includes(this.dateOrder)) ways = [this.dateOrder]
    // That a short year comes first says nothing of the dates that end in a full one.
    else if (chosen && (chosen !== 'year-first' || ways.length > 1)) return
    // No country writes the month first with dots.
    if (doubt && ways.includes('day-first') && /^\s*\d+\./.test(doubt.text)) {
      ways = ways.filter((way) => way !== 'month-first')
    }
    const question = doubt && dateQuestion(this.where(name, doubt), doubt.text, ways)
    return { type: 'date', dateOrders: ways, spellings: dates.spellingsUnder(ways[0]), question }
  }

  private where(name: string, { line }: Example): string {
    return `${this.source.place} ${line}, column “${name}”`
  }
}

import type { Affinity } from '../affinity'
import type { Sql } from '../statement'
import type { Cell, Value } from '../value'
import type { EditorSpec } from './editor-spec'

/** All that is known of a column when its format is chosen. */
export interface Evidence {
  readonly name: string
  readonly declaredType: string
  readonly affinity: Affinity
  /** The names of the file's tables, in lower case, which tell of conventions such as Core Data's. */
  readonly tables: ReadonlySet<string>
  /** It is part of a foreign key. */
  readonly refers: boolean
  readonly defaultSql?: string
  /** The only values that a CHECK allows. */
  readonly allowed?: readonly Value[]
  /** A bounded sample, without NULLs and empty texts. Long values are clipped. */
  readonly values: readonly Cell[]
}

/**
 * From the surest to the weakest. A `possible` format is only offered, and a `fallback` is taken
 * where no format is `likely`.
 */
export const CONFIDENCES = ['convention', 'declared', 'likely', 'fallback', 'possible'] as const
export type Confidence = (typeof CONFIDENCES)[number]

/** The options that the user can set. */
export interface FormatOptions {
  readonly decimals?: number
  /** An ISO 4217 code. */
  readonly currency?: string
  /** What a duration counts. */
  readonly unit?: 's' | 'ms' | 'µs' | 'ns'
}

/** A format as it is stored in a column's settings. Its name never changes. */
export interface FormatChoice extends FormatOptions {
  readonly name: string
}

/** What a format takes from the column that it is used on. */
export interface Learned {
  /** A value in the form that new ones are to take. */
  readonly example?: Value
  /** The values of a flag or a list. */
  readonly values?: readonly Value[]
}

/** How the user wants to see all values. */
export interface Viewing {
  readonly localTime: boolean
  readonly storedValues: boolean
}

/** A column's format as plain data, which a worker can be sent. `formatOf` brings it to life. */
export interface FormatSpec extends FormatChoice, Learned, Partial<Viewing> {
  readonly affinity: Affinity
  /** It was guessed from the name and the values, and not set by the user or by the file. */
  readonly guessed?: boolean
  /** The formats that the values could also have, where none is likelier than the others. */
  readonly offers?: readonly string[]
}

export interface Shown {
  readonly text: string
  /** The text of `blob` and `none` describes the value, and is not the value. */
  readonly kind: 'number' | 'text' | 'date' | 'blob' | 'none'
}

/** One way to read a text. Texts of one paste that have the same ways share one question. */
export interface Reading {
  readonly way: string
  readonly value: Value
}

/** Text that is not written unless the user picks a reading. With none to pick, it is refused. */
export interface Doubt {
  readonly reason: string
  readonly readings: readonly Reading[]
}

export function isDoubt(parsed: unknown): parsed is Doubt {
  return typeof parsed === 'object' && parsed !== null && 'readings' in parsed
}

/** `~` is bare text, which finds what contains it. A range is a `>=` and a `<=`. */
export type Comparison = readonly [operator: '~' | '=' | '<' | '<=' | '>' | '>=', operand: string]

/** A time as other programs count it, in nanoseconds since 1970. */
export interface Moment {
  readonly at: bigint
  /** A `day` and a `clock`'s reading have no zone, and are counted as if in UTC. */
  readonly kind: 'day' | 'clock' | 'utc'
  /** It was stored with the offset of another zone, which the count does not keep. */
  readonly shifted?: boolean
}

/** What a format does. Wherever it gives undefined, or lacks the method, the stored value serves. */
export interface FormatBehaviour {
  /** For the column's header. Empty where the declared type says it all. */
  readonly label: string
  /** Its texts name a moment, so one such format can read what another wrote. */
  readonly isTime?: boolean
  /** Its texts spell a UUID, so one such format can read what another wrote. */
  readonly isUuid?: boolean
  readonly isJson?: boolean
  /** It shows values as they are stored until the user picks one of the spec's offers. */
  readonly isUndecided?: boolean
  /** `like` is what the cell holds. */
  editor(like: Cell): EditorSpec
  show?(value: Cell): Shown | undefined
  /** For a time that is stored as a number: what its clock shows, in milliseconds since 1970. */
  timeOf?(value: Cell): number | undefined
  /** What an editor opens with. Unlike what is shown, it leaves out no digit. */
  text?(value: Value): string | undefined
  /** For a file that has dates of its own. */
  readonly moment?: (value: Value) => Moment | undefined
  /** Whether `text` will spell this blob, as far as its start can tell. */
  spells?(blob: Cell): boolean
  /** A value for the key of a new row. */
  readonly generate?: () => Value
  /** The value that a text stands for. The text is never empty. */
  parse?(text: string, like: Cell): Value | Doubt
  /** The same format for texts that are pasted together, and may cast doubt on each other. */
  among?(texts: readonly string[]): Pick<FormatBehaviour, 'parse'>
  /** A condition on the stored values, so that an index still serves. Throws a user's mistake. */
  filter?(stored: Sql, comparisons: readonly Comparison[]): Sql | undefined
  /** For a search of all columns: the values that are shown as this text, though not stored as it. */
  search?(stored: Sql, text: string): Sql | undefined
  /** For a time that is stored as a number: SQL for it as text, to the second and in UTC. It binds nothing. */
  utcText?(stored: Sql): Sql
}

/** What a column's values mean, for every way in and out. It is Qt's delegate. */
export interface ColumnFormat extends FormatBehaviour {
  readonly spec: FormatSpec
}

/** One kind of format. It is pure, so the page and the workers share it. */
export interface FormatDefinition {
  /** For the list in a column's settings. */
  readonly title: string
  readonly family: 'Text' | 'Numbers' | 'Times' | 'Blobs'
  /** The options that it takes, each with its default. */
  readonly options?: FormatOptions
  /** It shows each value as it is stored, so the switch for stored values leaves it alone. */
  readonly showsStored?: boolean
  /** Left out for a format that only the user chooses. */
  detect?(evidence: Evidence): Confidence | undefined
  learn?(evidence: Evidence): Learned
  create(spec: FormatSpec): FormatBehaviour
}

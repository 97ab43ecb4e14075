import type { Confidence, Evidence, FormatDefinition } from '../column-format'
import { share } from '../evidence'
import { numberIn } from '../numbers/numeric'
import { counted, startOfYear, type Clock } from './counted'
import { NANOSECONDS } from './nanoseconds'
import { namedUnit, timeSign } from './time-names'
import { packedDate } from './typed-date'

type Years = readonly [first: number, last: number]

interface KnownClock extends Clock {
  readonly title: string
  /** The years in which its times are looked for. */
  readonly years: Years
  /** Another clock uses its numbers as often, so a column of those is not decided. */
  readonly isShared?: boolean
  /** What a default that gives such a time looks like. */
  readonly defaults?: RegExp
  /** It is offered for a column that has no values yet. */
  readonly common?: boolean
  /** Whether the file's own rules settle it. */
  byConvention?(evidence: Evidence): boolean
}

const { ns, µs, ms, s, d } = NANOSECONDS
const APPLE = startOfYear(2001)
const WINDOWS = startOfYear(1601)
/** 1973 to 2001 by the Unix epoch, and 2004 to 2032 by Apple's. */
const UNIX_OR_APPLE = [1e8, 9.8e8] as const
/** 2042 by Apple's epoch. One of its columns may have a few deadlines up to there. */
const LAST_APPLE = 1.3e9
/** The rest of a column's numbers may be marks, such as the largest integer for "never". */
const ENOUGH = 0.6

/** A name that only hints at times must have most of them before this, which phone numbers do not. */
const SOON = startOfYear(new Date().getUTCFullYear() + 5)
/** A row of nines, or the end of the year 9999. */
const NEVER = /^(9{10,}|253402(300799|214400)(000|999)?)$/

/** 0 and -1 stand for "none". Like the marks for "never", they say nothing of the unit. */
export function countsIn(evidence: Evidence): number[] {
  return evidence.values
    .map((value) => Number(numberIn(value, evidence)))
    .filter((count) => count !== 0 && count !== -1 && !NEVER.test(String(count)))
}

function mayBeApple(counts: readonly number[]): boolean {
  const [least, most] = UNIX_OR_APPLE
  const inBoth = share(counts, (count) => count >= least && count < most)
  return inBoth >= ENOUGH && counts.every((count) => count < LAST_APPLE)
}

const isOfCoreData = ({ tables, name }: Evidence): boolean =>
  tables.has('z_primarykey') && name.startsWith('Z')

function isCoreData(evidence: Evidence): boolean {
  const { tables, name, declaredType } = evidence
  if (!tables.has('z_primarykey')) return false
  const counts = countsIn(evidence)
  const isTime = /^timestamp$/i.test(declaredType) || name === 'ZTIMESTAMP'
  if (isOfCoreData(evidence) && isTime) return !counts.some(Number.isNaN)
  // A view's or a query's column has lost its name or its type, but not its values.
  const sign = timeSign(evidence)
  return (sign === 'declared' || sign === 'named') && !evidence.refers && mayBeApple(counts)
}

function detect(clock: KnownClock, evidence: Evidence): Confidence | undefined {
  if (clock.byConvention?.(evidence)) return 'convention'
  const isDefault = clock.defaults?.test(evidence.defaultSql ?? '') ?? false
  const sign = isDefault ? 'declared' : timeSign(evidence)
  if (!sign || evidence.refers) return undefined
  if (!isDefault && (namedUnit(evidence) ?? clock.unit) !== clock.unit) return undefined
  const counts = countsIn(evidence)
  if (counts.length === 0) {
    if (isDefault) return 'declared'
    const mayCount = sign !== 'hinted' && evidence.affinity !== 'text' && !isOfCoreData(evidence)
    return clock.common && mayCount ? 'possible' : undefined
  }
  if (!isDefault && counts.every((count) => packedDate(String(count)))) return undefined
  const countAt = (moment: bigint): number => Number(moment - clock.epoch) / Number(clock.unit)
  const [least = 0, most = 0] = clock.years.map((year) => countAt(startOfYear(year)))
  if (sign === 'hinted' && share(counts, (count) => count < countAt(SOON)) < ENOUGH)
    return undefined
  const fitting = counts.filter((count) => count >= least && count < most)
  if (fitting.length < counts.length * (sign === 'hinted' ? 1 : ENOUGH)) return undefined
  if (isDefault) return 'declared'
  if (!clock.isShared || !mayBeApple(fitting)) return 'likely'
  return sign === 'hinted' ? undefined : 'possible'
}

function clockFormat(clock: KnownClock): FormatDefinition {
  return {
    title: clock.title,
    family: 'Times',
    detect: (evidence) => detect(clock, evidence),
    learn({ values, affinity }) {
      const isWhole = (value: unknown): boolean => typeof value === 'bigint'
      const whole = values.length > 0 ? values.every(isWhole) : affinity === 'integer'
      // Only the storage class is kept, for a column with no affinity to give new values one.
      return { example: whole ? 0n : values.some((value) => typeof value === 'number') ? 0 : null }
    },
    create: (spec) => counted(clock, spec),
  }
}

const unix = (label: string, unit: bigint, years: Years): KnownClock => ({
  title: `Unix ${label} (since 1970)`,
  label: `Unix ${label}`,
  unit,
  epoch: 0n,
  years,
})

/** Where two clocks fit, the first of them is taken. */
export const CLOCKS = {
  'unix-s': clockFormat({
    ...unix('seconds', s, [1973, 2100]),
    isShared: true,
    defaults: /^(?!.*(1000|1e\d|\|\||978307200)).*(unixepoch\s*\(|'%s')/is,
    common: true,
  }),
  'unix-ms': clockFormat({
    ...unix('ms', ms, [1973, 2100]),
    defaults: /^(?!.*1000.*1000).*(unixepoch\s*\(|'%s').*(\*\s*(1000|1e3)(?!\d)|\|\|.*'%f')/is,
    common: true,
  }),
  'unix-us': clockFormat(unix('µs', µs, [1973, 2100])),
  'unix-ns': clockFormat(unix('ns', ns, [2002, 2100])),
  'apple-s': clockFormat({
    title: 'Apple seconds (since 2001)',
    label: 'Apple seconds',
    unit: s,
    epoch: APPLE,
    years: [2004, 2032],
    isShared: true,
    byConvention: isCoreData,
  }),
  chromium: clockFormat({
    title: 'Chromium µs (since 1601)',
    label: 'Chromium µs',
    unit: µs,
    epoch: WINDOWS,
    years: [1980, 2100],
  }),
  filetime: clockFormat({
    title: 'Windows file time (100 ns since 1601)',
    label: 'Windows file time',
    unit: 100n,
    epoch: WINDOWS,
    years: [1980, 2100],
  }),
  // All of these years are, by Apple's nanoseconds, nine months of 2020 and 2021.
  ticks: clockFormat({
    title: '.NET ticks (100 ns since the year 1)',
    label: '.NET ticks',
    unit: 100n,
    epoch: startOfYear(1),
    years: [1970, 2045],
  }),
  'apple-ns': clockFormat({
    title: 'Apple ns (since 2001)',
    label: 'Apple ns',
    unit: ns,
    epoch: APPLE,
    years: [2007, 2032],
  }),
  julian: clockFormat({
    title: 'Julian days',
    label: 'Julian days',
    unit: d,
    epoch: (-4_881_175n * d) / 2n,
    years: [1850, 2150],
    defaults: /^\(*\s*julianday\s*\([^()]*\)[\s)]*$/i,
  }),
}

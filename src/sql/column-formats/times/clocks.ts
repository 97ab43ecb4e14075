import type { Confidence, Evidence, FormatDefinition } from '../column-format'
import { share } from '../evidence'
import { numberIn } from '../numbers/numeric'
import { counted, startOfYear, type Clock } from './counted'
import { NANOSECONDS } from './nanoseconds'
import { timeSign } from './time-names'

type Years = readonly [first: number, last: number]

interface KnownClock extends Clock {
  readonly title: string
  /** The years in which its times are looked for. */
  readonly years: Years
  /** The numbers that another clock uses as often. A column with no others is not decided. */
  readonly shared?: readonly [least: number, most: number]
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
/** The rest of a column's numbers may be marks, such as the largest integer for "never". */
const ENOUGH = 0.6

/** 0 and -1 stand for "none", and say nothing of the unit. */
export function countsIn(evidence: Evidence): number[] {
  return evidence.values
    .map((value) => Number(numberIn(value, evidence)))
    .filter((count) => count !== 0 && count !== -1)
}

function isCoreData(evidence: Evidence): boolean {
  const { tables, name, declaredType } = evidence
  if (!tables.has('z_primarykey') || !name.startsWith('Z')) return false
  const isTime = /^timestamp$/i.test(declaredType) || name === 'ZTIMESTAMP'
  return isTime && !countsIn(evidence).some(Number.isNaN)
}

function detect(clock: KnownClock, evidence: Evidence): Confidence | undefined {
  if (clock.byConvention?.(evidence)) return 'convention'
  const isDefault = clock.defaults?.test(evidence.defaultSql ?? '') ?? false
  const sign = isDefault ? 'declared' : timeSign(evidence)
  if (!sign || evidence.refers) return undefined
  const counts = countsIn(evidence)
  if (counts.length === 0) {
    if (isDefault) return 'declared'
    return clock.common && sign !== 'hinted' && evidence.affinity !== 'text'
      ? 'possible'
      : undefined
  }
  const [least = 0, most = 0] = clock.years.map(
    (year) => Number(startOfYear(year) - clock.epoch) / Number(clock.unit),
  )
  const fitting = counts.filter((count) => count >= least && count < most)
  if (fitting.length < counts.length * (sign === 'hinted' ? 1 : ENOUGH)) return undefined
  if (isDefault) return 'declared'
  const [low = 0, high = 0] = clock.shared ?? []
  const isShared = share(fitting, (count) => count >= low && count < high) === 1
  if (!isShared) return 'likely'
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
    shared: UNIX_OR_APPLE,
    defaults: /^(?!.*1000).*(unixepoch\s*\(|'%s')/is,
    common: true,
  }),
  'unix-ms': clockFormat({
    ...unix('ms', ms, [1973, 2100]),
    defaults: /(unixepoch\s*\(|'%s').*\*\s*1000(?!\d)/is,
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
    shared: [0, UNIX_OR_APPLE[1]],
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

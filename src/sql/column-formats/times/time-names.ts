import type { Evidence } from '../column-format'
import { wordsOf } from '../evidence'
import { NANOSECONDS } from './nanoseconds'

/** Names run their words together, so `date` and `time` also count at either end of one. */
const TIME_WORD =
  /^(date|time|epoch|expir)|(date|time|stamp|dates|times)$|^(ts|dt|when|since|until|due|born|birthday|deadline|jd|julian(day)?|ticks|utc)$|(created|modified|updated|changed|deleted|accessed|visited|published|added|seen)(at|on)?$/
/** These only look as if they held `date` or `time`. */
const LOOKALIKE = /^(candi|vali|invali|up|man|consoli)dates?$|^(timer|times|timing)$/
/** A time is often named after its event. Such a name counts only where all the values agree. */
const EVENT_WORD =
  /^(start|end|begin|stop|finish|from|to|mod|crt|day|last|first|next|login|visit|access|sync|sent|read|update|creation|birth|dob|unix|exp|iat|nbf)$|\w{3}ed$/
/** A name that has one of these anywhere is that of an amount, or of how long something took. */
const MEASURE =
  /^(no|num|number|size|bytes|length|count|total|sum|amount|by|offset|zone|timezone|tz|age|limit|interval|duration|elapsed|spent|taken|lead|delay|latency|ttl|wait|remaining|cpu|avg|average|speed|timeout|(up|run|life|play|down|over|cpu|wall|idle)time)$/
/** `created_ip` is one of these, and `key_expires` is a time that belongs to one. */
const THING =
  /^(id|ids|uid|key|phone|tel|fax|mobile|hash|checksum|crc|version|ip|ipv|addr|address|account|code|serial|seq|sequence|pos|position)$/
const UNITS = {
  s: /^(secs?|seconds)$/,
  ms: /^(ms|msecs?|millis|milliseconds)$/,
  µs: /^(us|usecs?|micros|microseconds)$/,
  ns: /^(ns|nsecs?|nanos|nanoseconds)$/,
}

type Sign = 'declared' | 'named' | 'hinted' | undefined

const isTimeWord = (word: string): boolean => TIME_WORD.test(word) && !LOOKALIKE.test(word)

function signOf({ name, declaredType }: Evidence): Sign {
  if (/date|timestamp/i.test(declaredType)) return 'declared'
  if (/^(sum|total|count)\(|\)\s*-/i.test(name)) return undefined
  const words = wordsOf(name)
  const last = words.at(-1) ?? ''
  const endsAsTime = words.length > 1 && /^(at|on|date|timestamp)$/.test(last)
  if (endsAsTime || words.join('_') === 'date_taken') return 'named'
  if (last === 'period' || THING.test(last) || words.some((word) => MEASURE.test(word)))
    return undefined
  if (words.some(isTimeWord)) return 'named'
  const isOfThing = words.some((word) => THING.test(word))
  return !isOfThing && words.some((word) => EVENT_WORD.test(word)) ? 'hinted' : undefined
}

/** The unit that a name such as `time_ms` ends with, in nanoseconds. */
export function namedUnit({ name }: Evidence): bigint | undefined {
  const last = wordsOf(name).at(-1) ?? ''
  const unit = (['s', 'ms', 'µs', 'ns'] as const).find((each) => UNITS[each].test(last))
  return unit && NANOSECONDS[unit]
}

/** Whether a column needs no values to be known for times. `cook_time` and `seen` do need them. */
export function surelyHoldsTimes(evidence: Evidence): boolean {
  if (timeSign(evidence) === 'declared') return true
  const words = wordsOf(evidence.name)
  if (words.some((word) => /^(at|date|[acm]time|ts|utc|deadline)$|^expir|stamp$/.test(word)))
    return true
  const others = words.filter((word) => word !== 'time' && word !== 'on')
  return words.length > 1 && others.some((word) => isTimeWord(word) || EVENT_WORD.test(word))
}

// Each format of times asks in turn, before the first rows are drawn.
const signs = new WeakMap<Evidence, Sign>()

/** How surely a column's declared type and its name say that it holds points in time. */
export function timeSign(evidence: Evidence): Sign {
  if (!signs.has(evidence)) signs.set(evidence, signOf(evidence))
  return signs.get(evidence)
}

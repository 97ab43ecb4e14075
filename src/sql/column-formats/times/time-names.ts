import type { Evidence } from '../column-format'
import { wordsOf } from '../evidence'

/** Names run their words together, so `date` and `time` also count at either end of one. */
const TIME_WORD =
  /^(date|time|epoch|expir)|(date|time|stamp|dates|times)$|^(ts|dt|when|since|until|due|born|birthday|deadline|jd|julian(day)?|ticks|utc)$|(created|modified|updated|changed|deleted|accessed|visited|published|added|seen)(at|on)?$/
/** These only look as if they held `date` or `time`. */
const LOOKALIKE = /^(candi|vali|invali|up|man|consoli)dates?$|^(timer|times|timing)$/
/** A time is often named after its event. Such a name counts only where all the values agree. */
const EVENT_WORD =
  /^(start|end|begin|stop|finish|from|to|mod|crt|day|last|first|next|login|visit|access|sync|sent|read|update|creation|birth|dob)$|\w{3}ed$/
const NOT_A_TIME =
  /^(id|ids|uid|key|no|num|number|phone|tel|fax|mobile|size|bytes|length|count|total|sum|amount|by|hash|version|offset|zone|timezone|tz|age|limit|period|interval|duration|elapsed|spent|taken|lead|delay|latency|ttl|wait|remaining|cpu|avg|average|timeout|(up|run|life|play|down|over|cpu|wall|idle)time)$/

type Sign = 'declared' | 'named' | 'hinted' | undefined

function signOf({ name, declaredType }: Evidence): Sign {
  if (/date|timestamp/i.test(declaredType)) return 'declared'
  const words = wordsOf(name)
  const endsAsTime = words.length > 1 && /^(at|on|date|timestamp)$/.test(words.at(-1) ?? '')
  if (endsAsTime) return 'named'
  if (words.some((word) => NOT_A_TIME.test(word))) return undefined
  if (words.some((word) => TIME_WORD.test(word) && !LOOKALIKE.test(word))) return 'named'
  return words.some((word) => EVENT_WORD.test(word)) ? 'hinted' : undefined
}

// Each format of times asks in turn, before the first rows are drawn.
const signs = new WeakMap<Evidence, Sign>()

/** How surely a column's declared type and its name say that it holds points in time. */
export function timeSign(evidence: Evidence): Sign {
  if (!signs.has(evidence)) signs.set(evidence, signOf(evidence))
  return signs.get(evidence)
}

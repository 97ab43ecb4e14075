/** The blocks that Unicode keeps for right-to-left scripts, and the controls of direction. */
const MAY_TURN =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/
/** Each of these can reach past the end of its text, or end an isolation early. */
const REACHING = /[\u2029\u202a-\u202e\u2066-\u2069]/g

/** The `dir` for an element that holds this text alone. Most need none, which spares the browser a scan. */
export function dirFor(text: string): 'auto' | undefined {
  return MAY_TURN.test(text) ? 'auto' : undefined
}

/** The direction that `dir="auto"` gives a text: that of its first letter. */
export function directionOf(text: string): 'ltr' | 'rtl' {
  return MAY_TURN.test(/[\p{L}\u200e\u200f]/u.exec(text)?.[0] ?? '') ? 'rtl' : 'ltr'
}

/** A value as part of a sentence: it keeps its own direction, and reorders nothing around it. */
export function isolated(text: string): string {
  return MAY_TURN.test(text) ? `\u2068${text.replace(REACHING, '')}\u2069` : text
}

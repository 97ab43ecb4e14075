import { CONFIDENCES, type Evidence, type FormatChoice, type FormatSpec } from './column-format'
import { COLUMN_FORMATS, definitionOf, formatOf } from './column-formats'
import { share } from './evidence'
import { countsIn } from './times/clocks'
import { surelyHoldsTimes } from './times/time-names'

/** A format on a column, with what it learns there. */
export function specFor(choice: FormatChoice, evidence: Evidence): FormatSpec {
  return { ...choice, ...definitionOf(choice.name).learn?.(evidence), affinity: evidence.affinity }
}

interface Guess {
  readonly spec: FormatSpec
  /** Nothing was found, so the format is only what such columns mostly have. */
  readonly isFallback: boolean
}

function guess(evidence: Evidence): Guess {
  const detected = Object.entries(COLUMN_FORMATS).flatMap(([name, definition]) => {
    const confidence = definition.detect?.(evidence)
    return confidence ? [{ name, confidence }] : []
  })
  const { name, confidence } = detected.reduce((best, next) =>
    CONFIDENCES.indexOf(next.confidence) < CONFIDENCES.indexOf(best.confidence) ? next : best,
  )
  const spec = specFor({ name }, evidence)
  if (confidence !== 'fallback') {
    return { spec: { ...spec, guessed: confidence === 'likely' }, isFallback: false }
  }
  const offers = detected.filter((each) => each.confidence === 'possible').map((each) => each.name)
  const isUndecided = offers.length > 0 && !isTime(name)
  return { spec: isUndecided ? { ...spec, offers } : spec, isFallback: true }
}

function isTime(name: string): boolean {
  return definitionOf(name).family === 'Times'
}

/** A column of times that has none yet stores them as its table's others of its type do. */
function likeSiblings(
  evidence: Evidence,
  all: readonly Evidence[],
  guesses: readonly Guess[],
): FormatSpec | undefined {
  const siblings = guesses.filter(
    ({ spec, isFallback }, index) =>
      !isFallback && isTime(spec.name) && all[index]?.declaredType === evidence.declaredType,
  )
  const agreed = new Set(siblings.map(({ spec }) => spec.name)).size === 1
  return agreed ? siblings[0]?.spec : undefined
}

/** An edit or two does not take a format from its column, while it suits half of the values. */
function stillSuits(spec: FormatSpec, { values, affinity }: Evidence): boolean {
  const { show } = formatOf(spec)
  if (spec.affinity !== affinity || definitionOf(spec.name).showsStored) return false
  return values.length === 0 || share(values, (value) => show?.(value)) >= 0.5
}

/** The formats of a table's columns. `before` has the format that each had until now. */
export function guessFormats(
  columns: readonly Evidence[],
  before: readonly (FormatSpec | undefined)[] = [],
): FormatSpec[] {
  const guesses = columns.map(guess)
  return columns.map((evidence, index) => {
    const { spec, isFallback } = guesses[index] ?? guess(evidence)
    if (!isFallback) return spec
    const former = before[index]
    if (former && stillSuits(former, evidence)) return former
    const awaitsTimes = (spec.offers || isTime(spec.name)) && countsIn(evidence).length === 0
    const isSure = isTime(spec.name) || surelyHoldsTimes(evidence)
    return (awaitsTimes && isSure && likeSiblings(evidence, columns, guesses)) || spec
  })
}

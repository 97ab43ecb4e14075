import { applyAffinity } from '../affinity'
import { valueText, type Value } from '../value'
import type { FormatDefinition } from './column-format'
import { isNumber } from './evidence'
import { misfit, parseInput, quoted } from './parse-input'

/** The start of one listed word is enough. */
function completed(text: string, choices: readonly Value[]): string {
  const words = choices.filter((word) => typeof word === 'string')
  if (words.includes(text)) return text
  const starting = words.filter((word) => word.toLowerCase().startsWith(text.toLowerCase()))
  const whole = starting.find((word) => word.length === text.length)
  return whole ?? (starting.length === 1 ? starting[0] : undefined) ?? text
}

/** The values that a CHECK lists. Refusing any other is for the database, since a CHECK can be off. */
export const choice: FormatDefinition = {
  title: 'One of the values that its CHECK lists',
  family: 'Text',
  showsStored: true,
  detect: ({ allowed }) => (allowed ? 'declared' : undefined),
  learn: ({ allowed = [], affinity }) => ({
    values: allowed.map((value) =>
      affinity === 'blob' ? value : applyAffinity(valueText(value), affinity),
    ),
  }),
  create: ({ values: choices = [], affinity }) => ({
    label: 'list',
    editor: () => ({ kind: 'choice', choices, closed: choices.length > 0 }),
    parse(text, like) {
      const value = parseInput(completed(text, choices), affinity, like)
      const isOddText = typeof value === 'string' && choices.length > 0 && choices.every(isNumber)
      return isOddText ? misfit(`${quoted(text)} is not a number.`, text, affinity) : value
    },
  }),
}

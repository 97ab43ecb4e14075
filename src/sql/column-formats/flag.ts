import { sql } from '../build'
import { sameCell, type Cell, type Value } from '../value'
import type { FormatDefinition } from './column-format'
import { misfit, parseInput, quoted } from './parse-input'

type Pair = readonly [on: Value, off: Value]

const NAME = /^(is|has|can)(_|[A-Z])|^(Is|Has|Can)[A-Z]/
const WORD = /^(active|enabled|disabled|deleted|done|archived|published|visible|discontinued)$/i
const NUMBERS: Pair = [1n, 0n]
/** As Access and Visual Basic store a flag. Only a type can say so, since -1 may as well be "unknown". */
const MINUS_ONE: Pair = [-1n, 0n]
const PAIRS: readonly Pair[] = [
  NUMBERS,
  ['1', '0'],
  ['Y', 'N'],
  ['y', 'n'],
  ['t', 'f'],
  ['true', 'false'],
  ['TRUE', 'FALSE'],
  ['yes', 'no'],
  ['T', 'F'],
  ['True', 'False'],
  ['Yes', 'No'],
  ['YES', 'NO'],
  MINUS_ONE,
]

function pairOf(values: readonly Cell[]): Pair | undefined {
  return PAIRS.find((pair) => values.every((value) => pair.some((flag) => sameCell(flag, value))))
}

function stateOf(text: string): boolean | undefined {
  if (/^(1|y|yes|t|true|on)$/i.test(text.trim())) return true
  return /^(0|n|no|f|false|off)$/i.test(text.trim()) ? false : undefined
}

export const flag: FormatDefinition = {
  title: 'Yes or no',
  family: 'Text',
  showsStored: true,
  detect({ name, declaredType, affinity, allowed, values }) {
    const pair = pairOf(allowed ?? values)
    const isDeclared = /^bool|^bit$/i.test(declaredType)
    if (!pair || (pair === MINUS_ONE && !isDeclared)) return undefined
    if (allowed) return allowed.length === 2 ? 'declared' : undefined
    if (isDeclared) return 'declared'
    const isKnown = values.length > 0 || affinity === 'integer'
    return isKnown && (NAME.test(name) || WORD.test(name)) ? 'likely' : undefined
  },
  learn: ({ allowed, values, affinity }) => ({
    values: pairOf(allowed ?? (affinity === 'text' && values.length === 0 ? ['1'] : values)),
  }),
  create({ values: [on = null, off = null] = NUMBERS, affinity }) {
    return {
      label: 'yes or no',
      editor: () => ({ kind: 'checkbox', on, off }),
      parse(text, like) {
        const state = stateOf(text)
        if (state !== undefined) return state ? on : off
        const value = parseInput(text, affinity, like)
        const isOddText = typeof value === 'string' && typeof on !== 'string'
        return isOddText ? misfit(`${quoted(text)} is neither yes nor no.`, text, affinity) : value
      },
      filter(stored, [[operator, operand] = ['=', '']]) {
        const state = operator === '~' || operator === '=' ? stateOf(operand) : undefined
        return state === undefined ? undefined : sql`${stored} = ${state ? on : off}`
      },
    }
  },
}

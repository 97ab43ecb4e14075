import { RegExpParser, type AST } from '@eslint-community/regexpp'
import { CharacterSet } from './character-set'

/** A part of a pattern, with the flags that hold there built in. */
export type Part =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  /** In the order of matching, which is from right to left in a lookbehind. */
  | { readonly kind: 'sequence'; readonly parts: readonly Part[] }
  | { readonly kind: 'choice'; readonly parts: readonly Part[] }
  | Repeat
  /** Only a group that a backreference names. Its id is its place in the source. */
  | { readonly kind: 'group'; readonly id: number; readonly body: Part }
  | { readonly kind: 'backreference'; readonly ids: readonly number[]; readonly anyCase: boolean }
  | {
      readonly kind: 'look'
      readonly behind: boolean
      readonly negate: boolean
      readonly body: Part
    }
  /** `^`, `$`, `\b` or `\B`, as a sticky expression. */
  | { readonly kind: 'anchor'; readonly regexp: RegExp; readonly startOfText: boolean }

export interface Repeat {
  readonly kind: 'repeat'
  readonly body: Part
  readonly min: number
  readonly max: number
  readonly greedy: boolean
  /** The ids of the groups in the body, which each round forgets. */
  readonly groups: readonly number[]
}

interface Context {
  readonly flags: string
  readonly backward: boolean
  /** Gathers the ids of the groups. */
  readonly groups: number[]
}

const MAX_PREFIX = 8
const MODIFIERS = { ignoreCase: 'i', multiline: 'm', dotAll: 's' } as const

function modified(flags: string, modifiers: AST.Modifiers | null): string {
  for (const [name, flag] of Object.entries(MODIFIERS) as [keyof typeof MODIFIERS, string][]) {
    if (modifiers?.add[name] && !flags.includes(flag)) flags += flag
    if (modifiers?.remove?.[name]) flags = flags.replace(flag, '')
  }
  return flags
}

function isCommon(node: AST.Node): boolean {
  if (node.type === 'Character') return node.value < 128
  if (node.type === 'CharacterClassRange') return isCommon(node.max)
  if (node.type === 'CharacterClass') return !node.negate && node.elements.every(isCommon)
  return (
    node.type === 'CharacterSet' && node.kind !== 'any' && node.kind !== 'property' && !node.negate
  )
}

function characterOf(node: AST.Element, flags: string): Part {
  // A character's own spelling, such as the octal `\1`, can mean something else outside its pattern.
  const hex = node.type === 'Character' ? node.value.toString(16).padStart(4, '0') : undefined
  const source = hex === undefined ? node.raw : flags.includes('u') ? `\\u{${hex}}` : `\\u${hex}`
  return { kind: 'character', set: CharacterSet.of(source, flags.replace('m', ''), isCommon(node)) }
}

function joined(kind: 'sequence' | 'choice', parts: Part[]): Part {
  return parts.length === 1 && parts[0] ? parts[0] : { kind, parts }
}

function choiceOf({ alternatives }: { alternatives: AST.Alternative[] }, context: Context): Part {
  const options = alternatives.map(({ elements }) => {
    const parts = elements.map((element) => partOf(element, context))
    return joined('sequence', context.backward ? parts.reverse() : parts)
  })
  return joined('choice', options)
}

function assertionOf(node: AST.Assertion, context: Context): Part {
  if (node.kind === 'lookahead' || node.kind === 'lookbehind') {
    const behind = node.kind === 'lookbehind'
    const body = choiceOf(node, { ...context, backward: behind })
    return { kind: 'look', behind, negate: node.negate, body }
  }
  const startOfText = node.kind === 'start' && !context.flags.includes('m')
  return { kind: 'anchor', regexp: new RegExp(node.raw, `${context.flags}y`), startOfText }
}

function partOf(node: AST.Element, context: Context): Part {
  switch (node.type) {
    case 'Assertion':
      return assertionOf(node, context)
    case 'Group':
      return choiceOf(node, { ...context, flags: modified(context.flags, node.modifiers) })
    case 'CapturingGroup':
      if (node.references.length === 0) return choiceOf(node, context)
      context.groups.push(node.start)
      return { kind: 'group', id: node.start, body: choiceOf(node, context) }
    case 'Backreference': {
      const ids = [node.resolved].flat().map(({ start }) => start)
      return { kind: 'backreference', ids, anyCase: context.flags.includes('i') }
    }
    case 'Quantifier': {
      const { min, max, greedy, element } = node
      const before = context.groups.length
      const body = partOf(element, context)
      return { kind: 'repeat', body, min, max, greedy, groups: context.groups.slice(before) }
    }
    default:
      return characterOf(node, context.flags)
  }
}

export function parsePattern({ source, flags, unicode }: RegExp): Part {
  const pattern = new RegExpParser().parsePattern(source, 0, source.length, { unicode })
  return choiceOf(pattern, { flags, backward: false, groups: [] })
}

/** Finds the few characters that every match begins with, where there are any. */
export function prefixOf(pattern: Part): RegExp | undefined {
  const sets: CharacterSet[] = []
  for (const part of pattern.kind === 'sequence' ? pattern.parts.slice(0, MAX_PREFIX) : []) {
    if (part.kind !== 'character' || part.set.flags !== (sets[0] ?? part.set).flags) break
    sets.push(part.set)
  }
  return sets[0] && new RegExp(sets.map(({ source }) => source).join(''), `${sets[0].flags}g`)
}

/** Whether it can match nowhere but at the start of the text. */
export function isAnchored(part: Part): boolean {
  if (part.kind === 'sequence') return part.parts[0] !== undefined && isAnchored(part.parts[0])
  if (part.kind === 'choice') return part.parts.every(isAnchored)
  if (part.kind === 'group') return isAnchored(part.body)
  return part.kind === 'anchor' && part.startOfText
}

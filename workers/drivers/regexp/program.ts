import type { Part, Repeat } from './pattern'

type Of<Kind> = Extract<Part, { kind: Kind }>

/** One step of a match. `next` and the other targets are places in the program. */
export type Instruction = { readonly next: number; readonly backward: boolean } & (
  | { readonly op: 'match' }
  | { readonly op: 'character'; readonly part: Of<'character'> }
  /** A greedy repeat of one character. Backtracking comes to `giveBack`. */
  | ({ readonly op: 'run'; readonly part: Of<'character'>; readonly giveBack: number } & Bounds)
  | { readonly op: 'give back' }
  | { readonly op: 'fork'; readonly other: number }
  | { readonly op: 'anchor'; readonly part: Of<'anchor'> }
  | { readonly op: 'look'; readonly part: Of<'look'>; readonly body: number }
  /** A group has three registers: where it was entered, and the two ends of its capture. */
  | { readonly op: 'open' | 'close'; readonly register: number }
  | { readonly op: 'backreference'; readonly groups: readonly number[]; readonly anyCase: boolean }
  /** A repeat has two: its rounds so far, and where the latest began. */
  | { readonly op: 'begin'; readonly register: number }
  | {
      readonly op: 'loop'
      readonly register: number
      readonly part: Repeat
      readonly round: number
    }
  | { readonly op: 'round'; readonly register: number; readonly groups: readonly number[] }
  | { readonly op: 'count'; readonly register: number; readonly part: Repeat }
)

type Bounds = Pick<Repeat, 'min' | 'max'>

const MATCH = 0

/** A pattern as instructions for the backtracker. */
export class Program {
  readonly instructions: Instruction[] = [{ op: 'match', next: MATCH, backward: false }]
  readonly entry: number
  registers = 0
  private readonly groups = new Map<number, number>()

  constructor(pattern: Part) {
    this.entry = this.compile(pattern, MATCH, false)
  }

  private add(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1
  }

  private reserve(registers: number): number {
    return (this.registers += registers) - registers
  }

  private registerOf(group: number): number {
    const register = this.groups.get(group) ?? this.reserve(3)
    this.groups.set(group, register)
    return register
  }

  /** Gives the place at which the part begins. */
  private compile(part: Part, next: number, backward: boolean): number {
    switch (part.kind) {
      case 'character':
        return this.add({ op: 'character', next, backward, part })
      case 'anchor':
        return this.add({ op: 'anchor', next, backward, part })
      case 'sequence':
        return part.parts.reduceRight((rest, each) => this.compile(each, rest, backward), next)
      case 'choice':
        return part.parts
          .map((each) => this.compile(each, next, backward))
          .reduceRight((other, first) => this.add({ op: 'fork', next: first, backward, other }))
      case 'look': {
        const body = this.compile(part.body, MATCH, part.behind)
        return this.add({ op: 'look', next, backward, part, body })
      }
      case 'group': {
        const register = this.registerOf(part.id)
        const close = this.add({ op: 'close', next, backward, register })
        const body = this.compile(part.body, close, backward)
        return this.add({ op: 'open', next: body, backward, register })
      }
      case 'backreference': {
        const groups = part.ids.map((id) => this.registerOf(id))
        return this.add({ op: 'backreference', next, backward, groups, anyCase: part.anyCase })
      }
      case 'repeat':
        return this.compileRepeat(part, next, backward)
    }
  }

  private compileRepeat(part: Repeat, next: number, backward: boolean): number {
    const { body, min, max } = part
    if (body.kind === 'character' && part.greedy) {
      const giveBack = this.add({ op: 'give back', next, backward })
      return this.add({ op: 'run', next, backward, part: body, giveBack, min, max })
    }
    const register = this.reserve(2)
    // The body leads back to the loop, so the loop's place is taken before it can be filled in.
    const loop = this.add({ op: 'match', next, backward })
    const count = this.add({ op: 'count', next: loop, backward, register, part })
    const groups = part.groups.map((id) => this.registerOf(id))
    const first = this.compile(body, count, backward)
    const round = this.add({ op: 'round', next: first, backward, register, groups })
    this.instructions[loop] = { op: 'loop', next, backward, register, part, round }
    return this.add({ op: 'begin', next: loop, backward, register })
  }
}

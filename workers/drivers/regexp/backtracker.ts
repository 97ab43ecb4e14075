import type { CharacterSet } from './character-set'
import { isAnchored, prefixOf, type Part } from './pattern'
import { Program, type Instruction } from './program'

/** Hears of the work that a match does, and throws to stop it. */
export type Spend = (steps: number) => void

const FAIL = -1
const UNSET = -1
const STEPS_AT_A_TIME = 10_000
/** An entry of the trail: a place to go back to or a register to restore, and two numbers for it. */
const ENTRY = 3
const FIRST_TRAIL = ENTRY * 64
const MAX_TRAIL = ENTRY * 2 ** 24

/** Matches as the browser's RegExp does, more slowly, but can be stopped at any step. */
export class Backtracker {
  private readonly program: Program
  private readonly anchored: boolean
  private readonly prefix?: RegExp
  private readonly sameLetter: RegExp
  private readonly registers: Int32Array
  private trail = new Int32Array(FIRST_TRAIL)
  private top = 0
  private text = ''
  private steps = 0

  constructor(
    pattern: Part,
    private readonly unicode: boolean,
    private readonly spend: Spend,
  ) {
    this.program = new Program(pattern)
    this.anchored = isAnchored(pattern)
    this.prefix = prefixOf(pattern)
    this.sameLetter = unicode ? /^(.)-\1$/isu : /^(.)-\1$/is
    this.registers = new Int32Array(this.program.registers)
  }

  test(text: string): boolean {
    this.text = text
    this.top = 0
    this.registers.fill(UNSET)
    try {
      for (let at = this.nextStart(0); at !== FAIL;) {
        if (this.run(this.program.entry, at)) return true
        if (this.anchored || at >= text.length) break
        at = this.nextStart(at + width(this.codeAt(at, false)))
      }
      return false
    } finally {
      this.text = ''
      if (this.trail.length > FIRST_TRAIL * 64) this.trail = new Int32Array(FIRST_TRAIL)
    }
  }

  private nextStart(from: number): number {
    const { prefix, text } = this
    if (!prefix) return from
    prefix.lastIndex = from
    const found = prefix.exec(text)?.index
    this.steps += (found ?? text.length) - from
    return found ?? FAIL
  }

  /** A failure leaves the trail and the registers as it found them. */
  private run(place: number, at: number): boolean {
    const { registers, top: base } = this
    const { instructions } = this.program
    /** How far the `run` that is being given back may shrink. */
    let floor = 0
    for (;;) {
      if (++this.steps > STEPS_AT_A_TIME) {
        const { steps } = this
        this.steps = 0
        this.spend(steps)
      }
      const step = instructions[place] as Instruction
      const here = place
      place = step.next
      switch (step.op) {
        case 'character':
          at = this.take(step.part.set, at, step.backward, 1, 1)
          break
        case 'run':
          floor = at = this.take(step.part.set, at, step.backward, step.min, step.min)
          if (at !== FAIL) at = this.take(step.part.set, at, step.backward, 0, step.max - step.min)
          if (at !== floor) this.push(step.giveBack, at, floor)
          break
        case 'give back':
          at = this.giveBack(step, at, floor)
          if (at !== floor) this.push(here, at, floor)
          break
        case 'fork':
          this.push(step.other, at, 0)
          break
        case 'match':
          return true
        case 'anchor':
          step.part.regexp.lastIndex = at
          if (!step.part.regexp.test(this.text)) at = FAIL
          break
        case 'look':
          if (this.look(step.body, at) === step.part.negate) at = FAIL
          break
        case 'open':
          this.set(step.register, at)
          break
        case 'close':
          this.set(step.register + 1, registers[step.register] as number)
          this.set(step.register + 2, at)
          break
        case 'backreference':
          at = this.takeCapture(step, at)
          break
        case 'begin':
          this.set(step.register, 0)
          break
        case 'loop': {
          const rounds = registers[step.register] as number
          if (rounds < step.part.min) place = step.round
          else if (rounds < step.part.max) {
            this.push(step.part.greedy ? step.next : step.round, at, 0)
            if (step.part.greedy) place = step.round
          }
          break
        }
        case 'round':
          this.set(step.register + 1, at)
          for (const group of step.groups) this.set(group + 2, UNSET)
          break
        case 'count': {
          const rounds = registers[step.register] as number
          // A round that is not owed must match something.
          if (rounds >= step.part.min && at === registers[step.register + 1]) at = FAIL
          else this.set(step.register, rounds + 1)
        }
      }
      while (at === FAIL) {
        if (this.top === base) return false
        const { trail } = this
        const top = (this.top -= ENTRY)
        place = trail[top] as number
        if (place < 0) registers[~place] = trail[top + 1] as number
        else at = trail[top + 1] as number
        floor = trail[top + 2] as number
      }
    }
  }

  /** A lookaround is never entered again, so only what it did to the registers stays on the trail. */
  private look(body: number, at: number): boolean {
    let kept = this.top
    if (!this.run(body, at)) return false
    const { trail } = this
    for (let entry = kept; entry < this.top; entry += ENTRY) {
      if ((trail[entry] as number) >= 0) continue
      trail.copyWithin(kept, entry, entry + ENTRY)
      kept += ENTRY
    }
    this.top = kept
    return true
  }

  /** Shortens a run by a character, and by any more at which what follows is sure to fail. */
  private giveBack({ next, backward }: Instruction, from: number, floor: number): number {
    if (backward) return from + width(this.codeAt(from, false))
    const after = this.program.instructions[next] as Instruction
    const at =
      after.op === 'character' ? after.part.set.skipOthersBack(this.text, from, floor + 1) : from
    this.steps += from - at
    return at - width(this.codeAt(at, true))
  }

  /** Moves past `min` to `max` characters of the set. */
  private take(set: CharacterSet, at: number, backward: boolean, min: number, max: number): number {
    const { text } = this
    let taken = backward ? 0 : set.skipMembers(text, at, Math.min(text.length, at + max)) - at
    for (at += taken; taken < max; taken++) {
      const code = this.codeAt(at, backward)
      if (code === FAIL || !set.has(code)) break
      at += backward ? -width(code) : width(code)
    }
    this.steps += taken
    return taken < min ? FAIL : at
  }

  private takeCapture(step: Extract<Instruction, { op: 'backreference' }>, at: number): number {
    const { registers } = this
    const { backward, anyCase } = step
    const group = step.groups.find((each) => registers[each + 2] !== UNSET)
    if (group === undefined) return at
    const [a, b] = [registers[group + 1] as number, registers[group + 2] as number]
    const direction = backward ? -1 : 1
    let from = backward ? Math.max(a, b) : Math.min(a, b)
    for (let left = Math.abs(b - a); left > 0; this.steps++) {
      const [wanted, found] = [this.codeAt(from, backward), this.codeAt(at, backward)]
      if (found !== wanted && !(anyCase && this.foldsAlike(wanted, found))) return FAIL
      from += direction * width(wanted)
      at += direction * width(found)
      left -= width(wanted)
    }
    return at
  }

  private foldsAlike(a: number, b: number): boolean {
    return b !== FAIL && this.sameLetter.test(String.fromCodePoint(a, 0x2d, b))
  }

  /** The character after the position, or before it. */
  private codeAt(at: number, backward: boolean): number {
    const { text, unicode } = this
    if (backward) {
      if (at === 0) return FAIL
      const pair = unicode && at > 1 ? (text.codePointAt(at - 2) as number) : 0
      return width(pair) === 2 ? pair : text.charCodeAt(at - 1)
    }
    if (at >= text.length) return FAIL
    const unit = text.charCodeAt(at)
    return unicode && unit >= 0xd800 ? (text.codePointAt(at) as number) : unit
  }

  private set(register: number, value: number): void {
    this.push(~register, this.registers[register] as number, 0)
    this.registers[register] = value
  }

  private push(place: number, a: number, b: number): void {
    if (this.top === this.trail.length) {
      if (this.top >= MAX_TRAIL) throw new Error('The regular expression needs too much memory.')
      const longer = new Int32Array(this.top * 2)
      longer.set(this.trail)
      this.trail = longer
    }
    const { trail, top } = this
    trail[top] = place
    trail[top + 1] = a
    trail[top + 2] = b
    this.top += ENTRY
  }
}

/** In UTF-16 units. */
function width(code: number): number {
  return code > 0xffff ? 2 : 1
}

import { Backtracker, type Spend } from './backtracker'
import { isAnchored, parsePattern, type Part } from './pattern'
import { worstCase } from './worst-case'

const IGNORE_CASE = '(?i)'
/** The most that one call of the browser's RegExp may take, since nothing can stop it. */
const MAX_NATIVE_STEPS = 2 ** 27

type Test = (text: string) => boolean

function compile(pattern: string): RegExp {
  const flags = pattern.startsWith(IGNORE_CASE) ? 'i' : ''
  const source = flags ? pattern.slice(IGNORE_CASE.length) : pattern
  try {
    return new RegExp(source, `${flags}u`)
  } catch {
    // Unicode mode refuses needless escapes such as `\-`, which people do write.
    return new RegExp(source, flags)
  }
}

/** A search starts anywhere, so a leading `.*` changes nothing but the cost. */
function withoutLeadingWildcard(regexp: RegExp): RegExp {
  const source = regexp.source.replace(/^\.\*\??/, '')
  return source === regexp.source ? regexp : new RegExp(source, regexp.flags)
}

/**
 * A pattern of `REGEXP`, whose search can be stopped. The browser's RegExp gets as much of a text as
 * it is sure to finish quickly, and the backtracker gets a text where even one position is too much.
 */
export class Matcher {
  private readonly regexp: RegExp
  private readonly pattern: Part
  /** By the number of bits in a text's length. */
  private readonly tests: Test[] = []
  private backtracker?: Backtracker

  constructor(
    pattern: string,
    private readonly spend: Spend,
  ) {
    this.regexp = withoutLeadingWildcard(compile(pattern))
    this.pattern = parsePattern(this.regexp)
  }

  test(text: string): boolean {
    const bits = 32 - Math.clz32(text.length)
    return (this.tests[bits] ??= this.testFor(2 ** bits))(text)
  }

  private testFor(length: number): Test {
    const { regexp, pattern, spend } = this
    const each = worstCase(pattern, length)
    const all = isAnchored(pattern) ? each + length : each * length
    if (all <= MAX_NATIVE_STEPS) {
      return (text) => {
        spend(all)
        return regexp.test(text)
      }
    }
    if (each <= MAX_NATIVE_STEPS) return this.inStretches(Math.floor(MAX_NATIVE_STEPS / each))
    const backtracker = (this.backtracker ??= new Backtracker(pattern, regexp.unicode, spend))
    return (text) => backtracker.test(text)
  }

  /** Tries so many positions in each call. */
  private inStretches(positions: number): Test {
    const { source, flags, unicode } = this.regexp
    const stretch = new RegExp(`[^]{0,${positions - 1}}?(?:${source})`, `${flags}y`)
    return (text) => {
      for (let at = 0; at <= text.length; at += positions) {
        this.spend(MAX_NATIVE_STEPS)
        const splitsPair = unicode && (text.codePointAt(at - 1) ?? 0) > 0xffff
        stretch.lastIndex = splitsPair ? at + 1 : at
        if (stretch.test(text)) return true
      }
      return false
    }
  }
}

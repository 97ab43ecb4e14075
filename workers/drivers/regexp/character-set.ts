const ASCII = Array.from({ length: 128 }, (_, code) => code)
const WIDE_SPACES = [0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000, 0xfeff].concat(
  Array.from({ length: 11 }, (_, index) => 0x2000 + index),
)
/** The long s and the kelvin sign, which equal ASCII letters where case is ignored. */
const FOLDING_TO_ASCII = [0x17f, 0x212a]
/** All that ASCII characters, `\d`, `\w` and `\s` can match. */
const COMMON = [...ASCII, ...WIDE_SPACES, ...FOLDING_TO_ASCII]

const MAX_CACHED = 2000
const UNKNOWN = 0
const OUT = 1
const IN = 2

/** The characters that one atom of a pattern matches. The browser decides, once for each. */
export class CharacterSet {
  private static readonly cache = new Map<string, CharacterSet>()
  private readonly regexp: RegExp
  private readonly latin = new Uint8Array(256)
  private readonly others = new Map<number, boolean>()
  private knownMask?: bigint

  private constructor(
    readonly source: string,
    readonly flags: string,
    private readonly onlyCommon: boolean,
  ) {
    this.regexp = new RegExp(`^${source}$`, flags)
  }

  /** `onlyCommon` says that it is made of ASCII characters, `\d`, `\w` and `\s` alone. */
  static of(source: string, flags: string, onlyCommon: boolean): CharacterSet {
    const { cache } = CharacterSet
    const key = `${flags}/${source}`
    let set = cache.get(key)
    if (set) return set
    if (cache.size >= MAX_CACHED) cache.clear()
    cache.set(key, (set = new CharacterSet(source, flags, onlyCommon)))
    return set
  }

  /** Two sets whose masks share no bit share no character. One bit stands for all uncommon ones. */
  get mask(): bigint {
    return (this.knownMask ??= COMMON.reduce(
      (mask, code) => (mask << 1n) | BigInt(this.has(code)),
      BigInt(!this.onlyCommon),
    ))
  }

  has(code: number): boolean {
    if (code < 256) {
      if (this.latin[code] === UNKNOWN) this.latin[code] = this.ask(code) ? IN : OUT
      return this.latin[code] === IN
    }
    let known = this.others.get(code)
    if (known === undefined) this.others.set(code, (known = this.ask(code)))
    return known
  }

  /** Moves on, to `limit` at most, over Latin-1 characters that are known to be in the set. */
  skipMembers(text: string, at: number, limit: number): number {
    const { latin } = this
    while (at < limit && latin[text.charCodeAt(at)] === IN) at++
    return at
  }

  /** Moves back, to `limit` at most, over Latin-1 characters that are known not to be. */
  skipOthersBack(text: string, at: number, limit: number): number {
    const { latin } = this
    while (at > limit && latin[text.charCodeAt(at - 1)] === OUT) at--
    return at
  }

  private ask(code: number): boolean {
    return this.regexp.test(String.fromCodePoint(code))
  }
}

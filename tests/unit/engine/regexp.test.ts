import { describe, expect, it } from 'vitest'
import { DRIVER_NAMES } from '@/sql/drivers'
import { Backtracker } from '@workers/drivers/regexp/backtracker'
import { Matcher } from '@workers/drivers/regexp/matcher'
import { parsePattern } from '@workers/drivers/regexp/pattern'
import { worstCase } from '@workers/drivers/regexp/worst-case'
import { openTest, TestEngine } from '../../support/engine'
import { scaled, seeded } from '../faults/seeded'

const ATOMS = String.raw`a a a b b c A . [ab] [^a] \w \W \s \d \1 \1 \2 \k<n> \- é \p{Lu} 🙂 k \u017f [] [^] \n`
const ANCHORS = String.raw`^ $ \b \B`.split(' ')
const OPENINGS = '( ( ( (?: (?<n> (?= (?! (?<= (?<!'.split(' ')
const QUANTIFIERS = '* * + + ? *? +? ?? {2} {0,2} {1,} {2,3}? {0}'.split(' ')
const LETTERS = [...'aaaaabbbcAB 1-éÉkſK\n', '🙂', '\udc80']

function generator(seed: string) {
  const random = seeded(seed)
  const pick = (from: readonly string[]) => from[random(from.length)] as string
  const some = (most: number, make: () => string) => Array.from({ length: random(most + 1) }, make)
  const term = (depth: number): string => {
    if (random(10) === 0) return pick(ANCHORS)
    const nested = depth > 0 && random(3) === 0
    const atom = nested ? `${pick(OPENINGS)}${choice(depth - 1)})` : pick(ATOMS.split(' '))
    return random(5) < 2 ? atom + pick(QUANTIFIERS) : atom
  }
  const choice = (depth: number): string =>
    some(4, () => term(depth)).join('') + (random(4) === 0 ? `|${choice(depth)}` : '')
  const regexp = (): RegExp => {
    try {
      return new RegExp(random(2) ? `^(?:${choice(2)})$` : choice(3), pick(['u', 'iu', '', 'i']))
    } catch {
      return regexp()
    }
  }
  return { regexp, text: () => some(7, () => pick(LETTERS)).join('') }
}

/** Tries each position that the standard names. V8's own search also tries those within a pair. */
function standardTest({ source, flags, unicode }: RegExp, text: string) {
  const sticky = new RegExp(source, `${flags}y`)
  let at = 0
  return [...(unicode ? text : text.split('')), ''].some(({ length }) => {
    sticky.lastIndex = (at += length) - length
    return sticky.test(text)
  })
}

const backtracker = (regexp: RegExp, spend = (_: number) => {}) =>
  new Backtracker(parsePattern(regexp), regexp.unicode, spend)

describe('the backtracker', () => {
  it('agrees with RegExp on random patterns', () => {
    const make = generator('agreement')
    let matches = 0
    const cases = scaled(3000)
    for (let n = 0; n < cases; n++) {
      const regexp = make.regexp()
      const ours = backtracker(regexp)
      const texts = Array.from({ length: 20 }, make.text)
      const wrong = texts.filter((text) => ours.test(text) !== standardTest(regexp, text))
      if (wrong.length > 0) expect.fail(`${regexp} differs on ${JSON.stringify(wrong)}`)
      matches += texts.filter((text) => regexp.test(text)).length
    }
    expect(matches / (cases * 20)).toBeGreaterThan(0.2)
    expect(matches / (cases * 20)).toBeLessThan(0.8)
  })

  it.each([
    [/^(?:(a)|b)*\1$/u, ['ab', 'aba', 'baa', 'ba']],
    [/^(?=(a+))a*b\1$/u, ['aaba', 'aabaa']],
    // eslint-disable-next-line no-useless-backreference
    [/^(?!(a)b)\1a/u, ['ab', 'ac']],
    [/(?<=\1-(\w+))$/u, ['ab-ab', 'b-ab']],
    [/^(.+)\1$/iu, ['σς', 'kK', 'ßẞ', '𐐀𐐨', 'ab']],
    [/^(.+)\1$/i, ['σς', 'kK', 'ßẞ', '𐐀𐐨']],
    [/^(a*)*\1b$/u, ['aab', 'b', 'aa']],
    [new RegExp('^\\1\\8\\c{]$'), ['\u00018\\c{]', '18c{]']],
  ])('agrees with %s where engines tend to differ', (regexp, texts) => {
    const ours = backtracker(regexp)
    expect(texts.map((text) => ours.test(text))).toEqual(texts.map((text) => regexp.test(text)))
  })

  it('follows the flags of a group, which RegExp has in newer browsers', () => {
    const source = '^a(?i:b(?-i:c))(?s:.)(?m:$\\n^)d$'
    const ours = backtracker({ source, flags: 'u', unicode: true } as RegExp)
    const texts = ['aBc\n\nd', 'ABc\n\nd', 'aBC\n\nd']
    expect(texts.map((text) => ours.test(text))).toEqual([true, false, false])
  })
})

describe('the worst case of a pattern', () => {
  const stepsOf = (source: string, length: number) =>
    worstCase(parsePattern(new RegExp(source, 'iu')), length)

  it('is never less than what the backtracker takes, in its own smaller steps', () => {
    const make = generator('bound')
    for (let n = 0; n < scaled(1500); n++) {
      const regexp = new RegExp(`^(?:${make.regexp().source})!`.replaceAll('\\-', '-'), 'i')
      const text = (make.text().slice(0, 2) || 'a').repeat(300)
      const bound = worstCase(parsePattern(regexp), text.length)
      if (bound > 1e6) continue
      let steps = 0
      backtracker(regexp, (more) => {
        if ((steps += more) > 8 * bound + 10_000) expect.fail(`${regexp} passed ${bound} steps`)
      }).test(text)
    }
  })

  it.each([
    String.raw`^[\w.+-]+@[\w-]+(\.[\w-]+)+$`,
    String.raw`^(\d{1,3}\.){3}\d{1,3}$`,
    String.raw`^(\p{L}+\s)+\d+$`,
    String.raw`^(?=.*\d)(?=.*[a-z]).{8,}$`,
    String.raw`\b(\w+)\s+\1\b`,
    String.raw`"([^"\\]|\\.)*"`,
    String.raw`^https?://.*\.(com|org|net)/`,
  ])('is small for %s', (source) => expect(stepsOf(source, 128)).toBeLessThan(2 ** 27))

  it.each([
    '(a+)+$',
    '(a|aa)+$',
    '(a|A)*$',
    '(k|\u212a)*$',
    '(é|É)*$',
    '(a*)*b',
    '(?:|){99}x',
    '(?<=^(a+)+)x',
    '(\\w+\\s?)*$',
  ])('is out of reach for %s', (source) => expect(stepsOf(source, 64)).toBeGreaterThan(2 ** 60))
})

it('finds a match wherever it is in a text that is searched in stretches', () => {
  let calls = 0
  const matcher = new Matcher('(?<!x)🙂.*=.*;', () => calls++)
  const placed = (at: number, match: string) => `${'🙂\n'.repeat(at)}${match}`.padEnd(3000, '\n')
  for (let at = 0; at < 40; at++) {
    expect(matcher.test(placed(at, '🙂=;'))).toBe(true)
    expect(matcher.test(placed(at, 'x🙂=;'))).toBe(false)
  }
  expect(calls).toBeGreaterThan(40 * 100)
})

describe.each(DRIVER_NAMES)('a runaway REGEXP on %s', (driver) => {
  const sql = `CREATE TABLE t (a); INSERT INTO t VALUES ('aa'), ('${'a'.repeat(60)}!');
    CREATE TABLE long AS SELECT replace(hex(zeroblob(500000)), '0', 'a') AS a`

  it.each([
    "SELECT * FROM t WHERE a REGEXP '^(a+)+$'",
    "SELECT * FROM t WHERE a REGEXP '^(?=(a|aa)+$)'",
    "SELECT * FROM t WHERE a REGEXP '^(a*)(a|\\1)*$'",
    "SELECT * FROM long WHERE a REGEXP 'a+b'",
    "UPDATE t SET a = a REGEXP '^(a+)+$'",
  ])('stops in place, and keeps the open transaction: %s', async (text) => {
    await using db = await openTest({ sql, driver })
    const execute = (text: string, signal?: AbortSignal) =>
      db.client.request('connection.execute', { text }, { signal })
    await execute('BEGIN')
    await execute("INSERT INTO t VALUES ('open')")
    const cancelling = new AbortController()
    let looks = 0
    db.engine.onPoll = () => ++looks === 4 && cancelling.abort()
    await expect(execute(text, cancelling.signal)).rejects.toMatchObject({
      code: 'SQLITE_INTERRUPT',
    })
    expect(db.client.state.inTransaction).toBe(true)
    expect((await execute('SELECT length(a) FROM t')).rows).toEqual([[2n], [61n], [4n]])
  })

  it('leaves a temporary database whole', async () => {
    const engine = new TestEngine()
    const location = { kind: 'temporary' } as const
    const client = await engine.open('temporary', { driver, location, readOnly: false })
    const run = (text: string, signal?: AbortSignal) =>
      client.request('query.run', { text, values: new Map() }, { signal })
    await run(sql)
    const cancelling = new AbortController()
    let looks = 0
    engine.onPoll = () => ++looks === 10 && cancelling.abort()
    const { stop } = await run("DELETE FROM t WHERE a REGEXP '^(a+)+$'", cancelling.signal)
    expect(stop).toMatchObject({ error: { code: 'SQLITE_INTERRUPT' } })
    const { rows } = await client.request('connection.execute', { text: 'SELECT count(*) FROM t' })
    expect(rows).toEqual([[2n]])
    await client.close()
  })
})

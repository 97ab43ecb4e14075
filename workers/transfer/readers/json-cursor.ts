import { countLineEnds } from '../input/text'
import { counted, LIMITS, megabytes } from '../limits'

/** The text read so far ends inside the piece that is being parsed. */
const NEEDS_MORE = new Error('More text is needed.')
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y
/** A bracket's code is that of its brace, less 32. */
const [QUOTE, COMMA, BACKSLASH, OPEN_BRACE, CLOSE_BRACE] = [34, 44, 92, 123, 125]
const WORD = /[\w.+-]*/y
const PLAIN_STRING = /"[^"\\\p{Cc}]*"/uy

/**
 * Reads JSON a piece at a time and keeps each number's digits. JSON.parse rounds integers, and the
 * streaming parsers build objects, which reorders numeric keys and loses the line.
 */
export class JsonCursor {
  /** Characters passed so far. */
  private dropped = 0
  private text = ''
  private at = 0
  private ended = false
  private countedTo = 0
  private counted = 1

  constructor(private readonly chunks: AsyncGenerator<string>) {}

  get position(): number {
    return this.dropped + this.at
  }

  get line(): number {
    this.counted += countLineEnds(this.text, this.countedTo, this.at)
    this.countedTo = this.at
    return this.counted
  }

  /** Runs `parse`, from the same place again with more text for as long as it needs some. */
  async read<Result>(parse: () => Result): Promise<Result> {
    for (;;) {
      const { at, line } = this
      try {
        return parse()
      } catch (error) {
        if (error !== NEEDS_MORE) throw error
      }
      this.dropped += at
      this.text = this.text.slice(at)
      this.at = this.countedTo = 0
      this.counted = line
      await this.grow()
    }
  }

  fail(cause: string): never {
    throw new Error(`Line ${this.line} is not valid JSON: ${cause}.`)
  }

  /** The next character that is not space; empty at the end of the file. */
  peek(): string {
    const { text } = this
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at)
      if (code !== 32 && code !== 10 && code !== 13 && code !== 9) return text.charAt(this.at)
      this.at++
    }
    if (this.ended) return ''
    throw NEEDS_MORE
  }

  expect(mark: string): void {
    if (this.peek() !== mark) this.unexpected(mark)
    this.at++
  }

  /** Moves to the next item of an array or object, or past its `close`. */
  nextItem(close: string, first: boolean): boolean {
    if (this.peek() === close) {
      this.at++
      return false
    }
    if (first) return true
    if (this.peek() !== ',') this.unexpected(`a comma or ${close}`)
    this.at++
    return true
  }

  key(): string {
    if (this.peek() !== '"') this.unexpected('a key in double quotes')
    const key = this.string()
    this.expect(':')
    return key
  }

  string(): string {
    const { text, at } = this
    PLAIN_STRING.lastIndex = at
    if (PLAIN_STRING.test(text)) {
      this.at = PLAIN_STRING.lastIndex
      return text.slice(at + 1, this.at - 1)
    }
    let end = at + 1
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1
    if (end >= text.length && !this.ended) throw NEEDS_MORE
    try {
      const string = JSON.parse(text.slice(at, end + 1)) as string
      this.at = end + 1
      return string
    } catch {
      return this.fail('a string is not closed, or holds a line break or a bad escape')
    }
  }

  /** Any value, as its own text without the space between tokens. */
  source(depth = 1): string {
    const open = this.peek()
    const start = this.at
    if (open === '"') this.string()
    else if (open !== '[' && open !== '{') this.scalar()
    else return this.container(open, depth)
    return this.text.slice(start, this.at)
  }

  /** Passes a value of any size. Inside an array or object, only its strings and depth are checked. */
  async skip(): Promise<void> {
    const open = await this.read(() => this.peek())
    if (open !== '[' && open !== '{') return void (await this.read(() => this.source()))
    this.at++
    await this.skipRest()
  }

  /** Passes the rest of the array or object that the cursor is in, and counts its commas. */
  async skipRest(): Promise<number> {
    const passed = { depth: 1, commas: 0 }
    while (passed.depth > 0) await this.read(() => this.pass(passed))
    return passed.commas
  }

  /** Goes as far as the text read so far allows, and asks for more only from where it started. */
  private pass(passed: { depth: number; commas: number }): void {
    if (this.peek() === '') this.unexpected('a closing bracket')
    if (this.peek() === '"') this.string()
    const { text } = this
    while (passed.depth > 0 && this.at < text.length) {
      const code = text.charCodeAt(this.at)
      if (code === QUOTE) {
        const close = text.indexOf('"', this.at + 1)
        if (close < 0 || text.charCodeAt(close - 1) === BACKSLASH) return
        this.at = close
      } else if (code === COMMA && passed.depth === 1) passed.commas++
      else if ((code | 32) === OPEN_BRACE) this.checkDepth(++passed.depth)
      else if ((code | 32) === CLOSE_BRACE) passed.depth--
      this.at++
    }
  }

  private checkDepth(depth: number): void {
    if (depth > LIMITS.jsonDepth) {
      throw new Error(
        `Line ${this.line} is nested more than ${counted(LIMITS.jsonDepth)} deep, the limit.`,
      )
    }
  }

  private container(open: string, depth: number): string {
    this.checkDepth(depth)
    const close = open === '[' ? ']' : '}'
    const items: string[] = []
    this.at++
    while (this.nextItem(close, items.length === 0)) {
      const key = open === '{' ? `${JSON.stringify(this.key())}:` : ''
      items.push(key + this.source(depth + 1))
    }
    return open + items.join() + close
  }

  private scalar(): void {
    WORD.lastIndex = SCALAR.lastIndex = this.at
    WORD.test(this.text)
    if (WORD.lastIndex === this.text.length && !this.ended) throw NEEDS_MORE
    if (!SCALAR.test(this.text) || SCALAR.lastIndex !== WORD.lastIndex) this.unexpected('a value')
    this.at = SCALAR.lastIndex
  }

  private unexpected(expected: string): never {
    const found = /^.{1,20}/.exec(this.text.slice(this.at, this.at + 20))?.[0]
    this.fail(`expected ${expected}, but ${found ? `found ${found}` : 'the file ends'}`)
  }

  /** Doubling keeps time linear, however large one piece is. */
  private async grow(): Promise<void> {
    if (this.text.length > LIMITS.record) {
      throw new Error(
        `Line ${this.line} starts a record of more than ${megabytes(LIMITS.record)}, the limit.`,
      )
    }
    const wanted = Math.min(this.text.length * 2, LIMITS.record)
    while (!this.ended && this.text.length <= wanted) {
      const { done, value } = await this.chunks.next()
      if (done) this.ended = true
      else this.text += value
    }
  }
}

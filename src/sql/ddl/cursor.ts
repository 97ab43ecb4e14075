import { codeTokens, isKeyword, unquote, type Token } from '../tokens'
import type { ListSyntax, NameSyntax, Span } from './syntax'

export class DefinitionError extends Error {
  override readonly name = 'DefinitionError'
}

export function isName(token: Token | undefined): token is Token {
  return token?.kind === 'word' || token?.kind === 'name' || token?.kind === 'string'
}

/** Walks the tokens of one statement. Words are given in upper case, and symbols as they are. */
export class Cursor {
  private readonly tokens: readonly Token[]
  private index = 0

  constructor(private readonly sql: string) {
    this.tokens = codeTokens(sql)
  }

  get done(): boolean {
    return this.index >= this.tokens.length
  }

  /** Where the next token starts. */
  get start(): number {
    return this.peek()?.start ?? this.sql.length
  }

  /** Where the last token taken ends. */
  get end(): number {
    return this.peek(-1)?.end ?? 0
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead]
  }

  at(...sequence: readonly string[]): boolean {
    return sequence.every((text, ahead) => {
      const token = this.peek(ahead)
      return token?.kind === 'symbol' ? token.text === text : isKeyword(token, text)
    })
  }

  accept(...sequence: readonly string[]): Span | undefined {
    if (!this.at(...sequence)) return undefined
    const start = this.start
    this.index += sequence.length
    return { start, end: this.end }
  }

  expect(...sequence: readonly string[]): Span {
    return this.accept(...sequence) ?? this.fail(sequence.join(' '))
  }

  next(expected: string): Token {
    const token = this.peek() ?? this.fail(expected)
    this.index++
    return token
  }

  name(): NameSyntax {
    if (!isName(this.peek())) this.fail('a name')
    const token = this.next('a name')
    return { name: unquote(token), start: token.start, end: token.end }
  }

  /** Takes a parenthesised group, whatever it holds, and cuts it at its own commas. */
  list(): ListSyntax {
    const start = this.expect('(').end
    const terms: NameSyntax[] = []
    let first: Token | undefined
    for (let depth = 0; ;) {
      const end = this.end
      const token = this.next(')')
      if (depth === 0 && (token.text === ',' || token.text === ')')) {
        if (first) terms.push({ name: unquote(first), start: first.start, end })
        if (token.text === ')') return { start, end: token.start, terms }
        first = undefined
        continue
      }
      first ??= token
      if (token.text === '(') depth++
      if (token.text === ')') depth--
    }
  }

  fail(expected: string): never {
    const found = this.done ? 'the end of the text' : `“${this.peek()?.text.slice(0, 40)}”`
    throw new DefinitionError(`Expected ${expected} in the definition, but found ${found}.`)
  }
}

import type { Dialect, Quoting } from '../dialect'

export interface Token {
  /** `hex` and `bits` are literals, whose value is their digits. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'hex' | 'bits' | 'symbol'
  /** Without quotes and escapes. */
  readonly value: string
}

/** What stands in parentheses or brackets. */
export interface Group {
  readonly kind: 'group'
  readonly value: '(' | '['
  readonly nodes: readonly Node[]
}

export type Node = Token | Group

const PREFIX = /(?:[enxb]|_\w+\s*)(?=')/iy
const PATTERNS = [
  ['hex', /0x([\da-f]*)(?![\w$])/iy],
  ['bits', /0b([01]+)(?![\w$])/y],
  ['number', /((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?![\w$])/iy],
  ['word', /([\w\u0080-\uffff][\w$\u0080-\uffff]*)/y],
  ['symbol', /(::|->>?|[<>=!~|&]+|[^])/y],
] as const

/** Reads one statement, a token at a time, so that its rows need never all be tokens. */
export class Lexer {
  position = 0

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    private readonly quoting: Quoting,
  ) {}

  next(): Token | undefined {
    const { text, dialect } = this
    for (;;) {
      dialect.space.lastIndex = this.position
      if (dialect.space.test(text)) this.position = dialect.space.lastIndex
      if (this.position >= text.length) return undefined
      const first = text.charAt(this.position)
      const end = dialect.enclosed(text, this.position, this.quoting)
      if (end === this.position) return this.bare()
      if (end < 0) throw new Error('A string or a comment is not closed')
      if (!'#/-'.includes(first)) return this.quoted(first, end)
      this.position = end
    }
  }

  /** The string in single quotes that starts here. */
  string(escapes = this.quoting.escapes): string {
    const end = this.dialect.enclosed(this.text, this.position, this.quoting)
    if (end < 0) throw new Error('A string is not closed')
    return this.inside("'", end, escapes)
  }

  /** The nodes up to the end, or up to and with the first outside any group that `isLast` accepts. */
  nodes(isLast?: (token: Token) => boolean): Node[] {
    const outer: Node[][] = []
    let nodes: Node[] = []
    for (let token = this.next(); token; token = this.next()) {
      const symbol = token.kind === 'symbol' ? token.value : ''
      if (symbol === '(' || symbol === '[') {
        const inner: Node[] = []
        nodes.push({ kind: 'group', value: symbol, nodes: inner })
        outer.push(nodes)
        nodes = inner
      } else if ((symbol === ')' || symbol === ']') && outer.length > 0) nodes = outer.pop() ?? []
      else if (nodes.push(token) && outer.length === 0 && isLast?.(token)) break
    }
    if (outer.length > 0) throw new Error('A parenthesis is not closed. The file may be cut short')
    return nodes
  }

  private inside(quote: string, end: number, escapes: boolean): string {
    const inside = this.text.slice(this.position + 1, end - 1)
    this.position = end
    if (escapes && inside.includes('\\')) return this.dialect.unescape(inside, quote)
    return inside.includes(quote) ? inside.replaceAll(quote + quote, quote) : inside
  }

  private quoted(quote: string, end: number): Token {
    if (quote === '$') {
      const start = this.text.indexOf('$', this.position + 1) + 1
      const value = this.text.slice(start, end - (start - this.position))
      this.position = end
      return { kind: 'string', value }
    }
    const isString = quote === "'" || (quote === '"' && this.quoting.doubleQuotes === 'string')
    const value = this.inside(quote, end, isString && this.quoting.escapes)
    return { kind: isString ? 'string' : 'name', value }
  }

  private bare(): Token | undefined {
    PREFIX.lastIndex = this.position
    const prefix = PREFIX.exec(this.text)?.[0].toLowerCase()
    if (prefix) {
      this.position = PREFIX.lastIndex
      const kind = prefix === 'x' ? 'hex' : prefix === 'b' ? 'bits' : 'string'
      return { kind, value: this.string(prefix === 'e' || this.quoting.escapes) }
    }
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = this.position
      const value = pattern.exec(this.text)?.[1]
      if (value === undefined) continue
      this.position = pattern.lastIndex
      return { kind, value }
    }
    return undefined
  }
}

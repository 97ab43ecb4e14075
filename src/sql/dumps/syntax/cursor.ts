import type { TypeSyntax } from '../column-type'
import type { Dialect } from '../dialect'
import type { Node } from './lexer'

const TYPE_WORDS = [
  ['VARYING'],
  ['PRECISION'],
  ['WITH', 'TIME', 'ZONE'],
  ['WITHOUT', 'TIME', 'ZONE'],
]
const INTERVAL_WORDS = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND', 'TO']

/** A keyword in upper case, a symbol, or the bracket that opens a group. Empty for the rest. */
export function keyword(node: Node | undefined): string {
  if (node?.kind === 'word') return node.value.toUpperCase()
  return node?.kind === 'symbol' || node?.kind === 'group' ? node.value : ''
}

function splitAtCommas(nodes: readonly Node[]): Node[][] {
  const parts: Node[][] = nodes.length > 0 ? [[]] : []
  for (const node of nodes) {
    if (keyword(node) === ',') parts.push([])
    else parts.at(-1)?.push(node)
  }
  return parts
}

function spell(nodes: readonly Node[]): string {
  const words = nodes.slice(0, 60).map((node) => {
    if (node.kind === 'group')
      return node.value + spell(node.nodes) + (node.value === '(' ? ')' : ']')
    return node.kind === 'string' ? `'${node.value}'` : node.value
  })
  return words.join(' ').replace(/ (?=[.,]|::)|(?<=\.|::) |(?<=[a-z\d]) (?=[([])/g, '')
}

/** For a message. */
export function excerpt(nodes: readonly Node[]): string {
  const text = spell(nodes)
  return text.length > 70 ? `${text.slice(0, 70).toWellFormed()}…` : text
}

/** Walks the nodes of a statement, or of one part of it. Keywords are given in upper case. */
export class Cursor {
  private index = 0

  constructor(
    readonly nodes: readonly Node[],
    readonly dialect: Dialect,
  ) {}

  get done(): boolean {
    return this.index >= this.nodes.length
  }

  peek(ahead = 0): Node | undefined {
    return this.nodes[this.index + ahead]
  }

  at(...sequence: readonly string[]): boolean {
    return sequence.every((text, ahead) => keyword(this.peek(ahead)) === text)
  }

  accept(...sequence: readonly string[]): boolean {
    if (!this.at(...sequence)) return false
    this.index += sequence.length
    return true
  }

  /** Takes one of these keywords, and gives it. */
  oneOf(...choices: readonly string[]): string | undefined {
    return choices.find((choice) => this.accept(choice))
  }

  next(): Node {
    const node = this.peek() ?? this.fail('more')
    this.index++
    return node
  }

  /** Takes the nodes before the first at which `stop` holds, or else all. */
  until(stop?: () => boolean): Node[] {
    const start = this.index
    while (!this.done && !stop?.()) this.index++
    return this.nodes.slice(start, this.index)
  }

  /** Moves past these keywords, if they are still to come. */
  seek(...sequence: readonly string[]): boolean {
    const start = this.index
    this.until(() => this.at(...sequence))
    if (this.accept(...sequence)) return true
    this.index = start
    return false
  }

  name(): string {
    const kind = this.peek()?.kind
    if (kind !== 'word' && kind !== 'name' && kind !== 'string') this.fail('a name')
    const { value } = this.next()
    return kind === 'word' ? this.dialect.bareName(value) : value
  }

  /** A name with its qualifiers. */
  path(): string[] {
    const path = [this.name()]
    while (this.accept('.')) path.push(this.accept('*') ? '*' : this.name())
    return path
  }

  group(): readonly Node[] {
    const node = this.peek()
    if (node?.kind !== 'group') this.fail('a parenthesis')
    this.index++
    return node.nodes
  }

  over(nodes: readonly Node[]): Cursor {
    return new Cursor(nodes, this.dialect)
  }

  /** A cursor for each part between commas. */
  parts(nodes = this.group()): Cursor[] {
    return splitAtCommas(nodes).map((part) => this.over(part))
  }

  type(): TypeSyntax & { readonly path: readonly string[] } {
    this.accept('NATIONAL')
    const path = this.path()
    const words = [path.at(-1)?.toLowerCase()]
    const type = { parts: [] as string[], unsigned: false, zerofill: false, array: false }
    for (;;) {
      const more = TYPE_WORDS.find((sequence) => this.accept(...sequence))
      if (more) words.push(more.join(' ').toLowerCase())
      else if (this.at('(')) type.parts = this.parts().map((part) => part.peek()?.value ?? '')
      else if (this.oneOf('[', 'ARRAY')) type.array = true
      else if (this.accept('UNSIGNED')) type.unsigned = true
      else if (this.accept('ZEROFILL')) type.zerofill = true
      else if (!this.oneOf('SIGNED', ...(words[0] === 'interval' ? INTERVAL_WORDS : []))) break
    }
    return { ...type, name: words.join(' '), path }
  }

  fail(expected: string): never {
    const found = this.done ? 'its end' : `“${excerpt(this.nodes.slice(this.index))}”`
    throw new Error(`Expected ${expected} in the statement, but found ${found}`)
  }
}

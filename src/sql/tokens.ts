export type TokenKind =
  | 'space'
  | 'comment'
  /** A keyword or a bare name. */
  | 'word'
  /** A name in double quotes, backticks or brackets. */
  | 'name'
  | 'string'
  | 'blob'
  | 'number'
  | 'parameter'
  | 'symbol'

export interface Token {
  readonly kind: TokenKind
  readonly text: string
  readonly start: number
  readonly end: number
}

const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['space', /[ \t\n\f\r\ufeff]+/y],
  ['comment', /--[^\n]*/y],
  ['number', /0x[\da-f_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy],
  ['word', /[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/iy],
  // A name may be spelled as in Tcl: `$a::b` and `$a(index)`.
  ['parameter', /\?\d*|[:@$](?:::)*[\w$\u0080-\uffff](?:[\w$\u0080-\uffff]|::)*(?:\([^\s)]*\))?/y],
  ['symbol', /->>|->|\|\||<<|>>|<=|>=|<>|==|!=/y],
]

/** The end of a token closed by `mark`; an unclosed one runs to the end of the text. */
function closeOf(text: string, from: number, mark: string, doubles: boolean): number {
  let close = text.indexOf(mark, from)
  while (doubles && close >= 0 && text[close + 1] === mark) close = text.indexOf(mark, close + 2)
  return close < 0 ? text.length : close + mark.length
}

function scan(text: string, start: number): readonly [TokenKind, number] {
  const first = text[start]
  const second = text[start + 1]
  if (first === "'") return ['string', closeOf(text, start + 1, first, true)]
  if (first === '"' || first === '`') return ['name', closeOf(text, start + 1, first, true)]
  if (first === '[') return ['name', closeOf(text, start + 1, ']', false)]
  if (first === '/' && second === '*') return ['comment', closeOf(text, start + 2, '*/', false)]
  if ((first === 'x' || first === 'X') && second === "'") {
    return ['blob', closeOf(text, start + 2, second, false)]
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start
    if (pattern.test(text)) return [kind, pattern.lastIndex]
  }
  return ['symbol', start + 1]
}

/** Cuts text as SQLite's tokenizer does. It accepts any text, and the tokens cover all of it. */
export function* tokenize(text: string, from = 0): Generator<Token> {
  for (let start = from; start < text.length;) {
    const [kind, end] = scan(text, start)
    yield { kind, text: text.slice(start, end), start, end }
    start = end
  }
}

/**
 * Makes a search for the next of these characters outside strings, quoted names and comments. It
 * gives -1 for none, and is many times quicker than tokenizing.
 */
export function symbolFinder(symbols: string): (text: string, from: number) => number {
  const stop = new RegExp(`[${symbols}'"\`[]|-(?=-)|/(?=\\*)`, 'g')
  return (text, from) => {
    stop.lastIndex = from
    while (stop.test(text)) {
      const found = stop.lastIndex - 1
      if (symbols.includes(text.charAt(found))) return found
      stop.lastIndex = scan(text, found)[1]
    }
    return -1
  }
}

export function isCode(token: Token): boolean {
  return token.kind !== 'space' && token.kind !== 'comment'
}

/** The tokens without space and comments. */
export function codeTokens(text: string): Token[] {
  return [...tokenize(text)].filter(isCode)
}

/** Whether the token is one of these keywords, which are given in upper case. */
export function isKeyword(token: Token | undefined, ...keywords: readonly string[]): boolean {
  return token?.kind === 'word' && keywords.includes(token.text.toUpperCase())
}

/** The name or text that a word, quoted name or string stands for. */
export function unquote(token: Token): string {
  if (token.kind !== 'name' && token.kind !== 'string') return token.text
  const mark = token.text.charAt(0)
  const inner = token.text.slice(1, -1)
  return mark === '[' ? inner : inner.replaceAll(mark + mark, mark)
}

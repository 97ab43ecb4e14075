import type { Dialect, Quoting } from '../dialect'

export interface DumpStatement {
  /** Without its delimiter. */
  readonly text: string
  readonly line: number
  readonly quoting: Quoting
}

/** Some whole lines of the COPY block that the last statement opened. */
export interface CopyLines {
  readonly lines: string
  readonly line: number
}

export type Piece = DumpStatement | CopyLines

const BLANK = /[ \t-\r\ufeff]*/y
const COPY = /^COPY\s[^]*\sFROM\s+stdin\b/i

export function countLines(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

function cutShort(what: string): Error {
  return new Error(`${what} has no end. The file may be cut short.`)
}

/** Cuts a dump as the server's own client does, holding no more than one statement or row. */
export class Splitter {
  /** The line at which the text that is held starts. */
  line = 1
  /** The dump's opening comment has been passed, and its closing one has not. */
  unfinished = false
  private text = ''
  private position = 0
  // An unfinished statement is searched again only once it has doubled, which keeps time linear.
  private retryAt = 0
  private quoting: Quoting
  private delimiter = ';'
  private stops: RegExp
  private copy?: { readonly line: number; started: boolean }

  constructor(
    private readonly dialect: Dialect,
    private readonly limit: number,
  ) {
    this.quoting = dialect.quoting
    this.stops = this.stopsFor(';')
  }

  get overLimit(): boolean {
    return this.text.length > this.limit
  }

  push(text: string): Piece[] {
    this.text += text
    return this.text.length < this.retryAt ? [] : this.take()
  }

  end(): Piece[] {
    if (!this.text.endsWith('\n')) this.text += '\n'
    const pieces = this.take()
    if (this.copy) throw cutShort(`The COPY block at line ${this.copy.line}`)
    if (this.text === '') return pieces
    // What a person wrote may lack its last semicolon.
    if (!this.unfinished) {
      this.text += `${this.delimiter}\n`
      pieces.push(...this.take())
    }
    if (this.text !== '' || this.copy) throw cutShort(`The statement at line ${this.line}`)
    return pieces
  }

  private stopsFor(delimiter: string): RegExp {
    const marks = (delimiter.charAt(0) + this.dialect.openers).replace(/\W/g, '\\$&')
    return new RegExp(`[${marks}]`, 'g')
  }

  private take(): Piece[] {
    const pieces: Piece[] = []
    while (this.copy ? this.takeLines(this.copy, pieces) : this.takeStatement(pieces));
    this.text = this.text.slice(this.position)
    this.position = 0
    this.retryAt = Math.min(this.text.length * 2, this.limit + 1)
    return pieces
  }

  private advance(end: number): string {
    const passed = this.text.slice(this.position, end)
    this.line += countLines(passed)
    this.position = end
    return passed
  }

  private takeLines(copy: { started: boolean }, pieces: Piece[]): boolean {
    const { text } = this
    if (!copy.started) {
      const end = text.indexOf('\n', this.position)
      if (end < 0) return false
      this.advance(end + 1)
      copy.started = true
    }
    const mark = /(?<![^\n])\\\.\r?\n/g
    mark.lastIndex = this.position
    const found = mark.exec(text)
    const end = found?.index ?? text.lastIndexOf('\n') + 1
    if (end > this.position) pieces.push({ line: this.line, lines: this.advance(end) })
    if (!found) return false
    this.advance(mark.lastIndex)
    this.copy = undefined
    return true
  }

  /** Takes a comment, a command or a statement, if the text holds all of it. */
  private takeStatement(pieces: Piece[]): boolean {
    const { text, dialect, quoting } = this
    BLANK.lastIndex = this.position
    BLANK.test(text)
    this.advance(BLANK.lastIndex)
    const { position: start, line } = this
    const commentEnd = '#/-'.includes(text.charAt(start))
      ? dialect.enclosed(text, start, quoting)
      : start
    if (commentEnd < 0) return false
    if (commentEnd > start) {
      const comment = this.advance(commentEnd)
      if (dialect.header.test(comment)) this.unfinished = true
      if (dialect.footer.test(comment)) this.unfinished = false
      return true
    }
    dialect.command.lastIndex = start
    if (dialect.command.test(text)) return this.takeCommand(pieces)
    const end = this.statementEnd(start)
    if (end < 0) return false
    const statement = this.advance(end)
    this.position += this.delimiter.length
    pieces.push({ text: `${statement}\n`, line, quoting })
    this.quoting = dialect.requote(statement, quoting)
    if (COPY.test(statement)) this.copy = { line, started: false }
    return true
  }

  private takeCommand(pieces: Piece[]): boolean {
    const { line, quoting } = this
    const end = this.text.indexOf('\n', this.position)
    if (end < 0) return false
    const text = this.advance(end + 1)
    const [, delimiter] = /^delimiter\s+(\S+)/i.exec(text) ?? []
    if (delimiter) [this.delimiter, this.stops] = [delimiter, this.stopsFor(delimiter)]
    else pieces.push({ text, line, quoting })
    return true
  }

  private statementEnd(start: number): number {
    const { text, stops, dialect, delimiter, quoting } = this
    stops.lastIndex = start
    while (stops.test(text)) {
      const at = stops.lastIndex - 1
      if (text.startsWith(delimiter, at) && !dialect.goesOn?.(text.slice(start, at + 1))) return at
      const end = dialect.enclosed(text, at, quoting)
      if (end < 0) break
      if (end > at) stops.lastIndex = end
    }
    return -1
  }
}

import { Cursor, excerpt, keyword } from '../syntax/cursor'
import type { Lexer, Token } from '../syntax/lexer'
import { Numeral, readField, type Field } from './field'

/** What an INSERT or a COPY says before its rows. */
export interface RowsHead {
  readonly path: readonly string[]
  readonly columns?: readonly string[]
  /** What becomes of a row whose key is taken. */
  readonly duplicates: 'stop' | 'skip' | 'replace'
  /** The rows follow the statement, as lines. */
  readonly copy: boolean
}

/** Undefined stands for `DEFAULT`. */
export type Row = readonly (Field | undefined)[]

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?(?=[,)])/iy
const DO_NOTHING = /\sON\s+CONFLICT\s+DO\s+NOTHING\s*$/i

/** Leaves the lexer before the first row. Undefined, with the lexer unmoved, for other statements. */
export function readHead(lexer: Lexer): RowsHead | undefined {
  const verb = keyword(lexer.next())
  if (verb !== 'INSERT' && verb !== 'REPLACE' && verb !== 'COPY') {
    lexer.position = 0
    return undefined
  }
  const copy = verb === 'COPY'
  let previous = ''
  const nodes = lexer.nodes((token) => {
    const isName = previous === '.' || previous === 'INTO' || previous === 'SYSTEM'
    previous = keyword(token)
    return !copy && !isName && (previous === 'VALUES' || previous === 'VALUE')
  })
  const cursor = new Cursor(nodes, lexer.dialect)
  if (!copy) cursor.oneOf('LOW_PRIORITY', 'DELAYED', 'HIGH_PRIORITY')
  const skips = cursor.accept('IGNORE') || DO_NOTHING.test(lexer.text.slice(-60))
  cursor.accept('INTO')
  const path = cursor.path()
  const columns = cursor.at('(') ? cursor.parts().map((part) => part.name()) : undefined
  cursor.accept('OVERRIDING', 'SYSTEM', 'VALUE')
  const duplicates = verb === 'REPLACE' ? 'replace' : skips ? 'skip' : 'stop'
  if (cursor.accept('DEFAULT', 'VALUES')) return { path, columns: [], duplicates, copy }
  if (copy && !(cursor.accept('FROM', 'STDIN') && cursor.done)) {
    throw new Error('Only a COPY from stdin without options can be read, as pg_dump writes it')
  }
  if (!copy && !cursor.oneOf('VALUES', 'VALUE')) cursor.fail('VALUES')
  return { path, columns, duplicates, copy }
}

function endsField(token: Token): boolean {
  return token.kind === 'symbol' && (token.value === ',' || token.value === ')')
}

/** Adds the field that starts here, and gives the symbol after it. */
function addAnyField(lexer: Lexer, row: (Field | undefined)[]): string {
  const nodes = lexer.nodes(endsField)
  const end = keyword(nodes.pop())
  if (end !== ',' && end !== ')') throw new Error('A row has no end. The file may be cut short')
  if (nodes.length === 0 && row.length === 0 && end === ')') return end
  const field = readField(new Cursor(nodes, lexer.dialect))
  if (field === undefined && !(nodes.length === 1 && keyword(nodes[0]) === 'DEFAULT')) {
    throw new Error(`“${excerpt(nodes)}” is not a plain value, and only the server can work it out`)
  }
  row.push(field)
  return end
}

/** Nearly every field is a plain string, a number or NULL, and needs no tokens. */
function addField(lexer: Lexer, row: (Field | undefined)[]): string {
  const { text } = lexer
  if (text[lexer.position] === ' ') lexer.position++
  const start = lexer.position
  let field: Field | undefined
  NUMBER.lastIndex = start
  if (text[start] === "'") field = lexer.string()
  else if (NUMBER.test(text))
    field = new Numeral(text.slice(start, (lexer.position = NUMBER.lastIndex)))
  else if (text.startsWith('NULL', start)) [field, lexer.position] = [null, start + 4]
  const end = text[lexer.position++]
  if (field !== undefined && (end === ',' || end === ')')) {
    row.push(field)
    return end
  }
  lexer.position = start
  return addAnyField(lexer, row)
}

function nextSymbol(lexer: Lexer): string | undefined {
  const mark = lexer.text[lexer.position]
  if (mark === ',' || mark === '(') return lexer.text[lexer.position++]
  const token = lexer.next()
  return token && (keyword(token) || token.value)
}

/** The rows of an INSERT whose head has been read. */
export function* readRows(lexer: Lexer, head: RowsHead): Generator<Row> {
  let mark = nextSymbol(lexer)
  if (mark === undefined && head.columns?.length === 0) return yield []
  for (;;) {
    if (mark !== '(') throw new Error('A row is missing. The file may be cut short')
    const row: (Field | undefined)[] = []
    while (addField(lexer, row) === ',');
    yield row
    mark = nextSymbol(lexer)
    if (mark !== ',') break
    mark = nextSymbol(lexer)
  }
  if (mark === undefined) return
  const tail = `${mark} ${excerpt(lexer.nodes())}`.trim()
  if (DO_NOTHING.test(` ${tail}`)) return
  throw new Error(`“${tail}” after the rows is not part of a dump, and cannot be run`)
}

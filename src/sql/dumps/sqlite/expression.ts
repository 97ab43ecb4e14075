import { literal, quoteName } from '../../quote'
import { readField } from '../rows/field'
import { excerpt, keyword, type Cursor } from '../syntax/cursor'

/** SQLite has nothing that means the same. The message names the part. */
export class Untranslatable extends Error {}

export interface Surroundings {
  /** The name here of a table or view; undefined for one that the dump does not define. */
  relation(path: readonly string[]): string | undefined
  /** The columns that hold dates or times, on which SQLite's arithmetic would give nonsense. */
  readonly times: ReadonlySet<string>
}

interface Term {
  readonly sql: string
  readonly kind?: 'string' | 'number' | 'real' | 'time'
}

/** Strings that PostgreSQL reads as a time that depends on when it is asked. */
export const MOVING_TIME = /^(?:now|today|tomorrow|yesterday)$/i

const SYMBOLS = new Set('= <> != < <= > >= + - * , & | << >>'.split(' '))
/** Words that a parenthesis may follow without being a call. */
const KEYWORDS = new Set(
  `AND OR NOT IN EXISTS SELECT DISTINCT FROM JOIN ON USING WHERE BY HAVING AS CASE WHEN THEN ELSE
  BETWEEN UNION ALL EXCEPT INTERSECT OVER FILTER LIKE IS LIMIT OFFSET VALUES LEFT RIGHT FULL INNER
  CROSS NATURAL GROUP ORDER WINDOW`.split(/\s+/),
)
const ENDS_TABLES = new Set('SELECT ON USING WHERE GROUP HAVING ORDER LIMIT WINDOW'.split(' '))

function refuse(part: string): never {
  throw new Untranslatable(part)
}

function cast(term: Term, cursor: Cursor): Term {
  const type = cursor.type()
  const { kind, declared } = cursor.dialect.columnType(type)
  const isNumber = kind === 'exact' || kind === 'real'
  const digits = term.kind === 'string' ? term.sql.slice(1, -1) : term.sql
  if (isNumber && term.kind && /^-?\d+(?:\.\d+)?$/.test(digits)) {
    if (declared.includes('INT'))
      return digits.includes('.') ? refuse(type.name) : { sql: digits, kind: 'number' }
    return { sql: digits.includes('.') ? digits : `${digits}.0`, kind: 'real' }
  }
  if (term.sql === 'NULL') return term
  if (type.array || type.parts.length > 0) return refuse(`a cast to ${type.name}`)
  if (term.kind === 'string' && kind.endsWith('time')) {
    return MOVING_TIME.test(digits) ? refuse(term.sql) : { ...term, kind: 'time' }
  }
  if (term.kind === 'string' && kind === 'text' && type.name !== 'interval') return term
  if (/^(?:text|character varying)$/.test(type.name)) return { sql: `CAST(${term.sql} AS TEXT)` }
  if (isNumber && !declared.includes('INT'))
    return { sql: `CAST(${term.sql} AS REAL)`, kind: 'real' }
  return refuse(`a cast to ${type.name}`)
}

/** The items of `ARRAY[…]`, inside any parentheses and casts. */
function arrayItems(cursor: Cursor): Cursor[] {
  if (cursor.at('(')) return arrayItems(cursor.over(cursor.group()))
  return cursor.accept('ARRAY') && cursor.at('[') ? cursor.parts() : refuse('an array')
}

/** PostgreSQL's LIKE minds case, as SQLite's GLOB does. */
function glob(cursor: Cursor): string {
  const pattern = cursor.next()
  if (pattern.kind !== 'string' || pattern.value.includes('\\')) refuse('LIKE')
  if (cursor.accept('::')) cursor.type()
  const escaped = pattern.value.replace(/[*?[]/g, '[$&]')
  return `GLOB ${literal(escaped.replaceAll('%', '*').replaceAll('_', '?'))}`
}

function symbol(cursor: Cursor, around: Surroundings): string {
  const list = cursor.accept('=', 'ANY') ? 'IN' : cursor.accept('<>', 'ALL') ? 'NOT IN' : undefined
  if (list)
    return `${list} (${arrayItems(cursor)
      .map((item) => translate(item, around))
      .join(', ')})`
  const { value } = cursor.next()
  if (value === '~~' || value === '!~~')
    return value === '~~' ? glob(cursor) : `NOT ${glob(cursor)}`
  if (value === '/') return cursor.dialect.exactDivision ? '* 1.0 /' : value
  return SYMBOLS.has(value) ? value : (cursor.dialect.operators.get(value) ?? refuse(value))
}

function tableName(cursor: Cursor, around: Surroundings): string {
  const path = cursor.path()
  const own = path.at(-1) ?? ''
  if (cursor.at('(')) refuse(`${own}()`)
  const name = around.relation(path) ?? (path.length === 1 ? own : refuse(path.join('.')))
  const next = cursor.peek()
  const hasAlias =
    cursor.at('AS') ||
    next?.kind === 'name' ||
    (next?.kind === 'word' && !KEYWORDS.has(keyword(next)))
  return name === own || hasAlias ? quoteName(name) : `${quoteName(name)} AS ${quoteName(own)}`
}

function named(cursor: Cursor, around: Surroundings): Term {
  const isBare = cursor.peek()?.kind === 'word'
  const path = cursor.path()
  const last = path.at(-1) ?? ''
  if (cursor.at('(')) {
    const write = path.length === 1 ? cursor.dialect.functions.get(last.toLowerCase()) : undefined
    if (!write) refuse(`${last}()`)
    const parts = cursor.parts().map((part) => terms(part, around))
    const sql = write(parts.map(joined))
    const isTime = sql.startsWith('CURRENT_') || parts.flat().some(({ kind }) => kind === 'time')
    return { sql, kind: isTime ? 'time' : undefined }
  }
  const isNow = isBare && /^current_(?:date|time|timestamp)$/i.test(last)
  const kind = isNow || around.times.has(last) ? 'time' : undefined
  // A bare word stays bare: in quotes, one that SQLite does not know would become a string.
  if (isBare && path.length === 1)
    return { sql: isNow || last === 'null' ? last.toUpperCase() : last, kind }
  return {
    sql: path
      .slice(-2)
      .map((part) => (part === '*' ? part : quoteName(part)))
      .join('.'),
    kind,
  }
}

function operand(cursor: Cursor, around: Surroundings, atTable: boolean): Term {
  const kind = cursor.peek()?.kind
  if (kind === 'word' || kind === 'name') {
    return atTable ? { sql: tableName(cursor, around) } : named(cursor, around)
  }
  const node = cursor.next()
  if (node.kind === 'number') return { sql: node.value, kind: 'number' }
  if (node.kind === 'string') return { sql: literal(node.value), kind: 'string' }
  if (node.kind !== 'group') {
    const bytes = readField(cursor.over([node]))
    return typeof bytes === 'string' ? { sql: literal(bytes) } : refuse(`the literal ${node.value}`)
  }
  if (node.value === '[') refuse('an array')
  const inner = terms(cursor.over(node.nodes), around, atTable)
  const [only] = inner
  if (inner.length === 1 && only?.kind && cursor.at('::')) return only
  return {
    sql: `(${joined(inner)})`,
    kind: inner.length === 1 && only?.kind === 'time' ? 'time' : undefined,
  }
}

function terms(cursor: Cursor, around: Surroundings, startsTables = false): Term[] {
  const found: Term[] = []
  let [inTables, atTable] = [startsTables, startsTables]
  while (!cursor.done) {
    const word = keyword(cursor.peek())
    if (cursor.accept('::')) found.push(cast(found.pop() ?? refuse('::'), cursor))
    else if (cursor.peek()?.kind === 'symbol') found.push({ sql: symbol(cursor, around) })
    else if (KEYWORDS.has(word) && cursor.accept(word)) found.push({ sql: word })
    else found.push(operand(cursor, around, atTable))
    const opens = word === 'JOIN' || (word === 'FROM' && found.at(-2)?.sql !== 'DISTINCT')
    inTables = opens || (inTables && !ENDS_TABLES.has(word))
    atTable = opens || (inTables && word === ',')
  }
  found.forEach(({ sql }, index) => {
    const sides = [found[index - 1]?.kind, found[index + 1]?.kind]
    if (/^[-+]$/.test(sql) && sides.includes('time')) refuse('arithmetic on dates')
    // A whole decimal is stored as an integer, which SQLite would divide without the fraction.
    if (sql === '/' && !sides.includes('real')) refuse(`the division in ${excerpt(cursor.nodes)}`)
  })
  return found
}

function joined(found: readonly Term[]): string {
  return found.map(({ sql }, index) => (index === 0 || sql === ',' ? sql : ` ${sql}`)).join('')
}

/**
 * An expression or a query in SQLite's words. Only operators and functions that are known to mean
 * the same get through. Whether the rest compiles is for SQLite to say.
 */
export function translate(cursor: Cursor, around: Surroundings): string {
  return joined(terms(cursor, around))
}

import { plainNumber } from '@/sql/parsing/numbers'
import { checkColumnCount } from '../limits'
import type { Raw } from './file-table'
import type { JsonCursor } from './json-cursor'

const BLOB = /^\{"\$base64":true,"encoded":"([A-Za-z\d+/]*={0,2})"\}$/
/** Python writes the last three. */
const WORDS = new Map<string, Raw>([
  ['null', null],
  ['true', true],
  ['false', false],
  ['NaN', 'NaN'],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
])

/** A nested value, and a number that SQLite cannot hold exactly, stay the text that they are. */
export function readField(cursor: JsonCursor): Raw {
  if (cursor.peek() === '"') return cursor.string()
  const text = cursor.source()
  const word = WORDS.get(text)
  if (word !== undefined) return word
  const base64 = BLOB.exec(text)?.[1]
  if (base64 === undefined || base64.length % 4 !== 0) return plainNumber(text) ?? text
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))
}

/** Gives each key a column, in the order in which keys first appear. */
export class Records {
  private readonly columns = new Map<string, number>()
  /** For a column whose key a record repeats: the column of the next value. */
  private readonly repeats = new Map<number, number>()

  /** Where the records are arrays, their fields go by position. `names` may start with others. */
  constructor(
    private readonly positional: boolean,
    readonly names: string[],
    private readonly notes: Set<string>,
  ) {}

  /** `row` holds the fields that come from outside the record. */
  read(cursor: JsonCursor, row: Raw[]): Raw[] {
    if (this.positional) {
      cursor.expect('[')
      for (let first = true; cursor.nextItem(']', first); first = false) row.push(readField(cursor))
      checkColumnCount(row.length, `Line ${cursor.line}`)
    } else if (cursor.peek() === '{') {
      cursor.expect('{')
      for (let first = true; cursor.nextItem('}', first); first = false) {
        const key = cursor.key()
        let column = this.columnOf(key, cursor)
        while (row[column] !== undefined) column = this.repeatOf(column, key, cursor)
        row[column] = readField(cursor)
      }
    } else {
      const value = readField(cursor)
      if (value !== null) row[this.columnOf('value', cursor)] = value
    }
    return Array.from(row, (field) => field ?? null)
  }

  private columnOf(key: string, cursor: JsonCursor): number {
    let column = this.columns.get(key)
    if (column === undefined) this.columns.set(key, (column = this.add(key, cursor)))
    return column
  }

  private repeatOf(first: number, key: string, cursor: JsonCursor): number {
    let column = this.repeats.get(first)
    if (column !== undefined) return column
    this.repeats.set(first, (column = this.add(key, cursor)))
    this.notes.add(
      `The key “${key}” is repeated in a record, in line ${cursor.line}. Each of its values gets a column.`,
    )
    return column
  }

  private add(key: string, cursor: JsonCursor): number {
    checkColumnCount(this.names.length + 1, `By line ${cursor.line}, the file`)
    return this.names.push(key) - 1
  }
}

import type { Dialect } from '@/sql/dumps/dialect'
import { readHead } from '@/sql/dumps/rows/read-rows'
import { DumpSchema } from '@/sql/dumps/schema/model'
import { noteRows, readStatement } from '@/sql/dumps/schema/read-statement'
import { Cursor } from '@/sql/dumps/syntax/cursor'
import { Lexer } from '@/sql/dumps/syntax/lexer'
import { Splitter, type DumpStatement, type Piece } from '@/sql/dumps/syntax/splitter'
import { decodeText, encodeText } from '@/sql/text-bytes'
import { located } from '../import/located'
import { createDecoder } from '../input/decoder'
import { LIMITS, megabytes } from '../limits'
import type { OpenedFile } from '../open-file'
import { scriptChunks } from './sql-script'

/** Turns decoded text back into the file's bytes, which is what a string in a binary column means. */
function encoderOf(encoding: string): (text: string) => Uint8Array {
  if (encoding === 'utf-8') return encodeText
  const all = createDecoder(encoding, false)(Uint8Array.from({ length: 256 }, (_, byte) => byte))
  const bytes = new Map(Array.from(all.length === 256 ? all : '', (unit, byte) => [unit, byte]))
  return (text) =>
    Uint8Array.from(text, (unit) => {
      const byte = unit < '\x80' ? unit.charCodeAt(0) : bytes.get(unit)
      if (byte !== undefined) return byte
      throw new Error(
        `Binary strings cannot be read from ${encoding.toUpperCase()} text. Dump with --hex-blob`,
      )
    })
}

/** A server's dump. It can be read any number of times, in flat memory. */
export class DumpFile {
  readonly encode: (text: string) => Uint8Array
  /** As the last whole reading found it: the dump's closing comment is missing. */
  unfinished = false
  /** `mysqldump` writes a table's definition in UTF-8, whatever the rest is in. */
  private inUtf8 = false

  constructor(
    private readonly file: OpenedFile,
    readonly dialect: Dialect,
  ) {
    this.encode = encoderOf(file.encoding ?? 'utf-8')
  }

  /** `onProgress` gets the bytes that have been read. */
  async read(take: (piece: Piece) => void, onProgress: (done: number) => void): Promise<void> {
    const { input } = this.file
    const splitter = new Splitter(this.dialect, LIMITS.statement)
    for await (const text of scriptChunks(this.file)) {
      for (const piece of splitter.push(text)) take(piece)
      if (splitter.overLimit) {
        const limit = megabytes(LIMITS.statement)
        throw new Error(
          `The statement or row at line ${splitter.line} is over ${limit}, the limit.`,
        )
      }
      onProgress(Math.round(input.progress * input.size))
    }
    for (const piece of splitter.end()) take(piece)
    this.unfinished = splitter.unfinished
  }

  lexer({ text, quoting }: DumpStatement): Lexer {
    return new Lexer(text, this.dialect, quoting)
  }

  /** A dump adds keys after its rows, where SQLite needs them first. So this passes over the rows. */
  async schema(onProgress: (done: number) => void): Promise<DumpSchema> {
    const schema = new DumpSchema(this.dialect)
    await this.read((piece) => {
      if (!('text' in piece)) return
      schema.place = { line: piece.line, ordinal: schema.place.ordinal + 1 }
      try {
        const lexer = this.lexer(this.definition(piece))
        const head = readHead(lexer)
        if (head) noteRows(head, schema)
        else readStatement(new Cursor(lexer.nodes(), this.dialect), schema)
      } catch (error) {
        throw located(error, `Line ${piece.line}`)
      }
    }, onProgress)
    if (schema.begunAt === undefined) return schema
    throw new Error(
      `The transaction that line ${schema.begunAt} begins has no COMMIT. The file may be cut short.`,
    )
  }

  private definition(statement: DumpStatement): DumpStatement {
    if (this.file.encoding?.startsWith('utf-')) return statement
    const follows = this.inUtf8
    this.inUtf8 = /^\S+ SET character_set_client *= utf8/.test(statement.text)
    if (!follows || !statement.text.startsWith('CREATE TABLE')) return statement
    const text = decodeText(this.encode(statement.text))
    return text.isWellFormed() ? { ...statement, text } : statement
  }
}

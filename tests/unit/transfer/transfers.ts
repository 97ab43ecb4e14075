import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import type { RequestOptions } from '@/client/connection'
import type { DumpContent, ImportChoices, RowsExport } from '@/sql/protocol/transfer'
import { quoteName } from '@/sql/quote'
import type { Value } from '@/sql/value'
import { openFileTable } from '@workers/transfer/codecs'
import { createDecoder } from '@workers/transfer/input/decoder'
import { openFile } from '@workers/transfer/open-file'
import { previewFile } from '@workers/transfer/preview'
import { checkAnswered, readTable } from '@workers/transfer/read-table'
import { readStored, type TestDatabase } from '../../support/engine'

type Content = string | Uint8Array | File

export function fileOf(content: Content, name = 't.csv') {
  return content instanceof File ? content : new File([content as BlobPart], name)
}

export function fileAt(path: string) {
  return fileOf(readFileSync(path), basename(path))
}

export function preview(content: Content, choices: ImportChoices = {}) {
  return previewFile(fileOf(content), choices, { taken: new Set() })
}

/** The table that a file gives, without a database. */
export async function read(content: Content, choices: ImportChoices = {}) {
  const file = await openFile(fileOf(content), choices.settings ?? {})
  checkAnswered(file.questions)
  const table = { names: [] as unknown[], types: [] as string[], rows: [] as Value[][] }
  const notes = await readTable(await openFileTable(file, choices.settings ?? {}), {
    choices,
    onProgress: () => undefined,
    openSink(columns) {
      table.names = columns.map(({ target }) => target)
      table.types = columns.map(({ declaredType }) => declaredType)
      table.rows = []
      return {
        write(values) {
          for (let start = 0; start < values.length; start += columns.length) {
            table.rows.push(values.slice(start, start + columns.length))
          }
        },
        [Symbol.dispose]: () => undefined,
      }
    },
  })
  return { ...table, notes }
}

/** The table under each answer to the file's first question. */
export async function answered(content: Content) {
  const answers = (await preview(content)).questions[0]?.answers ?? []
  return Promise.all(answers.map(({ settings }) => read(content, { settings })))
}

/** Into a code page that has one byte for each character. */
export function encode(text: string, encoding: string) {
  const page = createDecoder(encoding, false)(Uint8Array.from({ length: 256 }, (_, byte) => byte))
  return Uint8Array.from(text, (character) => page.indexOf(character))
}

export function load(
  db: TestDatabase,
  content: Content,
  choices: ImportChoices = {},
  options?: RequestOptions,
) {
  const file = fileOf(content)
  return db.client.request(
    'transfer.import',
    { files: [{ file, name: file.name, tables: [choices] }] },
    options,
  )
}

export async function query(db: TestDatabase, text: string) {
  return (await db.client.request('connection.execute', { text })).rows
}

export function rowsOf(db: TestDatabase, table: string) {
  return query(db, `SELECT * FROM ${quoteName(table)}`)
}

export const main = (name: string) => ({ schema: 'main', name })
export const TARGET = { kind: 'stored', path: 'exported' } as const

export async function exported(
  db: TestDatabase,
  name: string,
  request: Partial<RowsExport>,
  options?: RequestOptions,
) {
  const query = { source: { kind: 'table', table: main(name) } } as const
  const input = { query, name, format: 'csv', form: 'exact', ...request, target: TARGET } as const
  const report = await db.client.request('transfer.exportRows', input, options)
  return {
    ...report,
    file: fileOf(await readStored(db.engine.store, TARGET.path), `${name}.${input.format}`),
  }
}

export async function dumped(db: TestDatabase, content: DumpContent = 'both') {
  const report = await db.client.request('transfer.dump', { content, target: TARGET })
  const file = fileOf(await readStored(db.engine.store, TARGET.path), 'dump.sql')
  return { ...report, file, text: await file.text() }
}

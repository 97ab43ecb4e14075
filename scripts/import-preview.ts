// Prints the table that a file gives under the importer's default choices.
import { openAsBlob } from 'node:fs'
import { basename, resolve } from 'node:path'
import { scriptStatements } from '@workers/transfer/readers/sql-script'
import { DumpFile } from '@workers/transfer/readers/dump'
import { dialectOf, openFileDatabase, openFileTable } from '@workers/transfer/codecs'
import { archiveIn, fileOf, openFile, type OpenedFile } from '@workers/transfer/open-file'
import { checkAnswered, readTable } from '@workers/transfer/read-table'
import { toError } from '@/sql/error'
import { contentOf } from '@/sql/file-formats/file-formats'
import type { NamedFile } from '@/sql/protocol/transfer'
import { literal } from '@/sql/quote'
import { createKeyedTable } from '@/sql/transfer/keyed-table'
import type { Value } from '@/sql/value'
import { describeDump } from './describe-dump'

function show(value: Value): string {
  return typeof value === 'string' ? JSON.stringify(value) : literal(value)
}

async function describeDatabase(file: OpenedFile): Promise<string[]> {
  const { tables, notes } = await openFileDatabase(file)
  const output = []
  for (const table of tables) {
    const rows = await table.open(() => undefined)
    output.push(createKeyedTable(table, rows.declaredTypes).text)
    for await (const batch of rows.batches())
      for (const row of batch) output.push(row.map(show).join('\t'))
    for (const note of rows.notes) console.error(`Note: ${table.name}: ${note}`)
  }
  for (const note of notes) console.error(`Note: ${note}`)
  return output
}

async function describe(named: NamedFile): Promise<string[]> {
  const file = await openFile(await fileOf(named), {})
  checkAnswered(file.questions)
  let output: string[] = []
  if (contentOf(file.format) === 'archive') {
    const { members, notes } = await archiveIn(file)
    for (const note of notes) console.error(`Note: ${note}`)
    for (const { path: member } of members) {
      output = output.concat(
        members.length > 1 ? `-- ${member}` : [],
        await describe({ ...named, member }),
      )
    }
    return output
  }
  const dialect = await dialectOf(file)
  if (dialect) return describeDump(new DumpFile(file, dialect), show)
  if (contentOf(file.format) === 'database') return describeDatabase(file)
  if (contentOf(file.format) === 'script') {
    for await (const batch of scriptStatements(file))
      for (const { text } of batch) output.push(text)
    return output
  }
  const notes = await readTable(await openFileTable(file, {}), {
    choices: {},
    onProgress: () => undefined,
    openSink(columns) {
      const heads = columns.map((c) => `${JSON.stringify(c.target)} ${c.declaredType || 'ANY'}`)
      output = [heads.join('\t')]
      return {
        write(values) {
          for (let start = 0; start < values.length; start += columns.length) {
            output.push(
              values
                .slice(start, start + columns.length)
                .map(show)
                .join('\t'),
            )
          }
        },
        [Symbol.dispose]: () => undefined,
      }
    },
  })
  for (const note of notes) console.error(`Note: ${note}`)
  return output
}

const [path, ...others] = process.argv.slice(2)
if (path === undefined || others.length > 0) {
  console.error('Usage: npm run -s import-preview -- FILE')
  process.exitCode = 2
} else {
  try {
    // npm runs a script in the package's folder, wherever it was called.
    const file = await openAsBlob(resolve(process.env.INIT_CWD ?? '', path))
    for (const line of await describe({ file, name: basename(path) })) console.log(line)
  } catch (error) {
    console.error(`${path}: ${toError(error).message}`)
    process.exitCode = 1
  }
}

import type { Dialect } from '@/sql/dumps/dialect'
import type { DumpTable } from '@/sql/dumps/schema/model'
import { Names } from '@/sql/dumps/sqlite/names'
import { deleteAll, dropRelation, findUnmet } from '@/sql/dumps/sqlite/statements'
import type { ImportReport } from '@/sql/protocol/transfer'
import { plural } from '@/sql/quantities'
import { foldName } from '@/sql/quote'
import { setSwitch } from '@/sql/transfer/import-statements'
import type { RequestContext } from '../../../connections/request'
import type { OpenedFile } from '../../open-file'
import { DumpFile } from '../../readers/dump'
import {
  createIndexes,
  createTables,
  createViews,
  dropReplaced,
  setSequences,
  type MadeTables,
} from './create-objects'
import { Destination, refusalOf } from './destination'
import { RowLoader } from './row-loader'

const WIDE = 'Numbers are text, since some have more digits than SQLite holds'
const UNFINISHED = 'The dump lacks its closing comment, so it may be cut short.'

function reporter(
  file: OpenedFile,
  { job }: RequestContext,
  label?: string,
): (done: number) => void {
  return (done) => job.report({ done, total: file.input.size, unit: 'bytes', label })
}

/** Adds to `broken` the checks that the rows do not meet, and tells whether there were any. */
function findBroken(
  { connection }: Destination,
  made: MadeTables,
  broken: Map<DumpTable, Set<string>>,
): boolean {
  let found = false
  for (const [table, { name, checks }] of made) {
    for (const check of checks) {
      let unmet = false
      if (!refusalOf(() => (unmet = !!connection.first(findUnmet(name, check)))) && !unmet) continue
      broken.set(table, (broken.get(table) ?? new Set<string>()).add(check))
      found = true
    }
  }
  return found
}

/** Starts again where a number or a check turns out not to fit, so that no value has to change. */
async function fillTables(
  destination: Destination,
  onProgress: (done: number) => void,
): Promise<{ made: MadeTables; loader: RowLoader }> {
  const { connection, dump, schema } = destination
  const broken = new Map<DumpTable, Set<string>>()
  const forget = schema.listing.checkpoint()
  for (;;) {
    forget()
    using savepoint = connection.savepoint()
    const made = createTables(destination, broken)
    // The checks of the database's own tables always hold. So, beside those, must the dump's.
    const ownOnly =
      schema.borrowed.size === 0 &&
      !schema.tables.some((table) => table.ifNotExists && !made.has(table))
    connection.run(setSwitch('ignore_check_constraints', ownOnly))
    const loader = new RowLoader(destination, made)
    try {
      await dump.read((piece) => loader.take(piece), onProgress)
    } finally {
      loader[Symbol.dispose]()
    }
    connection.run(setSwitch('ignore_check_constraints', false))
    for (const column of loader.tooWide) column.wide = true
    if (loader.tooWide.size > 0 || findBroken(destination, made, broken)) continue
    savepoint.release()
    return { made, loader }
  }
}

/** Call it inside the import's savepoint, with foreign keys off. */
export async function importDump(
  file: OpenedFile,
  dialect: Dialect,
  context: RequestContext,
  amongOthers: boolean,
): Promise<ImportReport> {
  const { connection, job } = context
  const dump = new DumpFile(file, dialect)
  const schema = await dump.schema(reporter(file, context, 'Reading the schema'))
  const destination = new Destination(connection, dump, schema, amongOthers)
  const replaced = dropReplaced(destination)
  const { made, loader } = await fillTables(destination, reporter(file, context))
  createIndexes(destination, made, (table) => {
    job.checkCancelled()
    reporter(file, context, `Indexing ${table}`)(file.input.size)
  })
  setSequences(destination, made)
  createViews(destination)
  for (const table of made.keys()) {
    for (const { name, wide } of table.columns) {
      if (wide) schema.listing.changed(WIDE, schema.label(table, name))
    }
  }
  for (const [table, count] of loader.skipped) {
    const what = 'Rows whose keys were taken, as the dump asks'
    schema.listing.leftOut(what, `${table}: ${plural(count, 'row')}`)
  }
  const tables = new Set([
    ...Array.from(made.values(), ({ name }) => name),
    ...loader.filled.keys(),
  ])
  const rowsOf = (name: string): number => loader.filled.get(name) ?? 0
  return {
    // The first is opened, so it should have something to show.
    tables: [...tables]
      .sort((a, b) => rowsOf(b) - rowsOf(a))
      .map((name) => ({ schema: 'main', name })),
    written: [...tables].reduce((sum, name) => sum + rowsOf(name), 0),
    unit: 'row',
    notes: [
      ...(dump.unfinished ? [UNFINISHED] : []),
      ...(replaced.length > 0
        ? [`The dump dropped what the database had as ${replaced.join(', ')}.`]
        : []),
      ...(loader.emptied.size > 0
        ? [`The dump first emptied ${[...loader.emptied].join(', ')}.`]
        : []),
    ],
    listed: schema.listing.groups,
  }
}

/** What the dump drops from the database or empties, as a script of SQLite's. */
export async function dumpDrops(
  file: OpenedFile,
  dialect: Dialect,
  context: RequestContext,
): Promise<string> {
  const schema = await new DumpFile(file, dialect).schema(
    reporter(file, context, 'Reading the script'),
  )
  const existing = context.connection.catalog.objects().map(({ name }) => foldName(name))
  const names = new Names(schema, new Set(existing))
  const emptied = [...schema.emptied.values()].flatMap((name) => names.of(name) ?? [])
  return [...names.replaced.map((name) => dropRelation('table', name)), ...emptied.map(deleteAll)]
    .map(({ text }) => `${text};`)
    .join('\n')
}

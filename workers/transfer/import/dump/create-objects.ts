import {
  idOf,
  type DumpName,
  type DumpTable,
  type DumpView,
  type Expression,
} from '@/sql/dumps/schema/model'
import { translate, Untranslatable } from '@/sql/dumps/sqlite/expression'
import {
  createIndex,
  createView,
  dropRelation,
  raiseSequence,
  selectAll,
} from '@/sql/dumps/sqlite/statements'
import { TableWriter, type WrittenTable } from '@/sql/dumps/sqlite/write-table'
import { Cursor, excerpt } from '@/sql/dumps/syntax/cursor'
import { foldName, sameName } from '@/sql/quote'
import type { Sql } from '@/sql/statement'
import { checkColumnCount } from '../../limits'
import { located } from '../located'
import { refusalOf, type Destination } from './destination'

export type MadeTables = ReadonlyMap<DumpTable, WrittenTable & { readonly name: string }>

export function dropReplaced({ connection, names }: Destination): string[] {
  const replaced = [...new Set(names.replaced)]
  const objects = connection.catalog.objects().filter((object) => object.schema === 'main')
  for (const name of replaced) {
    const kind = objects.find((object) => sameName(object.name, name))?.kind
    connection.run(dropRelation(kind === 'view' ? kind : 'table', name))
  }
  return replaced
}

/** `broken` holds the checks of each table that its rows were found not to meet. */
export function createTables(
  destination: Destination,
  broken: ReadonlyMap<DumpTable, ReadonlySet<string>>,
): MadeTables {
  const { connection, schema, names } = destination
  const existing = destination.namesInUse()
  const made = new Map<DumpTable, WrittenTable & { name: string }>()
  for (const table of schema.tables.filter(({ partitionOf }) => !partitionOf)) {
    const name = names.of(table) ?? table.name
    if (table.ifNotExists && existing.has(foldName(name))) {
      schema.listing.changed('These tables were here already, and keep their definitions', name)
      continue
    }
    if (table.columns.length === 0) {
      schema.listing.leftOut('Tables without columns', schema.label(table))
      continue
    }
    try {
      checkColumnCount(table.columns.length, name)
      const written = new TableWriter(table, {
        schema,
        name,
        around: destination.around(table),
        parentName: (parent) =>
          names.of(parent) ??
          (destination.amongOthers || existing.has(foldName(parent.name))
            ? parent.name
            : undefined),
        converterOf: (column) => destination.converterOf(table, column),
        compiles: (text) => refusalOf(() => connection.check(text)) === undefined,
        broken: broken.get(table) ?? new Set(),
      }).write()
      connection.run({ text: written.sql, values: [] })
      made.set(table, { ...written, name })
    } catch (error) {
      const advice = existing.has(foldName(name)) ? 'Rename it, or import into a new database.' : ''
      throw located(error, `Line ${table.line}`, advice)
    }
  }
  return made
}

/** Runs what `write` gives, or tells why that cannot be done. */
function attempt(
  destination: Destination,
  home: DumpName,
  write: (translated: (expression: Expression) => string) => Sql,
): string | undefined {
  const { connection, schema } = destination
  try {
    const statement = write((expression) =>
      translate(new Cursor(expression, schema.dialect), destination.around(home)),
    )
    return refusalOf(() => connection.run(statement))
  } catch (error) {
    if (error instanceof Untranslatable) return `it uses ${error.message}`
    throw error
  }
}

export function createIndexes(
  destination: Destination,
  made: MadeTables,
  onEach: (table: string) => void,
): void {
  const { schema, names } = destination
  const inUse = destination.namesInUse()
  for (const [table, { name: on }] of made) {
    for (const index of table.indexes) {
      onEach(on)
      const own = index.name ?? `${on}_${excerpt(index.terms[0]?.expression ?? [])}`
      const name = names.forIndex(on, own, inUse)
      const label = schema.label(table, own)
      const reason = attempt(destination, table, (each) => createIndex(index, name, on, each))
      if (reason) schema.listing.leftOut('Indexes that SQLite cannot make', `${label}: ${reason}`)
      else if (name !== own) schema.listing.changed('Indexes have new names', `${label} → ${name}`)
    }
  }
}

/** A view may come before one that it reads, so all are made before any is judged. */
export function createViews(destination: Destination): void {
  const { connection, schema, names } = destination
  const views = [...schema.relations.values()].filter((each) => each.kind === 'view')
  const nameOf = (view: DumpView): string => names.of(view) ?? view.name
  const leaveOut = (view: DumpView, reason: string): void =>
    schema.listing.leftOut('Views that SQLite cannot run', `${schema.label(view)}: ${reason}`)
  const made = views.filter((view) => {
    const reason = attempt(destination, view, (each) => createView(view, nameOf(view), each))
    if (reason) leaveOut(view, reason)
    return !reason
  })
  for (const view of made) {
    const reason = refusalOf(() => connection.check(selectAll(nameOf(view)).text))
    if (reason) {
      connection.run(dropRelation('view', nameOf(view)))
      leaveOut(view, reason)
    } else {
      const what = 'Views follow SQLite’s rules for case, sorting and arithmetic'
      schema.listing.changed(what, schema.label(view))
    }
  }
}

export function setSequences({ connection, schema }: Destination, made: MadeTables): void {
  function raise(table: DumpTable, last: bigint | undefined, column?: string): void {
    const { name, counter } = made.get(table) ?? {}
    if (!name || !counter || last === undefined || (column ?? counter) !== counter) return
    for (const statement of raiseSequence(name, last)) connection.run(statement)
  }
  for (const table of made.keys()) raise(table, table.lastNumber)
  for (const sequence of schema.sequences.values()) {
    const { owners, last } = sequence
    for (const { table, column } of owners) raise(table, last, column)
    if (new Set(owners.map(({ table }) => idOf(table.partitionOf ?? table))).size === 1) continue
    schema.listing.leftOut('Sequences that do not number one table', schema.label(sequence))
  }
}

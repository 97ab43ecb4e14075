import type { Connection } from '@/client/connection'
import { Query } from '@/client/query'
import { isDeferred } from '@/sql/edit'
import type { TableInfo, TableRef } from '@/sql/schema'
import { isClipped, type Cell, type Value } from '@/sql/value'
import type { Model, ModelColumn } from '../rows/model'
import { checkRules, type CheckRules } from './check-rules'

const SAMPLE_SIZE = 12
const ROWS_SEARCHED = 60

interface TableFacts {
  readonly readRules: (column: string) => CheckRules
  readonly rules: Map<string, CheckRules>
  readonly samples: Map<string, readonly Cell[]>
}

const known = new WeakMap<TableInfo, TableFacts>()

function factsOf(table: TableInfo): TableFacts {
  let facts = known.get(table)
  if (!facts) {
    facts = { readRules: checkRules(table.sql), rules: new Map(), samples: new Map() }
    known.set(table, facts)
  }
  return facts
}

export function rulesOf(model: Model, { definition }: ModelColumn): CheckRules {
  if (!model.table || !definition) return {}
  const facts = factsOf(model.table)
  const rules = facts.rules.get(definition.name) ?? facts.readRules(definition.name)
  facts.rules.set(definition.name, rules)
  return rules
}

function fetchedValues(model: Model, column: number, limit = SAMPLE_SIZE): Cell[] {
  const values: Cell[] = []
  const nearby = Math.max(ROWS_SEARCHED, model.current.row - ROWS_SEARCHED / 2)
  for (let step = 0; step < ROWS_SEARCHED * 2 && values.length < limit; step++) {
    const position = step < ROWS_SEARCHED ? step : nearby + step - ROWS_SEARCHED
    const cell = position < model.storedRowCount ? model.row(position)?.cells[column] : undefined
    if (!cell || cell.changed || cell.value === null || cell.value === '') continue
    if (!isDeferred(cell.value)) values.push(cell.value)
  }
  return values
}

/** A few stored values of a column, neither NULL nor empty, from rows that were fetched anyway. */
export function samplesOf(model: Model, column: ModelColumn): readonly Cell[] {
  if (!model.table || !column.definition) return fetchedValues(model, column.index)
  const { samples } = factsOf(model.table)
  const before = samples.get(column.definition.name) ?? []
  if (before.length === SAMPLE_SIZE) return before
  const now = fetchedValues(model, column.index)
  if (now.length === 0) return before
  samples.set(column.definition.name, now)
  return now
}

/** Samples a table itself, for a model that may show none of its rows, as a new master's details do. */
export async function sampleTable(connection: Connection, ref: TableRef): Promise<void> {
  const table = await connection.table(ref)
  const query = { source: { kind: 'table', table: ref } } as const
  using cursor = new Query(connection, query)
  const rows = await cursor.fetch({ first: 0, last: ROWS_SEARCHED - 1 })
  for (const [index, { name }] of table.columns.entries()) {
    const values = rows.map(({ cells }) => cells[index] ?? null)
    const telling = values.filter((value) => value !== null && value !== '')
    if (telling.length > 0) factsOf(table).samples.set(name, telling.slice(0, SAMPLE_SIZE))
  }
}

/** The different short values among the fetched rows, in order. */
export function distinctValues(model: Model, column: number): Value[] {
  const short = (cell: Cell): cell is Value => !isClipped(cell) && !(cell instanceof Uint8Array)
  return [...new Set(fetchedValues(model, column, Infinity).filter(short))].sort((a, b) =>
    String(a).localeCompare(String(b), undefined, { numeric: true }),
  )
}

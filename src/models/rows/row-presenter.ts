import { DEFAULT, originalCell, type Edit, type RowChange } from '@/sql/edit'
import type { Failure } from '@/sql/protocol/edits'
import type { FetchedRow, Link } from '@/sql/protocol/rows'
import type { Lookup } from '@/sql/row-query'
import type { Cell } from '@/sql/value'
import type { ModelCell, ModelColumn, ModelRow } from './model'

/** What a row is made from. A new row has no `fetched`, and a clean one no `change`. */
export interface RowParts {
  readonly id: string
  readonly fetched?: FetchedRow
  readonly change?: RowChange
}

export interface RowContext {
  readonly columns: readonly ModelColumn[]
  readonly lookups: readonly Lookup[]
  /** The link for a key that is pending, once it is known. */
  pendingLink(lookup: Lookup, key: readonly (Cell | Edit)[]): Link | undefined
}

const STATES = { insert: 'new', update: 'changed', delete: 'deleted' } as const

function cellOf({ fetched, change }: RowParts, column: ModelColumn): ModelCell {
  const name = column.definition?.name
  const edit = name === undefined || change?.kind === 'delete' ? undefined : change?.cells.get(name)
  if (edit === undefined) {
    return { value: fetched ? (fetched.cells[column.index] ?? null) : DEFAULT, changed: false }
  }
  const original = change?.kind === 'update' ? originalCell(change.original, name ?? '') : undefined
  return { value: edit, changed: true, original }
}

/** Lays a row's pending change over what was fetched. */
export function presentRow(parts: RowParts, context: RowContext, failure?: Failure): ModelRow {
  const { id, fetched, change } = parts
  const { columns, lookups } = context
  const cells = columns.map((column) => cellOf(parts, column))
  for (const [index, lookup] of lookups.entries()) {
    const key = lookup.columns.flatMap(
      (name) => cells[columns.findIndex((each) => each.name === name)] ?? [],
    )
    const link = key.some((cell) => cell.changed)
      ? context.pendingLink(
          lookup,
          key.map((cell) => cell.value),
        )
      : fetched?.links[index]
    const cell = cells[lookup.column]
    if (link && cell) cells[lookup.column] = { ...cell, link }
  }
  const blamed = columns.filter(
    ({ definition }) => definition && failure?.columnNames.includes(definition.name),
  )
  return {
    id,
    cells,
    state: change ? STATES[change.kind] : fetched?.gone ? 'deleted' : 'clean',
    failure: failure && { ...failure, columns: blamed.map((column) => column.index) },
  }
}

/** Gives the same row object for as long as all that it was made from is the same. */
export class RowMemo {
  private rows = new WeakMap<object, { row: ModelRow; change?: RowChange; failure?: Failure }>()

  get(parts: RowParts, context: RowContext, failure?: Failure): ModelRow {
    const holder = parts.fetched ?? parts.change ?? parts
    const kept = this.rows.get(holder)
    if (kept && kept.change === parts.change && kept.failure === failure) return kept.row
    const row = presentRow(parts, context, failure)
    this.rows.set(holder, { row, change: parts.change, failure })
    return row
  }

  clear(): void {
    this.rows = new WeakMap()
  }
}

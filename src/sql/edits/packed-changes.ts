import type { Edit, RowChange, TableChanges } from '../edit'
import type { TableRef } from '../schema'
import type { Cell, Value } from '../value'

/** What a run of changes has in common. */
interface Form {
  readonly kind: RowChange['kind']
  readonly edited: readonly string[]
  readonly columns: readonly string[]
  readonly keyLength: number
}

/**
 * A table's changes as runs of flat values. Sending an object to the worker costs about as much as
 * twenty values, and a change is five objects.
 */
export interface PackedChanges {
  readonly table: TableRef
  /** For each row in turn: its id, its key, its original cells and its edits. */
  readonly runs: readonly { readonly form: Form; readonly values: readonly (Cell | Edit)[] }[]
}

const NONE: readonly never[] = []

function sameNames(a: readonly string[], b: readonly string[]): boolean {
  return a === b || (a.length === b.length && a.every((name, index) => name === b[index]))
}

export function packChanges({ table, overlay }: TableChanges): PackedChanges {
  const runs: { form: Form; values: (Cell | Edit)[] }[] = []
  for (const [rowId, change] of overlay) {
    const { kind } = change
    const edits = kind === 'delete' ? undefined : change.cells
    const { key = NONE, columns = NONE, cells = NONE } = kind === 'insert' ? {} : change.original
    const edited = edits ? [...edits.keys()] : NONE
    let run = runs.at(-1)
    const form = run?.form
    const continues = form?.kind === kind && form.keyLength === key.length
    if (
      !run ||
      !continues ||
      !sameNames(form.edited, edited) ||
      !sameNames(form.columns, columns)
    ) {
      runs.push((run = { form: { kind, edited, columns, keyLength: key.length }, values: [] }))
    }
    run.values.push(rowId, ...key, ...cells, ...(edits?.values() ?? NONE))
  }
  return { table, runs }
}

export function unpackChanges({ table, runs }: PackedChanges): TableChanges {
  const overlay = new Map<string, RowChange>()
  for (const { form, values } of runs) {
    const { kind, edited, columns, keyLength } = form
    for (let at = 0; at < values.length;) {
      const rowId = values[at++] as string
      const key = values.slice(at, (at += keyLength)) as Value[]
      const original = { key, columns, cells: values.slice(at, (at += columns.length)) as Cell[] }
      const cells = new Map<string, Edit>()
      for (const name of edited) cells.set(name, values[at++] as Edit)
      if (kind === 'insert') overlay.set(rowId, { kind, cells })
      else overlay.set(rowId, kind === 'update' ? { kind, original, cells } : { kind, original })
    }
  }
  return { table, overlay }
}

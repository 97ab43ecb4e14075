import {
  isNewRowValue,
  isPlain,
  type Cells,
  type Edit,
  type Overlay,
  type RowChange,
} from '@/sql/edit'
import { isCancelled } from '@/sql/error'
import type { Link } from '@/sql/protocol/rows'
import { encodeKey } from '@/sql/row-key'
import { isNoneMark } from '@/sql/relations/none-marks'
import type { Label, Lookup } from '@/sql/row-query'
import { selectLabel } from '@/sql/rows/lookup'
import { type Cell, type Value } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import { spellLabel } from './spell-label'

export function newRowLabel(cells: Cells, label: Label): string {
  return spellLabel(label, (name) => cells.get(name)) || 'New row'
}

const indexes = new WeakMap<Overlay, Map<string, Map<string, RowChange>>>()

/** The new row that holds this key. Every row on screen asks, so an overlay is indexed once. */
function newRowWith(
  overlay: Overlay,
  names: readonly string[],
  key: readonly (Cell | Edit)[],
): RowChange | undefined {
  if (!key.every(isPlain)) return undefined
  const byColumns = indexes.get(overlay) ?? new Map<string, Map<string, RowChange>>()
  indexes.set(overlay, byColumns)
  let index = byColumns.get(JSON.stringify(names))
  if (!index) {
    byColumns.set(JSON.stringify(names), (index = new Map<string, RowChange>()))
    for (const change of overlay.values()) {
      if (change.kind !== 'insert') continue
      const values = names.map((name) => change.cells.get(name) ?? null)
      if (values.every(isPlain)) index.set(encodeKey(values), change)
    }
  }
  return index.get(encodeKey(key))
}

/** Labels for keys that are not stored yet. Each is fetched when it is first shown. */
export class PendingLinks {
  readonly fetching = new Set<Promise<void>>()
  private known = new Map<string, Link | undefined>()

  constructor(
    private readonly database: DatabaseModel,
    private readonly arrived: () => void,
  ) {}

  get(lookup: Lookup, key: readonly (Cell | Edit)[]): Link | undefined {
    const { overlay } = this.database.pending.of(lookup.parent)
    const referred = key.find(isNewRowValue)
    const newParent = referred
      ? overlay.get(referred.row)
      : newRowWith(overlay, lookup.parentColumns, key)
    if (newParent?.kind === 'insert') return { label: newRowLabel(newParent.cells, lookup) }
    if (referred) {
      // A companion column waits for a value of a new row in another table.
      const waits = this.database.pending.changes().some((each) => each.overlay.has(referred.row))
      return waits ? undefined : { dangling: true }
    }
    if (!key.every(isPlain)) return undefined
    const id = `${lookup.column} ${encodeKey(key)}`
    if (!this.known.has(id)) this.fetch(id, lookup, key)
    return this.known.get(id)
  }

  forget(): void {
    this.known = new Map()
  }

  private fetch(id: string, lookup: Lookup, key: readonly Value[]): void {
    const { known } = this
    known.set(id, undefined)
    const fetching = this.database.connection
      .request('connection.execute', selectLabel(lookup, key))
      .then(({ rows: [row] }) => {
        const isNone = lookup.marksNone && key.every(isNoneMark)
        if (row) known.set(id, { label: String(row[0]) })
        else if (!isNone) known.set(id, { dangling: true })
        this.arrived()
      })
      .catch((error: unknown) => {
        if (!isCancelled(error)) throw error
      })
      .finally(() => this.fetching.delete(fetching))
    this.fetching.add(fetching)
  }
}

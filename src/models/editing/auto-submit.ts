import type { Overlay } from '@/sql/edit'
import type { Strategy } from '../rows/model'

export interface CurrentCell {
  readonly rowId?: string
  readonly column?: string
}

/** Under the row and field strategies, tracks changed rows until the user leaves them. */
export class AutoSubmit {
  private readonly touched = new Set<string>()

  touch(rowIds: Iterable<string>): void {
    for (const rowId of rowIds) this.touched.add(rowId)
  }

  /** The touched rows that are due. Each is given once, so a refusal is not tried again unasked. */
  take(strategy: Strategy, overlay: Overlay, current: CurrentCell): string[] {
    const due: string[] = []
    for (const rowId of this.touched) {
      const change = strategy === 'submit' ? undefined : overlay.get(rowId)
      const leftCell =
        strategy === 'field' && change?.kind === 'update' && !change.cells.has(current.column ?? '')
      const left = rowId !== current.rowId || change?.kind === 'delete' || leftCell
      if (change && left) due.push(rowId)
      if (!change || left) this.touched.delete(rowId)
    }
    return due
  }
}

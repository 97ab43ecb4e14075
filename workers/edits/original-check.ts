import { originalCell, type Cells, type Original } from '@/sql/edit'
import { selectColumns } from '@/sql/edits/foreign-keys'
import type { Step } from '@/sql/edits/plan'
import type { TableStatements } from '@/sql/edits/statements'
import { identityOf } from '@/sql/identity'
import type { Conflict } from '@/sql/protocol/edits'
import { PREFIX_BYTES, projectedCell, projection } from '@/sql/rows/projection'
import { selectByKey } from '@/sql/rows/select'
import type { TableInfo } from '@/sql/schema'
import { isClipped, sameCell, type Cell } from '@/sql/value'
import type { StatementCache } from '../rows/statement-cache'
import { Refusal } from './refusal'

/** Checks that a table's rows still hold what the user saw. Values are compared exactly. */
export class OriginalCheck {
  private readonly names: readonly string[]
  private readonly rowText: string
  /** A bare rowid may since have gone to another row, which only the whole row can tell. */
  private readonly bare: boolean

  constructor(
    table: TableInfo,
    private readonly writes: TableStatements,
    private readonly statements: StatementCache,
  ) {
    const identity = identityOf(table)
    this.bare = identity.kind === 'key' && identity.bare
    this.names = table.columns.map((column) => column.name)
    this.rowText = selectByKey(projection(writes.shape, [], []), writes.shape).text
  }

  /** Undefined where the row is gone. */
  stored(original: Original): Cell[] | undefined {
    const statement = this.statements.bound({ text: this.rowText, values: original.key })
    if (!statement.step()) return undefined
    const cells = statement.cells(PREFIX_BYTES)
    statement.reset()
    return this.names.map((name, position) => {
      const cell = projectedCell(cells[position] ?? null)
      if (!isClipped(cell) || isClipped(originalCell(original, name))) return cell
      return (
        this.statements.first(selectColumns(this.writes.shape, [name], original.key))?.[0] ?? null
      )
    })
  }

  check(step: Step): void {
    const { change } = step
    if (change.kind === 'insert') return
    if (this.writes.shape.key.length === 0) return this.checkViewRow(step, change.original)
    if (change.kind === 'update' && !this.bare && this.holds(change.original, change.cells)) return
    const stored = this.stored(change.original)
    if (!stored) throw gone(step)

    const edits = change.kind === 'update' ? change.cells : undefined
    const cells: Conflict['cells'][number][] = []
    for (const [position, column] of this.names.entries()) {
      if (edits && !this.bare && !edits.has(column)) continue
      const original = originalCell(change.original, column)
      const theirs = stored[position] ?? null
      if (original === undefined || sameCell(original, theirs)) continue
      cells.push({ column, original, theirs, mine: edits?.get(column) })
    }
    if (cells.length === 0) return
    throw new Refusal(step, {
      reason: `This row has changed in the database since you ${edits ? 'edited it' : 'marked it for deletion'}.`,
      columnNames: cells.map((cell) => cell.column),
      conflict: { theirs: { key: change.original.key, columns: this.names, cells: stored }, cells },
    })
  }

  /** Whether the row is there, with every value that it had. */
  isIntact(original: Original): boolean {
    return this.unchangedAmong(original, this.names).length === this.names.length
  }

  /** The edited columns that hold their original values. */
  unchanged(original: Original, edits: Cells): string[] {
    return this.unchangedAmong(original, [...edits.keys()])
  }

  private unchangedAmong(original: Original, names: readonly string[]): string[] {
    const stored = this.stored(original)
    return names.filter((name) => {
      const [before, now] = [originalCell(original, name), stored?.[this.names.indexOf(name)]]
      return before !== undefined && now !== undefined && sameCell(before, now)
    })
  }

  /** The usual answer, from the edited cells alone. Anything else takes the whole row to explain. */
  private holds(original: Original, edits: Cells): boolean {
    const statement = this.statements.bound({ text: this.rowText, values: original.key })
    let same = statement.step()
    for (const name of edits.keys()) {
      const position = this.names.indexOf(name)
      same &&=
        position >= 0 && sameCell(statement.value(position), originalCell(original, name) ?? null)
    }
    statement.reset()
    return same
  }

  private checkViewRow(step: Step, original: Original): void {
    const matches = this.statements.first(this.writes.countMatches(original))?.[0]
    if (matches === 0n) throw gone(step)
    if (matches === 1n) return
    throw new Refusal(step, {
      reason: 'Another row of this view has the very same values, so a change would reach both.',
    })
  }
}

function gone(step: Step): Refusal {
  return new Refusal(step, {
    reason:
      'This row is no longer in the database as it was: it has been deleted or given another key.',
    conflict: { theirs: null, cells: [] },
  })
}

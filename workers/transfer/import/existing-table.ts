import { declaresConflictClause } from '@/sql/edits/conflicts'
import { whyUnwritable } from '@/sql/edits/writable'
import { SqlError } from '@/sql/error'
import type { Duplicates } from '@/sql/protocol/transfer'
import type { TableInfo } from '@/sql/schema'
import { insertRow } from '@/sql/transfer/import-statements'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import { ConflictGuard } from '../../edits/conflict-guard'
import { StatementCache } from '../../rows/statement-cache'
import { counted } from '../limits'
import type { PlannedColumn } from '../plan/plan'
import type { RowSink } from '../read-table'
import { KeyCheck } from './key-check'
import { located } from './located'

function adviceOn(error: unknown): string {
  const message = error instanceof SqlError ? error.message : ''
  if (message.startsWith('UNIQUE'))
    return 'The row is a duplicate: choose to skip or update such rows.'
  if (message.startsWith('FOREIGN KEY'))
    return 'The row refers to a parent that does not exist, or changes a key that other rows refer to.'
  if (message.startsWith('NOT NULL')) return 'That column needs a value in every row.'
  return message.startsWith('datatype mismatch') ? 'The table’s key must be an integer.' : ''
}

interface Options {
  readonly duplicates: Duplicates
  /** What the file calls a row's place, such as `Line`. */
  readonly place: string
  readonly inUsersTransaction: boolean
}

/** Inserts row by row, so that a broken constraint names its line. The caller holds a savepoint. */
export class ExistingTable implements RowSink {
  written = 0
  private skipped = 0
  private readonly width: number
  private readonly statements: StatementCache
  private readonly guard: ConflictGuard
  private readonly keys: KeyCheck
  private readonly overriding: string
  private readonly plain: string

  constructor(
    private readonly connection: Connection,
    private readonly table: TableInfo,
    columns: readonly PlannedColumn[],
    private readonly options: Options,
  ) {
    const { duplicates, inUsersTransaction } = options
    const names = columns.map(({ target }) => target ?? '')
    const twice = names.find((name, index) => names.indexOf(name) < index)
    if (twice !== undefined) throw new Error(`Two columns of the file go into “${twice}”.`)
    const unwritable = table.kind === 'view' ? 'It is a view.' : whyUnwritable(table)
    if (unwritable) throw new Error(`Rows cannot be imported into ${table.name}. ${unwritable}`)
    this.width = names.length
    this.overriding = insertRow(table, names, duplicates, declaresConflictClause(table)).text
    this.plain = insertRow(table, names, duplicates, false).text
    connection.check(this.overriding)
    this.statements = new StatementCache(connection)
    this.guard = new ConflictGuard(connection, this.statements, [table])
    const updated = duplicates === 'update' ? names : []
    this.keys = new KeyCheck(connection, this.statements, table, updated, inUsersTransaction)
  }

  get notes(): string[] {
    if (this.skipped === 0) return []
    const rows = counted(this.skipped, 'row')
    if (this.options.duplicates !== 'skip')
      return [`Not written: ${rows}, which a trigger ignored.`]
    const mayIgnore = this.table.triggers.some(({ sql }) => /raise\s*\(\s*ignore/i.test(sql))
    return [`Skipped${mayIgnore ? ' as duplicates, or ignored by a trigger' : ''}: ${rows}.`]
  }

  write(values: readonly Value[], lines: readonly number[]): void {
    lines.forEach((line, row) => {
      const cells = values.slice(row * this.width, (row + 1) * this.width)
      try {
        this.keys.write(line, () => this.insert(cells))
      } catch (error) {
        throw located(error, `${this.options.place} ${line}`, adviceOn(error))
      }
    })
  }

  finish(): void {
    this.keys.finish(this.options.place)
    this.guard.finish()
  }

  [Symbol.dispose](): void {
    using _statements = this.statements
    this.keys[Symbol.dispose]()
  }

  private insert(values: readonly Value[]): void {
    this.guard.run(this.table, (overriding) =>
      this.statements.bound({ text: overriding ? this.overriding : this.plain, values }).step(),
    )
    if (this.connection.database.changes > 0) this.written++
    else this.skipped++
  }
}

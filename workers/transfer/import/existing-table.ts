import { declaresConflictClause } from '@/sql/edits/conflicts'
import { temporaryTrigger } from '@/sql/edits/temporary'
import { whyUnwritable } from '@/sql/edits/writable'
import { SqlError } from '@/sql/error'
import { boxClearers } from '@/sql/geometry/index-triggers'
import type { Duplicates } from '@/sql/protocol/transfer'
import type { Column, TableInfo } from '@/sql/schema'
import { insertRow } from '@/sql/transfer/import-statements'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import { ConflictGuard } from '../../edits/conflict-guard'
import { TemporaryObjects } from '../../edits/temporary-objects'
import { StatementCache } from '../../rows/statement-cache'
import { counted } from '../limits'
import type { PlannedColumn } from '../plan/plan'
import type { RowSink } from '../read-table'
import { KeyCheck } from './key-check'
import { located } from './located'
import { TriggerCheck, type Fate } from './trigger-check'

function adviceOn(error: unknown): string {
  const message = error instanceof SqlError ? error.message : ''
  if (message.startsWith('UNIQUE'))
    return 'The row is a duplicate: choose to skip or update such rows.'
  if (message.startsWith('FOREIGN KEY'))
    return 'The row refers to a parent that does not exist, or changes a key that other rows refer to.'
  if (message.startsWith('NOT NULL')) return 'That column needs a value in every row.'
  return message.startsWith('datatype mismatch') ? 'The table’s key must be an integer.' : ''
}

/** SQLite lets a primary key be NULL, unless it is the rowid or is declared otherwise. */
function nullableKey({ columns, primaryKey }: TableInfo): Column[] {
  return columns.filter(
    ({ name, notNull, isRowid }) =>
      !notNull && !isRowid && primaryKey.some((key) => key.name === name),
  )
}

interface Options {
  readonly duplicates: Duplicates
  /** What the file calls a row's place, such as `Line`. */
  readonly place: string
  readonly inUsersTransaction: boolean
}

/** Inserts row by row, so that a broken constraint names its line. The caller holds a savepoint. */
export class ExistingTable implements RowSink {
  private readonly counts: Record<Fate, number> = {
    written: 0,
    ignored: 0,
    removed: 0,
    restored: 0,
  }
  private keyless = 0
  /** Where a row has the values of a key that SQLite would let be NULL. */
  private readonly keyPlaces: readonly number[]
  private readonly width: number
  private readonly statements: StatementCache
  private readonly guard: ConflictGuard
  private readonly keys: KeyCheck
  private readonly triggers: TriggerCheck
  private readonly objects: TemporaryObjects
  private readonly overriding: string
  private readonly plain: string

  constructor(
    connection: Connection,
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
    const nullable = nullableKey(table)
    const unfilled = nullable.find(
      (key) => key.defaultSql === undefined && !names.includes(key.name),
    )
    if (unfilled)
      throw new Error(
        `No column of the file goes into “${unfilled.name}”, which is the table’s key.`,
      )
    this.keyPlaces = nullable.map((key) => names.indexOf(key.name))
    const overriding = insertRow(table, names, duplicates, declaresConflictClause(table))
    connection.check(overriding.text)
    this.statements = new StatementCache(connection)
    this.guard = new ConflictGuard(connection, this.statements, [table])
    const updated = duplicates === 'update' ? names : []
    this.objects = new TemporaryObjects(connection)
    if (duplicates === 'update') this.objects.create(boxClearers(table).map(temporaryTrigger))
    this.triggers = new TriggerCheck(connection, this.statements, table, updated)
    this.overriding = this.triggers.returning(overriding)
    this.plain = this.triggers.returning(insertRow(table, names, duplicates, false))
    this.keys = new KeyCheck(connection, this.statements, table, updated, inUsersTransaction)
  }

  get written(): number {
    return this.counts.written
  }

  get notes(): string[] {
    const { ignored, removed, restored } = this.counts
    const mayIgnore = this.table.triggers.some(({ sql }) => /raise\s*\(\s*ignore/i.test(sql))
    const note = (count: number, before: string, after = ''): string[] =>
      count > 0 ? [`${before}: ${counted(count, 'row')}${after}.`] : []
    return [
      ...(this.options.duplicates === 'skip'
        ? note(ignored, `Skipped${mayIgnore ? ' as duplicates, or ignored by a trigger' : ''}`)
        : note(ignored, 'Not written', ', which a trigger ignored')),
      ...note(removed, 'Not kept', `, which a trigger removed from ${this.table.name}`),
      ...note(restored, 'Not fully updated', ', in which a trigger put back an old value'),
      ...note(this.keyless, 'Stored with NULL in the primary key'),
    ]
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
    this.triggers.finish()
    this.guard.finish()
    this.objects.drop()
  }

  [Symbol.dispose](): void {
    using _statements = this.statements
    this.keys[Symbol.dispose]()
  }

  private insert(values: readonly Value[]): void {
    const [key] = this.guard.run(this.table, (overriding) =>
      this.statements.all({ text: overriding ? this.overriding : this.plain, values }),
    )
    const fate = this.triggers.fateOf(key)
    this.counts[fate]++
    if (fate === 'written' && this.keyPlaces.some((at) => values[at] === null)) this.keyless++
  }
}

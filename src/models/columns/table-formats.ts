import { Observable } from '@/client/observable'
import { checkRules, type CheckRules } from '@/sql/column-formats/check-rules'
import type { Viewing } from '@/sql/column-formats/column-format'
import { tableId, type TableInfo } from '@/sql/schema'
import type { DatabaseModel } from '../database/database-model'
import { Guesses, type ColumnFacts, type ValuesAt } from './guesses'
import type { Sample } from './samples'

interface Known {
  readonly table: TableInfo
  readonly rules: readonly CheckRules[]
  readonly guesses: Guesses
  sample?: Sample
}

/** What the columns of a database's tables mean. All views share it, so they agree. */
export class TableFormats extends Observable {
  private readonly known = new Map<string, Known>()

  constructor(private readonly database: DatabaseModel) {
    super()
    database.switches.subscribe(() => this.notify())
  }

  get viewing(): Viewing {
    return this.database.switches.viewing
  }

  tablesOf(schema: string): ReadonlySet<string> {
    const objects = this.database.connection.objects.filter((object) => object.schema === schema)
    return new Set(objects.map(({ name }) => name.toLowerCase()))
  }

  guesses(table: TableInfo): Guesses {
    return this.of(table).guesses
  }

  /** What the table's CHECK constraints say of the column at an index. */
  rules(table: TableInfo, column: number): CheckRules {
    return this.of(table).rules[column] ?? {}
  }

  /** Learns from rows that were fetched anyway. `fresh` ones stand in for a sample. */
  see(table: TableInfo, valuesAt: ValuesAt, fresh: boolean): void {
    const { guesses } = this.of(table)
    if (fresh ? guesses.sample(valuesAt) : guesses.see(valuesAt)) this.notify()
  }

  /** Resolves once the table's formats rest on a sample of it as it is now. */
  async sample(table: TableInfo): Promise<void> {
    const sample = await this.database.samples.of(table)
    const known = this.of(table)
    if (known.sample === sample) return
    known.sample = sample
    this.see(table, (column) => sample.map((row) => row[column] ?? null), true)
  }

  private of(table: TableInfo): Known {
    const before = this.known.get(tableId(table))
    const isSame = ({ sql, columns }: TableInfo): boolean =>
      sql === table.sql && columns.every(({ name }, index) => name === table.columns[index]?.name)
    if (before && (before.table === table || isSame(before.table))) return before
    const rules = table.columns.map(({ name }) => name).map(checkRules(table.sql))
    const tables = this.tablesOf(table.schema)
    const referring = new Set(table.foreignKeys.flatMap((key) => key.columns))
    const facts = table.columns.map(
      ({ name, declaredType, affinity, defaultSql }, index): ColumnFacts => ({
        name,
        declaredType,
        affinity,
        defaultSql,
        tables,
        refers: referring.has(name),
        allowed: rules[index]?.choices,
      }),
    )
    const known = { table, rules, guesses: new Guesses(facts, before?.guesses) }
    this.known.set(tableId(table), known)
    return known
  }
}

import { foldName, literal, quoteName } from '../../quote'
import type { Converter } from '../rows/convert'
import { readField } from '../rows/field'
import {
  findColumn,
  type DumpColumn,
  type DumpForeignKey,
  type DumpKey,
  type DumpName,
  type DumpSchema,
  type DumpTable,
  type Expression,
} from '../schema/model'
import { Cursor, excerpt } from '../syntax/cursor'
import { MOVING_TIME, translate, Untranslatable, type Surroundings } from './expression'

export interface TableWriting {
  readonly schema: DumpSchema
  readonly name: string
  readonly around: Surroundings
  /** Undefined where neither the dump nor the database has the table. */
  parentName(parent: DumpName): string | undefined
  converterOf(column: DumpColumn): Converter
  compiles(statement: string): boolean
  /** The conditions that rows of the dump do not meet. */
  readonly broken: ReadonlySet<string>
}

export interface WrittenTable {
  readonly sql: string
  readonly checks: readonly string[]
  /** The names of the columns that SQLite computes. */
  readonly computed: ReadonlySet<string>
  /** The column that is numbered with AUTOINCREMENT. */
  readonly counter?: string
}

const list = (names: readonly string[]): string => `(${names.map(quoteName).join(', ')})`
const named = ({ name }: { name?: string }): string =>
  name ? `CONSTRAINT ${quoteName(name)} ` : ''
const commented = (text?: string): string =>
  text ? ` /* ${text.replaceAll('*/', '* /').replaceAll('\0', ' ')} */` : ''

function isUnique(table: DumpTable, columns: readonly string[]): boolean {
  const spelled = (names: readonly string[]): string => names.map(foldName).sort().join('\0')
  const indexed = table.indexes
    .filter(({ unique, where }) => unique && !where)
    .map(({ terms }) => ({ columns: terms.map(({ expression }) => excerpt(expression)) }))
  const keys: (DumpKey | undefined)[] = [table.primaryKey, ...table.uniques, ...indexed]
  if (columns.length === 0) return !!table.primaryKey
  return keys.some((key) => key && spelled(key.columns) === spelled(columns))
}

/** Writes a CREATE TABLE with every part that SQLite can hold, and lists the others. */
export class TableWriter {
  private readonly rowid?: DumpColumn
  private readonly computed = new Set<string>()

  constructor(
    private readonly table: DumpTable,
    private readonly writing: TableWriting,
  ) {
    const [only, ...others] = table.primaryKey?.columns ?? []
    const column = only !== undefined && others.length === 0 ? findColumn(table, only) : undefined
    if (column?.type.declared.includes('INT') && !column.wide && !column.generated)
      this.rowid = column
  }

  write(): WrittenTable {
    const { table, rowid } = this
    const checks = this.checks()
    const key = rowid ? undefined : table.primaryKey
    const lines = [
      ...table.columns.map((column) => this.column(column)),
      ...(key ? [`${named(key)}PRIMARY KEY ${list(key.columns)}`] : []),
      ...table.uniques.map((unique) => `${named(unique)}UNIQUE ${list(unique.columns)}`),
      ...table.foreignKeys.flatMap((each) => this.foreignKey(each) ?? []),
      ...checks.map((check) => `${named(check)}CHECK (${check.sql})`),
    ]
    const head = `CREATE TABLE main.${quoteName(this.writing.name)} (${commented(table.comment)}`
    return {
      sql: `${head}\n  ${lines.join(',\n  ')}\n)`,
      checks: checks.map(({ sql }) => sql),
      computed: this.computed,
      counter: rowid?.numbered ? rowid.name : undefined,
    }
  }

  private label(part?: string): string {
    return this.writing.schema.label(this.table, part)
  }

  /** `clause` puts the expression into a column's definition, so that SQLite can judge it. */
  private translated(expression: Expression, clause: (sql: string) => string): string | undefined {
    const { schema, around, compiles } = this.writing
    try {
      const sql = translate(new Cursor(expression, schema.dialect), around)
      const columns = this.table.columns.map(({ name }) => quoteName(name)).join()
      const probe = `CREATE TABLE main."litedesk import" (${columns}, "litedesk import" ${clause(sql)})`
      return compiles(probe) ? sql : undefined
    } catch (error) {
      if (error instanceof Untranslatable) return undefined
      throw error
    }
  }

  private defaultSql(column: DumpColumn, expression: Expression): string | undefined {
    const { schema, converterOf } = this.writing
    const field = readField(new Cursor(expression, schema.dialect))
    if (field !== undefined) {
      const isMoving = column.type.kind.endsWith('time') && MOVING_TIME.test(String(field))
      const value = isMoving ? undefined : converterOf(column)(field)
      return value === undefined ? undefined : literal(value)
    }
    const sql = this.translated(expression, (each) => `DEFAULT (${each})`)
    if (!sql?.includes('CURRENT_')) return sql
    schema.listing.changed('Defaults of the current time give UTC', this.label(column.name))
    const { declared } = column.type
    return sql === 'CURRENT_TIMESTAMP' && /^(?:DATE|TIME)$/.test(declared)
      ? `CURRENT_${declared}`
      : sql
  }

  private default(column: DumpColumn): string {
    if (!column.default) return ''
    // SQLite numbers a rowid, whatever its default.
    const sql = column === this.rowid ? undefined : this.defaultSql(column, column.default)
    if (sql === undefined) {
      const item = `${this.label(column.name)}: ${excerpt(column.default)}`
      this.writing.schema.listing.leftOut('Defaults', item)
    }
    if (sql === undefined || sql === 'NULL') return ''
    return /^(?:-?[\w.]+|x?'[^']*')$/.test(sql) ? ` DEFAULT ${sql}` : ` DEFAULT (${sql})`
  }

  private generated({ name, type, generated }: DumpColumn): string | undefined {
    if (!generated) return ''
    const { listing } = this.writing.schema
    const sql = this.translated(generated.expression, (each) => `AS (${each})`)
    if (sql === undefined) {
      const item = `${this.label(name)}: ${excerpt(generated.expression)}`
      listing.leftOut('Values of generated columns that SQLite cannot compute', item)
      return undefined
    }
    listing.changed('Generated columns are computed again, by SQLite’s rules', this.label(name))
    this.computed.add(name)
    // The server rounds the result to the column's type.
    const scale = /,(\d+)\)$/.exec(type.declared)?.[1]
    const divides = type.declared.includes('INT') && sql.includes('/')
    const rounded = scale || divides ? `round(${sql}, ${scale ?? 0})` : sql
    return ` GENERATED ALWAYS AS (${rounded}) ${generated.stored ? 'STORED' : 'VIRTUAL'}`
  }

  private column(column: DumpColumn): string {
    const { listing } = this.writing.schema
    const { name, type, wide, numbered } = column
    const comment = commented(column.comment)
    if (type.remark) listing.changed(type.remark, this.label(name))
    if (column === this.rowid) {
      return `${quoteName(name)} INTEGER PRIMARY KEY${numbered ? ' AUTOINCREMENT' : ''}${this.default(column)}${comment}`
    }
    if (numbered) {
      listing.leftOut('Numbering of columns that are not the sole integer key', this.label(name))
    }
    const generated = this.generated(column)
    const required = column.notNull || this.table.primaryKey?.columns.includes(name)
    return [
      `${quoteName(name)} ${wide ? 'TEXT' : type.declared}`,
      required && generated !== undefined ? ' NOT NULL' : '',
      generated || this.default(column),
      comment,
    ].join('')
  }

  private foreignKey(key: DumpForeignKey): string | undefined {
    const { schema, parentName } = this.writing
    const name = parentName(key.parent)
    const parent = schema.table(key.parent)
    // PostgreSQL repeats a key to a partitioned table for each partition.
    if (
      parent?.partitionOf &&
      this.table.foreignKeys.some((other) => schema.table(other.parent) === parent.partitionOf)
    )
      return undefined
    // SQLite would take either key, and then refuse every write to the table.
    if (
      name === undefined ||
      (parent && !isUnique(parent.partitionOf ?? parent, key.parentColumns))
    ) {
      const what = name === undefined ? 'a table that is not here' : 'columns that are not unique'
      const item = `${this.label(key.columns.join(', '))} → ${schema.label(key.parent)}`
      schema.listing.leftOut(`Foreign keys to ${what}`, item)
      return undefined
    }
    const target = key.parentColumns.length > 0 ? [list(key.parentColumns)] : []
    const start = `${named(key)}FOREIGN KEY ${list(key.columns)} REFERENCES ${quoteName(name)}`
    return [start, ...target, ...key.clauses].join(' ')
  }

  private checks(): { name?: string; sql: string }[] {
    const { schema, broken } = this.writing
    const declared = this.table.checks.flatMap(({ name, expression }) => {
      const sql = this.translated(expression, (each) => `CHECK (${each})`)
      if (sql !== undefined) return { name, sql }
      const item = `${this.label(name)}: ${excerpt(expression)}`
      schema.listing.leftOut('Checks that SQLite cannot make', item)
      return []
    })
    const enums = this.table.columns.flatMap(({ name, type: { choices } }) => {
      if (!choices) return []
      schema.listing.changed('Enums are text with a check, and sort as text', this.label(name))
      return { sql: `${quoteName(name)} IN (${choices.map(literal).join(', ')})` }
    })
    return [...declared, ...enums].filter(({ sql }) => {
      if (!broken.has(sql)) return true
      schema.listing.leftOut(
        'Checks that rows of the dump do not meet here',
        `${this.label()}: ${sql}`,
      )
      return false
    })
  }
}

import { plainName, plainNames } from '../ddl/names'
import { literal } from '../quote'
import type { TableInfo } from '../schema'
import type { Value } from '../value'
import type { Pairing } from './pairing'

type Row = readonly Value[]

const KEPT = 'temp.litedesk_kept_rows'

/** Writes the statements that turn one table's rows into another's. */
export class RowScript {
  private readonly name: string
  /** Positions of the fields that the new table has. */
  private readonly written: readonly number[]
  private readonly insertInto: string

  constructor(
    private readonly pairing: Pairing,
    private readonly after: TableInfo,
  ) {
    const { fields } = pairing
    this.name = plainName(after.name)
    this.written = fields.flatMap((field, index) => (field.after === undefined ? [] : [index]))
    const columns = plainNames(fields.flatMap((field) => field.after ?? []))
    this.insertInto = `INSERT INTO ${this.name} (${columns})`
  }

  insert(row: Row): string {
    const values = this.written.map((position) => literal(row[position] ?? null))
    return `${this.insertInto} VALUES (${values.join(', ')})`
  }

  delete(row: Row): string {
    return `DELETE FROM ${this.name} WHERE ${this.where(row)}`
  }

  update(before: Row, after: Row, changed: readonly number[]): string {
    const sets = changed.map(
      (position) =>
        `${plainName(this.pairing.fields[position]?.after ?? '')} = ${literal(after[position] ?? null)}`,
    )
    return `UPDATE ${this.name} SET ${sets.join(', ')} WHERE ${this.where(before)}`
  }

  /** Two rows may trade a unique value, which no order of UPDATEs allows: those go out and in. */
  canUpdate(changed: readonly number[]): boolean {
    const { kind, indexes, columns } = this.after
    if (kind === 'virtual' || changed.some((each) => this.pairing.key.includes(each))) return false
    const names = changed.map((position) => this.pairing.fields[position]?.after)
    const computed = (name: string): boolean =>
      name === '' || columns.some((column) => column.name === name && column.generated)
    return !indexes.some(
      (index) =>
        index.unique &&
        (index.partial || index.columns.some(({ name }) => names.includes(name) || computed(name))),
    )
  }

  /** Gives the table its new definition. The rows wait in columns without a type, which convert none. */
  redefine(): string[] {
    const fields = this.pairing.fields.filter((field) => field.after !== undefined)
    const sources = fields.map((field) =>
      field.before === undefined ? literal(field.fill ?? null) : plainName(field.before),
    )
    return [
      `CREATE TABLE ${KEPT} (${fields.map((_, index) => `c${index}`).join(', ')})`,
      `INSERT INTO ${KEPT} SELECT ${sources.join(', ')} FROM ${this.name}`,
      `DROP TABLE ${this.name}`,
      this.after.sql,
      `${this.insertInto} SELECT * FROM ${KEPT}`,
      `DROP TABLE ${KEPT}`,
    ]
  }

  private where(row: Row): string {
    const { before, fields, key } = this.pairing
    const tests = key.map((position) => {
      const name = fields[position]?.before ?? ''
      // A key is unique under its own collation, which need not be its column's.
      const collation = before?.primaryKey.find((each) => each.name === name)?.collation
      const explicit = typeof row[position] === 'string' && /collate/i.test(before?.sql ?? '')
      const collate = explicit && collation ? ` COLLATE ${plainName(collation)}` : ''
      return `${plainName(name)}${collate} = ${literal(row[position] ?? null)}`
    })
    return tests.join(' AND ')
  }
}

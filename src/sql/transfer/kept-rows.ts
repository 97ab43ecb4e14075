import { column, join, name, raw, sql, table as tableName } from '../build'
import {
  temporaryTable,
  temporaryTrigger,
  UPDATED_ROW,
  type TemporaryObject,
} from '../edits/temporary'
import { allOf, anyOf, keyTerms, shapeOf } from '../rows/shape'
import type { TableInfo } from '../schema'
import type { Sql } from '../statement'

const NOTE = 'litedesk note'
const numbered = (prefix: string, items: readonly unknown[]): string[] =>
  items.map((_, at) => `${prefix}${at}`)

/** Notes the key, and the old and new values of these columns, of the first row that is updated. */
export function noteUpdatedRow(table: TableInfo, names: readonly string[]): TemporaryObject[] {
  const { key } = shapeOf(table)
  const values = [
    ...key.map((part) => column('new', part.name)),
    ...['old', 'new'].flatMap((row) => names.map((each) => column(row, each))),
  ]
  const columns = [...numbered('key', key), ...numbered('old', names), ...numbered('new', names)]
  return [
    temporaryTable(UPDATED_ROW, columns),
    temporaryTrigger({
      firing: raw('AFTER UPDATE'),
      on: table,
      when: sql`NOT EXISTS (SELECT 1 FROM ${tableName(UPDATED_ROW)})`,
      body: [sql`INSERT INTO ${name(UPDATED_ROW.name)} VALUES (${join(values)})`],
    }),
  ]
}

export const FORGET_UPDATED_ROW = sql`DELETE FROM ${tableName(UPDATED_ROW)}`

/** Gives a row if the noted row holds an old value that its update had changed. */
export function selectRestored(table: TableInfo, names: readonly string[]): Sql {
  const shape = shapeOf(table)
  const isNoted = keyTerms(shape).map((term, at) => sql`${term} = ${column(NOTE, `key${at}`)}`)
  const restored = names.map((each, at) => {
    const old = column(NOTE, `old${at}`)
    return sql`${old} IS NOT ${column(NOTE, `new${at}`)} AND ${old} IS ${column(shape.alias, each)} COLLATE BINARY`
  })
  return sql`SELECT 1 FROM ${tableName(UPDATED_ROW)} AS ${name(NOTE)} CROSS JOIN ${shape.from}
    WHERE ${allOf([...isNoted, anyOf(restored)])}`
}

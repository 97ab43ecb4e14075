import type { ColumnFormat, FormatSpec } from '@/sql/column-formats/column-format'
import { sameName } from '@/sql/quote'
import { tableId, type TableRef } from '@/sql/schema'
import type { DatabaseModel } from '../database/database-model'
import { chosenFormat } from './chosen-format'
import { TableFormats } from './table-formats'

/** Gives a column's format by its name, or undefined where its values are to be shown as stored. */
export type FormatLookup = (column: string) => ColumnFormat | undefined

/** The formats that a table's grid would have, in the order of its columns. None if it is gone. */
export async function tableSpecs(
  database: DatabaseModel,
  ref: TableRef,
): Promise<Map<string, FormatSpec>> {
  const { connection, preferences } = database
  const formats = database.part(TableFormats)
  const exists = connection.objects.some(
    (object) => sameName(object.name, ref.name) && tableId(object) === tableId(ref),
  )
  if (!exists) return new Map()
  const table = await connection.table(ref)
  // A view may be slow, so it is sampled only where none of its rows have been seen.
  const isKnown = formats.guesses(table).evidence.some(({ values }) => values.length > 0)
  if (table.kind !== 'view' || !isKnown) await formats.sample(table)
  const { specs, evidence } = formats.guesses(table)
  const settings = preferences.of(ref)?.columns
  return new Map(
    evidence.flatMap((known, index) => {
      const guess = specs[index]
      const spec = guess && chosenFormat(settings?.get(known.name) ?? {}, guess, known)
      return spec ? [[known.name, { ...spec, ...formats.viewing }] as const] : []
    }),
  )
}

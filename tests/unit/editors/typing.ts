import type { TableStore } from '@/stores/table'
import { at, openDesk } from '../models/desk'

export async function openRows(sql: string, name: string) {
  const desk = await openDesk(sql)
  return { desk, table: await desk.table(name) }
}

/** An editor on a cell, once it holds the whole value. */
export async function openDraft(table: TableStore, row: number, name: string) {
  await table.setCurrent(row, at(table, name))
  const draft = table.draft(at(table, name))
  await draft.whenLoaded()
  return draft
}

/** Types over a cell. Gives the refusal, or else the value that the cell then holds. `way` picks a reading. */
export async function typeOver(
  table: TableStore,
  row: number,
  name: string,
  text: string,
  way?: string,
) {
  const draft = await openDraft(table, row, name)
  draft.replace(text)
  let staged = await table.leaveCell(draft.column)
  const reading = draft.readings.find((each) => each.way === way)
  if (reading) staged = await draft.set(reading.value)
  const { refusal } = draft
  draft.abandon()
  return staged ? table.model.value(row, draft.column) : { refusal }
}

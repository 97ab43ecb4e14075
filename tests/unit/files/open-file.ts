import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect } from 'vitest'
import { betterDriver, driverForHeader } from '@/client/registry/choose-driver'
import { sortFiles } from '@/client/registry/sort-files'
import { DatabaseModel } from '@/models/database/database-model'
import { RelationalTableModel } from '@/models/rows/relational-table-model'
import type { Model } from '@/models/rows/model'
import type { Value } from '@/sql/value'
import { openTest, readStored, type TestDatabase } from '../../support/engine'
import { Desk } from '../models/desk'

/** Opens a file as a drop does: sniffed, with its sidecars, on the driver that it calls for. */
export async function openFile(file: string, ...sidecars: string[]): Promise<TestDatabase> {
  const dropped = [file, ...sidecars].map((path) => new File([readFileSync(path)], basename(path)))
  const { databases, refusals } = await sortFiles(dropped)
  if (refusals.length > 0) throw refusals[0]
  const [{ header, file: source }] = databases
  const driver = driverForHeader(header, source.size)
  const database = await openTest({ file, sidecars, driver, readOnly: header.checksums })
  const better = betterDriver(database.client, source.size)
  if (!better) return database
  await database.client.close()
  return openTest({ file, sidecars, driver: better })
}

export async function exported({ client, engine }: TestDatabase) {
  await client.request('files.export', { kind: 'stored', path: 'export' })
  return readStored(engine.store, 'export')
}

export async function browse({ client }: TestDatabase, name: string) {
  const model = new RelationalTableModel(new DatabaseModel(client), { schema: 'main', name })
  model.show({ first: 0, last: 49 })
  await model.settled()
  return model
}

/** The values of the first page. */
export function shown(model: Model) {
  return Array.from({ length: Math.min(model.rowCount, 50) }, (_, position) =>
    model.row(position)?.cells.map(({ value }) => value),
  )
}

export async function editFirstRow(
  database: TestDatabase,
  table: string,
  column: number,
  value: Value,
) {
  const desk = new Desk(database)
  await desk.start()
  const rows = await desk.table(table)
  await rows.setData([{ row: 0, column, value }])
  const submitted = await rows.submitAll()
  expect(rows.lastError ?? rows.model.readOnly).toBeUndefined()
  expect(submitted).toBe(true)
  desk.tabs.close(desk.tabs.active.id)
}

export async function answer({ client }: TestDatabase, text: string) {
  return (await client.request('connection.execute', { text })).rows
}

import { onTestFinished } from 'vitest'
import { DatabaseModel } from '@/models/database/database-model'
import type { Model } from '@/models/rows/model'
import { RelationalTableModel } from '@/models/rows/relational-table-model'
import { ResultModel } from '@/models/rows/result-model'
import { spoolResult } from '@workers/rows/results'
import { openTest, type TestOptions } from '../../support/engine'

/** A database with the means to open models on it. The caller closes it. */
export async function createDesk(options: TestOptions) {
  const database = await openTest(options)
  const shared = new DatabaseModel(database.client)
  const models: Model[] = []
  const settled = async () => {
    for (let round = 0; round < 2; round++) for (const model of models) await model.settled()
  }
  const adopt = async <Type extends Model>(model: Type) => {
    models.push(model)
    model.show({ first: 0, last: 40 })
    await model.settled()
    return model
  }
  return {
    database,
    connection: database.client,
    pending: shared.pending,
    relations: shared.relations,
    settled,
    adopt,
    table: (name: string, options = {}) =>
      adopt(new RelationalTableModel(shared, { schema: 'main', name }, options)),
    result(text: string, parameters = []) {
      const statement = database.worker.prepare({ text, values: [] })
      statement.bind(parameters)
      return adopt(new ResultModel(shared, spoolResult(database.worker, statement, parameters)))
    },
    /** Runs SQL as the editor would, and waits for every model to catch up. */
    async sql(text: string) {
      const { rows } = await database.client.request('connection.execute', { text })
      await settled()
      return rows
    },
    async [Symbol.asyncDispose]() {
      for (const model of models) model[Symbol.dispose]()
      await database[Symbol.asyncDispose]()
    },
  }
}

/** As `createDesk`, closed when the test ends. */
export async function openDesk(options: TestOptions | string) {
  const desk = await createDesk(typeof options === 'string' ? { sql: options } : options)
  onTestFinished(() => desk[Symbol.asyncDispose]())
  return desk
}

export const at = (model: Model, name: string) =>
  model.columns.findIndex((each) => each.name === name)

export const only = (row: number) => ({ first: row, last: row })

export function editingOf(model: Model) {
  if (!model.editing) throw new Error(model.readOnly)
  return model.editing
}

export const set = (model: Model, row: number, column: string, value) =>
  editingOf(model).setCells([{ row, column: at(model, column), value }])

export async function allRows(model: Model) {
  await model.settled()
  const rows = []
  for await (const page of model.read({ first: 0, last: model.rowCount - 1 })) rows.push(...page)
  return rows
}

export const values = async (model: Model) =>
  (await allRows(model)).map((row) => row.cells.map((cell) => cell.value))

export const columnValues = async (model: Model, column: string) =>
  (await values(model)).map((row) => row[at(model, column)])

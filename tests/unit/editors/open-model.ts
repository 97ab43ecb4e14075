import { DatabaseModel } from '@/models/database/database-model'
import { Draft } from '@/models/editors/draft'
import type { Model } from '@/models/rows/model'
import { RelationalTableModel } from '@/models/rows/relational-table-model'
import { openTest } from '../../support/engine'

export async function openModel(sql: string, name: string) {
  const database = await openTest({ sql })
  const model = new RelationalTableModel(new DatabaseModel(database.client), {
    schema: 'main',
    name,
  })
  model.show({ first: 0, last: 30 })
  await model.settled()
  return {
    model,
    database,
    async [Symbol.asyncDispose]() {
      model[Symbol.dispose]()
      await database[Symbol.asyncDispose]()
    },
  }
}

/** An editor on a cell, once it holds the whole value. */
export async function openDraft(model: Model, row: number, name: string) {
  const column = model.columns.findIndex((each) => each.name === name)
  const draft = new Draft(model, column, () => row)
  draft.follow()
  if (draft.state === 'loading') await new Promise<void>((resolve) => draft.subscribe(resolve))
  return draft
}

/** Types over a cell. Gives the refusal, or else the value that the cell then holds. */
export async function typeOver(model: Model, row: number, name: string, text: string) {
  const draft = await openDraft(model, row, name)
  draft.replace(text)
  const staged = await draft.commit()
  const { refusal } = draft
  draft.abandon()
  return staged ? model.value(row, draft.column) : { refusal }
}

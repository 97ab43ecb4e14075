import { createPinia } from 'pinia'
import { onTestFinished } from 'vitest'
import { createApp, nextTick, watch } from 'vue'
import { relationId } from '@/models/relations/relation'
import { useDatabaseStore } from '@/stores/database'
import { useEditUnitsStore } from '@/stores/edit-units'
import { useNoticesStore } from '@/stores/notices'
import { usePendingStore } from '@/stores/pending'
import { useQuestionsStore } from '@/stores/questions'
import { useResultTablesStore } from '@/stores/result-tables'
import type { TableViewName } from '@/stores/tab'
import { useTabTableStore } from '@/stores/tab-table'
import type { TableStore } from '@/stores/table'
import { useTabsStore } from '@/stores/tabs'
import { useTypedTextStore } from '@/stores/typed-text'
import { spoolResult } from '@workers/rows/results'
import { openTest, type TestDatabase, type TestOptions } from '../../support/engine'

/** A database with its stores, as a page has them. Questions get their first choice. */
export class Desk implements AsyncDisposable {
  /** The questions that were asked, and whether the next are backed out of. */
  readonly asked: string[] = []
  backsOut = false
  connection
  private readonly views = new Map<string, number>()

  constructor(readonly database: TestDatabase) {
    this.connection = database.client
  }

  static async open(options: TestOptions | string) {
    const desk = new Desk(await openTest(typeof options === 'string' ? { sql: options } : options))
    await desk.start()
    return desk
  }

  get tabs() {
    return useTabsStore(this.connection).open
  }

  get pending() {
    return usePendingStore(this.connection)
  }

  get relations() {
    return useDatabaseStore(this.connection).relations
  }

  get errors() {
    return useNoticesStore().shown.flatMap(({ text, error }) =>
      error ? `${text}: ${error.message}` : [],
    )
  }

  async start() {
    createApp({}).use(createPinia())
    const questions = useQuestionsStore()
    watch(
      () => questions.current,
      (question) => {
        if (question) this.asked.push(`${question.title} ${question.message}`)
        question?.answer(this.backsOut ? undefined : question.choices[0].value)
      },
    )
    await useTypedTextStore(this.connection).restored
  }

  /** The store of the table's tab. */
  async tab(name: string, view?: TableViewName, beside = false) {
    const tab = this.tabs.openTable({ schema: 'main', name }, { view, beside })
    const rows = useTabTableStore(this.connection, tab)
    rows.table.model.show({ first: 0, last: 40 })
    await this.settled()
    return rows
  }

  /** A second call for one table gives a second view of it. */
  async table(name: string) {
    this.views.set(name, (this.views.get(name) ?? 0) + 1)
    return (await this.tab(name, 'grid', this.views.get(name) > 1)).table
  }

  /** With the details of the relation that has this child table, or this column. */
  async masterDetail(name: string, child?: string) {
    const { masterDetail } = await this.tab(name, 'master-detail')
    if (child) await this.choose(masterDetail, child)
    return masterDetail
  }

  async choose(unit, child: string) {
    const relation = unit.relations.find((each) =>
      [each.child.name, each.columns[0]].includes(child),
    )
    const chosen = await unit.choose(relationId(relation))
    await this.settled()
    return chosen
  }

  async result(text: string, parameters = []) {
    const { worker } = this.database
    const statement = worker.prepare({ text, values: [] })
    statement.bind(parameters)
    const steps = [{ result: spoolResult(worker, statement, parameters), elapsedMs: 0 }]
    const results = useResultTablesStore(this.connection)
    const output = results.outputOf(this.tabs.openQuery().id, { steps }, text, {
      start: 0,
      end: text.length,
    })
    const table = results.tableOf(output.results[0].model)
    table.model.show({ first: 0, last: 40 })
    await table.settled()
    return table
  }

  async settled() {
    for (let round = 0; round < 3; round++) {
      for (const unit of useEditUnitsStore(this.connection).of()) await unit.settled()
      await nextTick()
    }
  }

  /** Runs SQL as the editor would, and waits for every view to catch up. */
  async sql(text: string) {
    await this.settled()
    const { rows } = await this.connection.request('connection.execute', { text })
    await this.settled()
    return rows
  }

  /** Starts a new page over the same stored file and records. */
  async reload() {
    const { engine, path } = this.database
    const { id, state } = this.connection
    await this.settled()
    await this.connection.close()
    this.connection = await engine.open(id, {
      driver: state.driver,
      location: { kind: 'stored', path },
      readOnly: false,
    })
    await this.start()
  }

  [Symbol.asyncDispose]() {
    return this.connection.close()
  }
}

/** Closed when the test ends. */
export async function openDesk(options: TestOptions | string) {
  const desk = await Desk.open(options)
  onTestFinished(() => desk[Symbol.asyncDispose]())
  return desk
}

export const at = (table: TableStore, name: string) =>
  table.model.columns.findIndex((each) => each.name === name)

export const only = (row: number) => ({ first: row, last: row })

export const set = (table: TableStore, row: number, column: string, value) =>
  table.setData([{ row, column: at(table, column), value }])

/** Types over a field of the current record, and stays in it. */
export function type(table: TableStore, column: string, text: string) {
  table.setCurrentColumn(at(table, column))
  const draft = table.draft(at(table, column))
  draft.replace(text)
  return draft
}

/** Types over fields of the current record, and leaves each. */
export async function enter(table: TableStore, texts: Record<string, string>) {
  for (const [column, text] of Object.entries(texts)) {
    const draft = type(table, column, text)
    if (!(await table.leaveCell(draft.column))) throw new Error(draft.refusal)
  }
}

/** A cell of the current record. */
export const shown = (table: TableStore, column: string) =>
  table.record(table.current.row)?.cells[at(table, column)].value

export async function allRows(table: TableStore) {
  await table.settled()
  const rows = []
  for await (const page of table.model.read({ first: 0, last: table.model.rowCount - 1 }))
    rows.push(...page)
  return rows
}

export const values = async (table: TableStore) =>
  (await allRows(table)).map((row) => row.cells.map((cell) => cell.value))

export const columnValues = async (table: TableStore, column: string) =>
  (await values(table)).map((row) => row[at(table, column)])

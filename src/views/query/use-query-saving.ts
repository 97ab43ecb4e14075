import type { Connection } from '@/client/connection'
import { pickFiles } from '@/client/pick-files'
import { saveBlob } from '@/client/save-file'
import { attempt, notify } from '@/stores/notices'
import { askText } from '@/stores/questions'
import { readScriptFile } from '@/models/query/script-file'
import { createView } from '@/sql/query/editor-statements'
import { parameterMarks } from '@/sql/query/parameter-marks'
import { isSelect } from '@/sql/query/statement-kind'
import { sameName } from '@/sql/quote'
import { splitScript } from '@/sql/split'
import { useSavedQueriesStore } from '@/stores/saved-queries'
import type { QueryTab } from '@/stores/tab'
import { useWorkspaceStore } from '@/stores/workspace'
import type { QueryTabState } from './use-query-tab'

export interface QuerySaving {
  /** Under its name if it has one, unless `asNew`. */
  saveQuery(asNew?: boolean): Promise<void>
  saveView(select: string): Promise<void>
  openFile(): Promise<void>
  saveFile(): void
}

/** The one SELECT in `text`, without its semicolon. */
function viewBody(text: string): string {
  const [statement, second] = splitScript(text)
  if (!statement || second || !isSelect(statement.text)) {
    throw new Error('A view is one SELECT statement. Put the cursor in one, or select it.')
  }
  const [mark] = parameterMarks(statement.text)
  if (mark) throw new Error(`A view cannot have parameters. Replace ${mark.text} with a value.`)
  return statement.closed ? statement.text.slice(0, -1) : statement.text
}

/** The ways in which a tab's SQL is kept: as a named query, as a view, or as a file. */
export function useQuerySaving(
  connection: Connection,
  tab: () => QueryTab,
  content: QueryTabState,
): QuerySaving {
  const workspace = useWorkspaceStore()
  const saved = useSavedQueriesStore(connection)

  async function openFile(): Promise<void> {
    const [file] = await pickFiles({ accept: '.sql,.txt' })
    if (!file) return
    await attempt(`Could not open ${file.name}`, async () =>
      content.load({ title: file.name, text: await readScriptFile(file) }),
    )
  }

  async function saveQuery(asNew = false): Promise<void> {
    await saved.load()
    const own = saved.queries.find(({ id }) => !asNew && id === tab().savedQuery)
    const name =
      own?.name ??
      (await askText({
        title: 'Save query',
        message: 'It is kept in this browser with its parameters and chart, and not in the file.',
        label: 'Name',
        value: tab().title,
        confirm: 'Save',
        validate: (typed) => saved.nameProblem(typed),
      }))
    if (name === undefined) return
    const { text, settings } = tab()
    const { id } = await saved.save({ id: own?.id, name, text, settings })
    workspace.updateTab(tab().id, { title: name, savedQuery: id })
    notify(`Saved “${name}”`)
  }

  async function saveView(select: string): Promise<void> {
    const body = viewBody(select)
    // SQLite accepts a view over names that do not exist, and fails only when it is read.
    await connection.request('query.plan', { text: body, values: new Map() })
    const name = await askText({
      title: 'Save as view',
      message: 'The view is created in the database.',
      label: 'View name',
      confirm: 'Create view',
      validate: (typed) =>
        connection.objects.some(
          (object) => object.schema === 'main' && sameName(object.name, typed),
        )
          ? 'The database already has something of that name.'
          : undefined,
    })
    if (name === undefined) return
    await connection.whenCopied()
    await connection.request('connection.execute', createView(name, body))
    const open = (): void => workspace.openTable({ schema: 'main', name })
    notify(`Created the view “${name}”`, { label: 'Open', run: open })
  }

  return {
    saveQuery: (asNew) => attempt('Could not save the query', () => saveQuery(asNew)),
    saveView: (select) => attempt('Could not create the view', () => saveView(select)),
    openFile,
    saveFile() {
      const { text, title } = tab()
      saveBlob(new Blob([text], { type: 'application/sql' }), `${title.replace(/\.sql$/i, '')}.sql`)
    },
  }
}

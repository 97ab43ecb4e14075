import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import { askText } from './questions'
import { findTable } from '@/models/schema/tree'
import type { ObjectRef, SchemaChange } from '@/sql/design/plan'
import type { SchemaObject, TableRef } from '@/sql/schema'
import { useDesignsStore, type Editor } from './designs'
import { useWorkspaceStore } from './workspace'

export interface ReviewRequest {
  readonly id: symbol
  readonly connection: Connection
  readonly change: SchemaChange
  finish(applied: boolean): void
}

interface DesignerAction {
  readonly label: string
  readonly danger?: boolean
  readonly disabled?: boolean
  run(): unknown
}

/** Opens the designer's dialogs. They outlive the view that opened them, which a change may close. */
export const useDesignerStore = defineStore('designer', () => {
  const reviewing = shallowRef<ReviewRequest>()

  /** Shows the change's SQL, and resolves to whether the user applied it. */
  function review(connection: Connection, change: SchemaChange): Promise<boolean> {
    reviewing.value?.finish(false)
    return new Promise((resolve) => {
      const finish = (applied: boolean): void => {
        if (reviewing.value?.change === change) reviewing.value = undefined
        resolve(applied)
      }
      reviewing.value = { id: Symbol(), connection, change, finish }
    })
  }

  function edit(connection: Connection, editor: Editor): void {
    // Whatever else the caller knows of the table is not to be stored.
    const table = 'table' in editor && editor.table
    const named = table ? { ...editor, table: { schema: table.schema, name: table.name } } : editor
    useDesignsStore(connection).setEditor(named)
  }

  return { reviewing, review, edit }
})

/** A preview is read-only only until its copy is made, which a change waits for. */
export function canDesign(connection: Connection): boolean {
  return connection.previewing || !connection.state.readOnly
}

/** The table that the user is looking at, which a new object is most likely for. */
function shownTable(connection: Connection): TableRef | undefined {
  const tab = useWorkspaceStore().activeTab
  if (tab?.kind !== 'table' || tab.table.schema !== 'main') return undefined
  return findTable(connection.objects, tab.table)?.kind === 'table' ? tab.table : undefined
}

export function createActions(connection: Connection): DesignerAction[] {
  return (['table', 'view', 'index', 'trigger'] as const).map((kind) => ({
    label: `New ${kind}…`,
    disabled: !canDesign(connection),
    run: () =>
      useDesignerStore().edit(
        connection,
        kind === 'table'
          ? { kind }
          : { kind: kind === 'index' ? 'new index' : kind, table: shownTable(connection) },
      ),
  }))
}

function actionsOn(connection: Connection, object: SchemaObject): DesignerAction[] {
  const { edit, review } = useDesignerStore()
  const { kind, schema, name } = object
  const table = { schema, name }
  if (kind === 'shadow' || kind === 'internal' || object.sql === '' || object.missingModule)
    return []

  const target: ObjectRef = { ...table, kind: kind === 'virtual' ? 'table' : kind }
  const drop = {
    label: `Drop ${target.kind}…`,
    danger: true,
    run: () => review(connection, { kind: 'drop', object: target }),
  }
  if (kind !== 'table' && kind !== 'virtual') {
    return [{ label: `Edit ${kind}…`, run: () => edit(connection, { kind, object }) }, drop]
  }
  const rename = {
    label: 'Rename table…',
    async run(): Promise<void> {
      const question = { title: `Rename ${name}`, label: 'New name', value: name }
      const to = await askText({ ...question, confirm: 'Review changes' })
      if (to) await review(connection, { kind: 'rename table', table, to })
    },
  }
  if (kind === 'virtual') return [rename, drop]
  return [
    rename,
    { label: 'Duplicate table…', run: () => edit(connection, { kind: 'duplicate', table }) },
    { label: 'Rebuild table…', run: () => review(connection, { kind: 'rebuild table', table }) },
    {
      label: 'Empty table…',
      danger: true,
      run: () => review(connection, { kind: 'empty table', table }),
    },
    drop,
  ]
}

export function objectActions(connection: Connection, object: SchemaObject): DesignerAction[] {
  const disabled = !canDesign(connection)
  return actionsOn(connection, object).map((action) => ({ ...action, disabled }))
}

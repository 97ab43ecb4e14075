import { computed, shallowReactive } from 'vue'
import { records } from '@/client/records'
import type { SchemaChange } from '@/sql/design/plan'
import type { TableDraft } from '@/sql/design/table-draft'
import type { IndexDraft } from '@/sql/design/templates'
import { tableId, type SchemaObject, type TableRef } from '@/sql/schema'
import { defineDatabaseStore } from './database-scope'
import { attempt } from './notices'
import { useUnreadRecordsStore } from './unread-records'

export type DefinedKind = 'view' | 'index' | 'trigger'

export interface CopyDraft {
  readonly name: string
  readonly withRows: boolean
}

/** A dialog of the designer. Its `draft` is what the user has entered, if anything. */
export type Editor =
  | { readonly kind: 'table'; readonly draft?: TableDraft }
  | { readonly kind: 'duplicate'; readonly table: TableRef; readonly draft?: CopyDraft }
  | { readonly kind: 'new index'; readonly table?: TableRef; readonly draft?: IndexDraft }
  /** A new object as text, perhaps for a given table, or one in place of `object` as it then was. */
  | {
      readonly kind: DefinedKind
      readonly table?: TableRef
      readonly object?: SchemaObject
      readonly draft?: string
    }

/** The edits in a table's Structure tab. `sql` is the CREATE text that they began from. */
export interface TableDesign {
  readonly sql: string
  readonly draft: TableDraft
}

type Design = { readonly key: string } & ({ editor: Editor } | { table: TableDesign })

const stored = records<Design>('design')
const EDITOR = 'editor'

/** Where a dialog's draft waits while the dialog is put away. */
function waitingKey(editor: Editor): string {
  const subject =
    editor.kind === 'table' ? undefined : ('object' in editor && editor.object) || editor.table
  return `${EDITOR} ${editor.kind} ${subject ? tableId(subject) : ''}`
}

/** What is being designed in a database and is not applied yet. It outlasts a reload. */
export const useDesignsStore = defineDatabaseStore('designs', (connection) => {
  /** Undefined where a design has ended, so that a late read does not bring it back. */
  const designs = shallowReactive(new Map<string, Design | undefined>())
  let storing = false

  function save(keys: readonly string[]): void {
    if (!storing || connection.closed || keys.length === 0) return
    const entries = keys.map((key) => {
      const design = designs.get(key)
      const isBlank = design && 'editor' in design && design.editor.draft === undefined
      return [key, isBlank ? undefined : design] as const
    })
    void attempt('Your design could not be stored, and would not survive a reload', () =>
      stored.update(connection.id, entries),
    )
  }

  function set(key: string, design: Design | undefined): void {
    designs.set(key, design)
    save([key])
  }

  function editorAt(key: string): Editor | undefined {
    const design = designs.get(key)
    return design && 'editor' in design ? design.editor : undefined
  }

  function setEditor(editor?: Editor): void {
    const waiting = editor && editor.draft === undefined ? editorAt(waitingKey(editor)) : undefined
    set(EDITOR, editor && { key: EDITOR, editor: waiting ?? editor })
    if (waiting) set(waitingKey(waiting), undefined)
  }

  /** Closes the dialog, which has its draft again when it is next opened for the same thing. */
  function putEditorAway(): void {
    const editor = editorAt(EDITOR)
    if (editor) set(waitingKey(editor), { key: waitingKey(editor), editor })
    setEditor()
  }

  function designOf(table: TableRef): TableDesign | undefined {
    const design = designs.get(tableId(table))
    return design && 'table' in design ? design.table : undefined
  }

  function setDesign(ref: TableRef, table?: TableDesign): void {
    set(tableId(ref), table && { key: tableId(ref), table })
  }

  /** A design ends when it is applied or its table is dropped, and stays in sight after a rename. */
  function follow(applied: SchemaChange): void {
    if (applied.kind === 'alter table') setDesign(applied.table)
    if (applied.kind === 'drop' && applied.object.kind === 'table') setDesign(applied.object)
    if (applied.kind !== 'rename table') return
    const design = designOf(applied.table)
    setDesign(applied.table)
    setDesign({ ...applied.table, name: applied.to }, design)
  }

  async function restore(): Promise<void> {
    const found = await stored.list(connection.id)
    const newer = [...designs.keys()]
    for (const design of found) if (!designs.has(design.key)) designs.set(design.key, design)
    storing = true
    save(newer)
  }

  if (connection.state.location !== 'temporary') {
    void useUnreadRecordsStore(connection).restore('Could not restore your designs', restore)
  }

  return {
    editor: computed(() => editorAt(EDITOR)),
    /** Opens, updates or closes the dialog. Like a design, it must be plain data. */
    setEditor,
    putEditorAway,
    designOf,
    setDesign,
    follow,
  }
})

import {
  Bookmark,
  BookmarkPlus,
  Eye,
  FastForward,
  FileDown,
  FolderOpen,
  History,
  ListTree,
  Play,
  Replace,
  Square,
  WandSparkles,
} from '@lucide/vue'
import type { Component, Ref } from 'vue'
import type { EditorHandle } from '@/components/sql-editor/editor-handle'
import { useCommands, type Command } from '@/stores/commands'
import { attempt } from '@/stores/notices'
import { isCancelled } from '@/sql/error'
import type { Span } from '@/sql/protocol/query'
import { KEYS } from '@/models/text/shortcuts'
import type { QueryRun } from './use-query-run'
import type { QuerySaving } from './use-query-saving'

type ActionName =
  | 'run'
  | 'runAll'
  | 'explain'
  | 'format'
  | 'find'
  | 'saveQuery'
  | 'saveQueryAs'
  | 'saveView'
  | 'openFile'
  | 'saveFile'
  | 'history'
  | 'cancel'

export type QueryActions = Readonly<Record<ActionName, Command & { icon: Component }>>

/** All that a query tab can do, for its toolbar and for the palette. */
export function useQueryActions(
  editor: () => EditorHandle,
  query: QueryRun,
  saving: QuerySaving,
  historyShown: Ref<boolean>,
): QueryActions {
  async function run(span: Span | undefined): Promise<void> {
    const handle = editor()
    handle.prepareToRun()
    const output = await query.run(handle.text, span)
    if (output?.fault && !isCancelled(output.error) && output.source === handle.text) {
      handle.markFault(output.fault)
    }
  }

  function saveView(): Promise<void> {
    const { text, target } = editor()
    return saving.saveView(text.slice(target?.start, target?.end))
  }

  function cancel(): void {
    query.cancel()
    editor().focus()
  }

  const actions: QueryActions = {
    run: {
      label: 'Run statement or selection',
      keys: KEYS.run,
      icon: Play,
      run: () => run(editor().target),
    },
    runAll: {
      label: 'Run all',
      keys: KEYS.runAll,
      icon: FastForward,
      run: () => run({ start: 0, end: editor().text.length }),
    },
    explain: {
      label: 'Explain query plan',
      keys: KEYS.explain,
      icon: ListTree,
      run: () => query.explain(editor().text, editor().target),
    },
    format: {
      label: 'Format SQL',
      keys: KEYS.formatSql,
      icon: WandSparkles,
      run: () => attempt('Could not format the SQL', () => editor().format()),
    },
    find: { label: 'Find and replace', icon: Replace, run: () => editor().find() },
    // While an edited result is shown, its Submit takes these keys first.
    saveQuery: {
      label: 'Save query',
      keys: KEYS.saveQuery,
      icon: Bookmark,
      run: () => saving.saveQuery(),
    },
    saveQueryAs: {
      label: 'Save as new query',
      icon: BookmarkPlus,
      run: () => saving.saveQuery(true),
    },
    saveView: { label: 'Save as view', icon: Eye, run: saveView },
    openFile: { label: 'Open .sql file', icon: FolderOpen, run: saving.openFile },
    saveFile: { label: 'Save .sql file', icon: FileDown, run: saving.saveFile },
    history: {
      label: 'Query history',
      icon: History,
      run: () => (historyShown.value = !historyShown.value),
    },
    cancel: { label: 'Cancel the running query', icon: Square, run: cancel },
  }

  useCommands(() =>
    Object.values(actions).map((action) => ({
      ...action,
      disabled: action === actions.cancel && !query.busy.value,
    })),
  )
  return actions
}

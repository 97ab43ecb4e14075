<script setup lang="ts">
import { onMounted, ref, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import type { EditorHandle } from '@/components/sql-editor/editor-handle'
import SqlEditor from '@/components/sql-editor/SqlEditor.vue'
import UiSplitter from '@/components/ui/UiSplitter.vue'
import { notify } from '@/stores/notices'
import type { Span } from '@/sql/protocol/query'
import { isReadOnly } from '@/sql/query/statement-kind'
import type { HistoryEntry } from '@/stores/query-history'
import { useSavedQueriesStore } from '@/stores/saved-queries'
import type { QueryTab } from '@/stores/tab'
import HistoryPanel from './HistoryPanel.vue'
import OutputPane from './OutputPane.vue'
import ParameterFields from './ParameterFields.vue'
import { useQueryActions } from './use-query-actions'
import { useQueryRunsStore } from './use-query-runs'
import { useQuerySaving } from './use-query-saving'
import { useQueryTab } from './use-query-tab'
import QueryToolbar from './QueryToolbar.vue'

const { connection, tab } = defineProps<{ connection: Connection; tab: QueryTab }>()

const sqlEditor = useTemplateRef('sqlEditor')
const historyShown = ref(false)
const saved = useSavedQueriesStore(connection)
const content = useQueryTab(() => tab)
const { text, settings } = content
const query = useQueryRunsStore(connection).runOf(tab.id, () => settings.value)
const saving = useQuerySaving(connection, () => tab, content)
const actions = useQueryActions(editor, query, saving, historyShown)

function editor(): EditorHandle {
  if (!sqlEditor.value) throw new Error('The SQL editor is not shown.')
  return sqlEditor.value.handle
}

function reveal(span: Span): void {
  if (query.output.value?.source === editor().text) editor().select(span)
  else notify('The text has been edited since it ran.')
}

function recall({ text: recalled, parameters }: HistoryEntry): void {
  closeHistory()
  content.load({ text: recalled, settings: { parameters } })
}

function closeHistory(): void {
  historyShown.value = false
  editor().focus()
}

function runIfJustOpened(): void {
  if (saved.justOpened !== tab.id) return
  saved.justOpened = undefined
  if (!query.output.value && isReadOnly(tab.text)) actions.runAll.run()
}

watch(() => saved.justOpened, runIfJustOpened)
onMounted(() => {
  if (!tab.text) editor().focus()
  runIfJustOpened()
})
</script>

<template>
  <div class="query-view">
    <QueryToolbar :actions="actions" :query="query" :history-shown="historyShown" />
    <div class="body">
      <UiSplitter
        name="query-editor"
        label="Resize the editor"
        direction="column"
        :initial="0.32"
        :min="90"
      >
        <template #first>
          <SqlEditor ref="sqlEditor" v-model="text" :connection="connection" label="SQL editor" />
          <ParameterFields
            :script="text"
            :inputs="settings.parameters"
            @change="content.configure({ parameters: $event })"
            @run="actions.run.run()"
          />
        </template>
        <template #second>
          <OutputPane
            :query="query"
            :settings="settings"
            @configure="content.configure"
            @reveal="reveal"
          />
        </template>
      </UiSplitter>
      <HistoryPanel
        v-if="historyShown"
        :connection="connection"
        @recall="recall"
        @close="closeHistory"
      />
    </div>
  </div>
</template>

<style scoped>
.query-view {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.body {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>

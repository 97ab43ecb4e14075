<script setup lang="ts">
import { ChartColumn, Rows3, SquareTerminal, TableProperties, Unplug } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import TabStatus from '@/components/ui/TabStatus.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiTabs from '@/components/ui/UiTabs.vue'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import type { ResultSet } from '@/models/query/run-output'
import type { QuerySettings, ResultView } from '@/models/query/settings'
import type { Span } from '@/sql/protocol/query'
import { isReadOnly } from '@/sql/query/statement-kind'
import { useResultTablesStore } from '@/stores/result-tables'
import type { TableStore } from '@/stores/table'
import EditToolbar from '@/components/table-pane/EditToolbar.vue'
import PlanPane from './PlanPane.vue'
import type { QueryRun } from './use-query-run'
import ResultPane from './ResultPane.vue'
import { summaryText } from './run-wording'
import RunMessages from './RunMessages.vue'
import RunNotices from './RunNotices.vue'

/** A result set goes by its number. */
type Shown = number | 'messages' | 'plan'

const { query, settings } = defineProps<{ query: QueryRun; settings: QuerySettings }>()
const emit = defineEmits<{ configure: [patch: QuerySettings]; reveal: [span: Span] }>()

const VIEWS = [
  { id: 'rows', label: 'Rows', icon: Rows3 },
  { id: 'chart', label: 'Chart', icon: ChartColumn },
  { id: 'pivot', label: 'Pivot', icon: TableProperties },
] as const
const HINT = `${formatKeys(KEYS.run)} runs the selection or the statement at the cursor, and ${formatKeys(KEYS.runAll)} runs everything.`

const { output, plan, job } = query
const shown = shallowRef(latest())
const tabs = computed((): { id: Shown; label: string }[] => [
  ...(output.value?.results ?? []).map(({ number }) => ({ id: number, label: `Result ${number}` })),
  ...(output.value ? [{ id: 'messages', label: 'Messages' } as const] : []),
  ...(plan.value ? [{ id: 'plan', label: 'Plan' } as const] : []),
])
const result = computed(() => output.value?.results.find(({ number }) => number === shown.value))
const tableOf = ({ model }: ResultSet): TableStore | undefined =>
  useResultTablesStore(model.connection).tableOf(model)
const table = computed(() => result.value && tableOf(result.value))
const resultKey = computed(() => `${output.value?.id} ${shown.value}`)
const repeatable = computed(() => {
  const { source, span } = output.value ?? {}
  return source !== undefined && isReadOnly(source.slice(span?.start, span?.end))
})
const view = computed({
  get: (): ResultView => settings.view ?? 'rows',
  set: (chosen) => emit('configure', { view: chosen }),
})

function latest(): Shown {
  return plan.value ? 'plan' : (output.value?.results.at(-1)?.number ?? 'messages')
}

watch([() => output.value?.report, plan], ([report, planned], [reportBefore, plannedBefore]) => {
  if (report === reportBefore && planned === plannedBefore) return
  shown.value = latest()
})

// Rows that need the user's eye are brought on screen.
watch(
  () => output.value?.results.find((each) => tableOf(each)?.attention),
  (calling) => {
    if (!calling) return
    shown.value = calling.number
    if (view.value !== 'rows') view.value = 'rows'
  },
  { immediate: true },
)
</script>

<template>
  <RunNotices :query="query" @reveal="emit('reveal', $event)" />
  <div v-if="tabs.length > 0" class="toolbar output-bar">
    <UiTabs v-model="shown" label="Output" :tabs="tabs" />
    <UiTabs v-if="result && !output?.ended" v-model="view" label="Show as" :tabs="VIEWS" />
    <EditToolbar
      v-if="table && !output?.ended && view === 'rows'"
      :key="resultKey"
      class="inline"
      :table
    />
  </div>
  <TabStatus v-if="output"
    ><span role="status">{{ summaryText(output) }}</span></TabStatus
  >
  <PlanPane v-if="plan && shown === 'plan'" :plan="plan" />
  <EmptyState
    v-else-if="result && output?.ended"
    :icon="Unplug"
    title="These rows are no longer at hand"
    message="The database was opened anew, which ends its results."
  >
    <UiButton v-if="repeatable" @click="query.runAgain()">Run again</UiButton>
  </EmptyState>
  <ResultPane
    v-else-if="table"
    :key="resultKey"
    :table
    :settings="settings"
    @configure="emit('configure', $event)"
  />
  <RunMessages
    v-else-if="output"
    :key="output.id"
    :output="output"
    @reveal="emit('reveal', $event)"
  />
  <p v-else-if="job.running" class="waiting muted">Running…</p>
  <EmptyState
    v-else
    :icon="SquareTerminal"
    title="Run a query to see its rows here"
    :message="HINT"
  />
</template>

<style scoped>
.output-bar {
  background: var(--bg-subtle);
}

.inline {
  display: contents;
}

.waiting {
  margin: auto;
}
</style>

<script setup lang="ts">
import { SearchX, TextSearch } from '@lucide/vue'
import { computed, onMounted, ref, shallowRef, useTemplateRef } from 'vue'
import type { Connection } from '@/client/connection'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { plural } from '@/sql/quantities'
import { useJob } from '@/composables/use-job'
import { searchDatabase, type TableHits } from '@/models/query/value-search'
import { tableId } from '@/sql/schema'
import { useDatabaseStore } from '@/stores/database'
import type { ToolTab } from '@/stores/tab'
import SearchHits from './SearchHits.vue'

const { connection } = defineProps<{ connection: Connection; tab: ToolTab }>()

const field = useTemplateRef('field')
const { specsOf } = useDatabaseStore(connection)
const job = useJob()
const text = ref('')
const wholeValue = ref(false)
const searched = shallowRef<{ text: string; tables: TableHits[]; finished: boolean }>()

const progress = computed(() => ({ running: job.running, progress: job.progress, cancel }))
const summary = computed(() => {
  if (!searched.value || job.running || job.error) return ''
  const tables = searched.value.tables.filter(({ hits }) => hits.length > 0)
  const rows = plural(
    tables.reduce((sum, { hits }) => sum + hits.length, 0),
    'row',
  )
  const found = `${tables.some(({ more }) => more) ? 'More than ' : ''}${rows} in ${plural(tables.length, 'table')}`
  return searched.value.finished ? found : `${found}, before the search was cancelled`
})

function cancel(): void {
  job.cancel()
  field.value?.focus()
}

async function search(): Promise<void> {
  const wanted = { text: text.value, wholeValue: wholeValue.value, specsOf }
  await job.run(async (options) => {
    let state = (searched.value = { text: wanted.text, tables: [] as TableHits[], finished: false })
    for await (const found of searchDatabase(connection, wanted, options)) {
      searched.value = state = { ...state, tables: [...state.tables, found] }
    }
    searched.value = { ...state, finished: true }
  })
}

onMounted(() => field.value?.focus())
</script>

<template>
  <div class="search-view">
    <form class="toolbar" @submit.prevent="search">
      <input
        ref="field"
        v-model="text"
        class="value"
        type="search"
        dir="auto"
        required
        maxlength="1000"
        aria-label="Value to find"
        placeholder="A word, a number, part of a value"
      />
      <UiButton type="submit" variant="primary">Find</UiButton>
      <label><input v-model="wholeValue" type="checkbox" /> Whole value</label>
      <span class="spacer" />
      <JobProgress :job="progress" label="Searching" />
      <span class="muted" role="status">{{ summary }}</span>
    </form>
    <ErrorAlert class="failure" :error="job.error" title="The search failed" />
    <div v-if="searched?.tables.length" class="tables">
      <SearchHits v-for="found in searched.tables" :key="tableId(found.table)" :connection :found />
    </div>
    <EmptyState
      v-else-if="!searched"
      :icon="TextSearch"
      title="Find a value in any table"
      message="Looks through the text and numbers of every column, ignoring case. A hit opens its row."
    />
    <EmptyState
      v-else-if="searched.finished"
      :icon="SearchX"
      title="Nothing found"
      :message="`No table holds “${searched.text}”.`"
    />
  </div>
</template>

<style scoped>
.search-view {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.value {
  flex: 0 1 300px;
}

label {
  margin-left: var(--space-1);
}

.failure {
  margin: var(--space-2);
}

.tables {
  flex: 1;
  overflow-y: auto;
}
</style>

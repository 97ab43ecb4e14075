<script setup lang="ts">
import { History, X } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import type { Connection } from '@/client/connection'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { formatDuration } from '@/sql/quantities'
import { attempt } from '@/stores/notices'
import { ask } from '@/stores/questions'
import { useQueryHistoryStore, type HistoryEntry } from '@/stores/query-history'

const { connection } = defineProps<{ connection: Connection }>()
const emit = defineEmits<{ recall: [entry: HistoryEntry]; close: [] }>()

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })
const history = useQueryHistoryStore(connection)
const searchField = useTemplateRef('searchField')
const search = ref('')

const found = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/)
  return history.entries?.filter(({ text }) =>
    words.every((word) => text.toLowerCase().includes(word)),
  )
})

async function clear(): Promise<void> {
  const confirmed = await ask({
    title: 'Clear the history?',
    message: 'Every query run on this database is forgotten. Saved queries and open tabs stay.',
    choices: [{ label: 'Clear', value: 'clear', variant: 'danger' }],
  })
  if (!confirmed) return
  await attempt('Could not clear the history', () => history.clear())
  searchField.value?.focus()
}

/** Half a script must not be run by mistake. */
async function recall(entry: HistoryEntry): Promise<void> {
  const choices = [{ label: 'Open the start', value: 'open' }]
  const message = 'The history keeps only the start of a script this long, so it ends part-way.'
  if (!entry.clipped || (await ask({ title: 'This script is not whole', message, choices })))
    emit('recall', entry)
}

onMounted(() => {
  searchField.value?.focus()
  void attempt('Could not read the history', () => history.load())
})
</script>

<template>
  <section class="history" aria-label="History" @keydown.esc="emit('close')">
    <div class="toolbar">
      <input
        ref="searchField"
        v-model="search"
        class="spacer"
        type="search"
        aria-label="Search history"
        placeholder="Search history"
      />
      <UiIconButton :icon="X" label="Close history" @click="emit('close')" />
    </div>
    <ul v-if="found?.length">
      <li v-for="entry in found" :key="entry.id">
        <button @click="recall(entry)">
          <span class="mono text">{{ entry.text.slice(0, 300) }}</span>
          <span class="muted facts">
            {{ when.format(entry.at) }} ·
            <span :class="entry.outcome">{{
              entry.outcome === 'ran' ? formatDuration(entry.elapsedMs) : entry.outcome
            }}</span>
          </span>
        </button>
      </li>
    </ul>
    <EmptyState v-else-if="history.entries?.length" title="No query matches" />
    <EmptyState
      v-else-if="history.entries"
      :icon="History"
      title="No history yet"
      message="What you run on this database is listed here."
    />
    <div v-if="history.entries?.length" class="toolbar footer">
      <UiButton variant="ghost" size="small" @click="clear">Clear history</UiButton>
    </div>
  </section>
</template>

<style scoped>
.history {
  display: flex;
  flex: 0 0 300px;
  flex-direction: column;
  min-width: 0;
  border-left: 1px solid var(--border);
  background: var(--bg-subtle);
}

ul {
  flex: 1;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}

li button {
  display: grid;
  gap: 2px;
  width: 100%;
  padding: var(--space-2) var(--space-3);
  border-bottom: 1px solid var(--border);
  text-align: start;
}

li button:hover {
  background: var(--bg-hover);
}

.text {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.facts {
  font-size: var(--text-xs);
}

.failed {
  color: var(--danger);
}

.footer {
  border-top: 1px solid var(--border);
  border-bottom: 0;
}

@media (width < 720px) {
  .history {
    position: absolute;
    z-index: 6;
    inset: 0;
  }
}
</style>

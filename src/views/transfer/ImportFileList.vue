<script setup lang="ts">
import { CircleAlert, CircleHelp } from '@lucide/vue'
import type { ImportPreview } from '@/sql/protocol/transfer'
import { plural } from '@/sql/quantities'
import { notesOf } from './run-import'
import { problemOf, type ImportBatch, type ImportItem } from './use-import-batch'

const { batch } = defineProps<{ batch: ImportBatch }>()
const emit = defineEmits<{ show: [item: ImportItem] }>()

function stateOf(item: ImportItem): { text: string; kind?: 'problem' | 'question' } {
  const { preview } = item.draft
  if (!batch.included.includes(item)) return { text: 'Left out' }
  if (problemOf(item)) return { text: 'Cannot be read', kind: 'problem' }
  if (!preview) return { text: 'Reading…' }
  if (preview.questions.length > 0) return { text: 'Has a question', kind: 'question' }
  const notes = notesOf(preview).length
  const parts = [...outcomeOf(item, preview), ...(notes > 0 ? [plural(notes, 'note')] : [])]
  return { text: parts.join(' · ') }
}

function outcomeOf(item: ImportItem, preview: ImportPreview): string[] {
  const { choices, tables } = item.draft
  const omitted = choices.settings?.omittedTables?.length ?? 0
  if (preview.script !== undefined) return ['Runs as a script']
  if (preview.tables) return [plural(preview.tables.length - omitted, 'table')]
  const target = choices.into ? `Into ${choices.into.name}` : (batch.nameOf(item) ?? '')
  if (preview.parts.length > 1)
    return [target, `${tables.length} of ${preview.parts.length} tables`]
  return preview.rowCount === undefined ? [target] : [target, plural(preview.rowCount, 'row')]
}
</script>

<template>
  <ul aria-label="Files">
    <li v-for="item in batch.items" :key="item.id" :class="{ shown: item === batch.shown }">
      <label>
        <input
          type="checkbox"
          :aria-label="`Include ${item.label}`"
          :checked="batch.included.includes(item)"
          @change="batch.toggle(item)"
        />
      </label>
      <button
        type="button"
        :aria-current="item === batch.shown"
        :title="item.label"
        @click="emit('show', item)"
      >
        <span class="truncate">{{ item.label }}</span>
        <span class="state muted" :class="stateOf(item).kind">
          <CircleAlert v-if="stateOf(item).kind === 'problem'" :size="13" aria-hidden="true" />
          <CircleHelp v-if="stateOf(item).kind === 'question'" :size="13" aria-hidden="true" />
          <span class="truncate">{{ stateOf(item).text }}</span>
        </span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-height: 440px;
  margin: 0;
  padding: var(--space-1);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--bg-subtle);
}

li {
  display: flex;
  border-radius: var(--radius-sm);
}

li:hover {
  background: var(--bg-hover);
}

li.shown {
  background: var(--selection);
}

label {
  padding-inline: var(--space-2);
}

button {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  padding: var(--space-1) var(--space-2) var(--space-1) 0;
  text-align: start;
}

.state {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  font-size: var(--text-sm);
}

.state.problem {
  color: var(--danger);
}

.state.question {
  color: var(--accent-text);
}

@media (max-width: 720px) {
  ul {
    max-height: 140px;
  }
}
</style>

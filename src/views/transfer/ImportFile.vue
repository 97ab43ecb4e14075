<script setup lang="ts">
import CodeBlock from '@/components/ui/CodeBlock.vue'
import UiButton from '@/components/ui/UiButton.vue'
import type { ReadSettings } from '@/sql/protocol/transfer'
import ImportColumns from './ImportColumns.vue'
import ImportSettings from './ImportSettings.vue'
import ImportTables from './ImportTables.vue'
import { notesOf } from './run-import'
import TransferNotes from './TransferNotes.vue'
import type { ImportDraft } from './use-import-draft'

/** One file of the dialog: its settings, its questions and how it reads. */
const { draft } = defineProps<{
  draft: ImportDraft
  /** Of its new table, where another file has taken the usual one. */
  name: string | undefined
  unreadable: boolean
  /** The import was tried, and failed. */
  failed: boolean
}>()
const emit = defineEmits<{ answered: [] }>()

function answer(settings: ReadSettings): void {
  draft.set(settings)
  emit('answered')
}
</script>

<template>
  <div class="file" :aria-busy="draft.reading.running">
    <p v-if="!draft.preview && draft.reading.running" class="muted waiting">Reading the file…</p>
    <ImportSettings
      v-if="draft.preview?.settings.format"
      :draft="draft"
      :name="name"
      :stuck="(unreadable || failed) && draft.preview.questions.length === 0"
    />
    <template v-if="draft.preview && !unreadable">
      <div
        v-for="{ text, answers } in draft.preview.questions"
        :key="text"
        class="banner"
        role="group"
        :aria-label="text"
      >
        <span>{{ text }}</span>
        <UiButton v-for="{ label, settings } in answers" :key="label" @click="answer(settings)">
          {{ label }}
        </UiButton>
      </div>
      <CodeBlock
        v-if="draft.preview.script !== undefined"
        class="script"
        label="Start of the script"
        :code="draft.preview.script"
      />
      <ImportTables
        v-else-if="draft.preview.tables"
        :draft="draft"
        :tables="draft.preview.tables"
      />
      <ImportColumns v-else :draft="draft" :preview="draft.preview" />
      <TransferNotes :notes="notesOf(draft.preview)" />
    </template>
  </div>
</template>

<style scoped>
.file {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: var(--space-2);
}

.waiting {
  padding: var(--space-6);
  text-align: center;
}

.banner {
  padding-block: var(--space-2);
  border: 0;
  border-radius: var(--radius);
}

.banner > span {
  flex-basis: 100%;
}

.script {
  max-height: 340px;
}
</style>

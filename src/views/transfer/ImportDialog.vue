<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { useJob } from '@/composables/use-job'
import { formatBytes, plural } from '@/sql/quantities'
import type { ReadSettings } from '@/sql/protocol/transfer'
import { useConnectionsStore } from '@/stores/connections'
import { notify } from '@/stores/notices'
import { useWorkspaceStore } from '@/stores/workspace'
import ImportColumns from './ImportColumns.vue'
import ImportSettings from './ImportSettings.vue'
import { notesOf, runImport, summaryOf } from './run-import'
import TransferNotes from './TransferNotes.vue'
import { useImportDraft } from './use-import-draft'

const { file } = defineProps<{ file: File }>()
const emit = defineEmits<{ close: [] }>()

const connections = useConnectionsStore()
const workspace = useWorkspaceStore()
const draft = useImportDraft(file)
const job = useJob()
const confirm = useTemplateRef('confirm')

const destination = connections.active
  ? connections.nameOf(connections.active.id)
  : 'a new database'
const description = computed(() => {
  const count = draft.preview?.rowCount
  const rows = count === undefined ? '' : `, ${plural(count, 'row')}`
  return `${file.name} (${formatBytes(file.size)}${rows}) goes into ${destination}.`
})
const unreadable = computed(() => draft.reading.error ?? draft.preview?.problem)
const tried = shallowRef(draft.choices)
/** A failure is about the choices that were tried, and goes with them. */
const failure = computed(() => (tried.value === draft.choices ? job.error : undefined))

function answer(settings: ReadSettings): void {
  draft.set(settings)
  confirm.value?.$el.focus()
}

async function start(): Promise<void> {
  if (job.running) return
  tried.value = draft.choices
  const report = await job.run((options) => runImport(file, draft.tables, options))
  if (!report) return
  const news = report.notes.filter((note) => !draft.preview?.notes.includes(note))
  notify([summaryOf(report), ...news].join(' '))
  emit('close')
  if (report.tables[0]) workspace.openTable(report.tables[0])
}

/** The first try stops a running import, so that its outcome can still be shown. */
function close(): void {
  if (job.running) job.cancel()
  else emit('close')
}
</script>

<template>
  <UiDialog title="Import data" :description="description" size="large" @close="close">
    <fieldset class="choices" :disabled="job.running" :aria-busy="draft.reading.running">
      <p v-if="!draft.preview && draft.reading.running" class="muted waiting">Reading the file…</p>
      <ImportSettings
        v-if="draft.preview?.settings.format"
        :draft="draft"
        :stuck="!!(unreadable ?? failure) && draft.preview.questions.length === 0"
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
        <ImportColumns v-else :draft="draft" :preview="draft.preview" />
        <TransferNotes :notes="notesOf(draft.preview)" />
      </template>
    </fieldset>
    <template #footer>
      <ErrorAlert
        v-if="unreadable"
        class="failure"
        :error="unreadable"
        title="Could not read the file"
      />
      <ErrorAlert v-else class="failure" :error="failure" title="Nothing was imported" />
      <JobProgress :job="job" label="Importing" />
      <UiButton v-if="!job.running" @click="close">Cancel</UiButton>
      <UiButton
        ref="confirm"
        variant="primary"
        autofocus
        :disabled="!!unreadable"
        :aria-disabled="job.running"
        @click="start"
      >
        Import
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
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

.script {
  max-height: 340px;
}

.failure {
  flex: 1 0 100%;
}
</style>

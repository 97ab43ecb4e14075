<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { useJob } from '@/composables/use-job'
import type { ImportReport } from '@/sql/protocol/transfer'
import { formatBytes, plural } from '@/sql/quantities'
import { isUnanswered } from '@/sql/transfer/unanswered'
import { useConnectionsStore } from '@/stores/connections'
import { notify } from '@/stores/notices'
import { useTransferStore } from '@/stores/transfer'
import { useWorkspaceStore } from '@/stores/workspace'
import ImportFile from './ImportFile.vue'
import ImportFileList from './ImportFileList.vue'
import { newsOf, runImport, summaryOf } from './run-import'
import TransferNotes from './TransferNotes.vue'
import { problemOf, useImportBatch } from './use-import-batch'

const { files } = defineProps<{ files: readonly File[] }>()
const emit = defineEmits<{ close: [] }>()

const connections = useConnectionsStore()
const workspace = useWorkspaceStore()
const batch = useImportBatch(files)
const job = useJob()
const confirm = useTemplateRef('confirm')

const destination = connections.active
  ? connections.nameOf(connections.active.id)
  : 'a new database'
const several = computed(() => batch.items.length > 1)
const description = computed(() => {
  const { included } = batch
  const [first] = included
  if (!first) return 'No file is chosen.'
  const size = formatBytes(included.reduce((sum, item) => sum + item.size, 0))
  if (included.length > 1) {
    return `${plural(included.length, 'file')} (${size}) go into ${destination}, all or none.`
  }
  const count = first.draft.preview?.rowCount
  const rows = count === undefined ? '' : `, ${plural(count, 'row')}`
  const archive = first.source.member === undefined ? '' : ` from ${first.source.name}`
  return `${first.label}${archive} (${size}${rows}) goes into ${destination}.`
})

/** The one on show, if it cannot be read; else any that stands in the way. */
const unreadable = computed(() =>
  [batch.shown, ...batch.included].find((item) => item && problemOf(item)),
)
const blocked = computed(() => batch.included.length === 0 || batch.included.some(problemOf))
const choices = computed(() => batch.included.map(({ id, draft }) => [id, draft.choices]))
const tried = shallowRef<string>()
/** A failure is about the choices that were tried, and goes with them. */
const failure = computed(() =>
  tried.value === JSON.stringify(choices.value) ? job.error : undefined,
)

async function leaveOut(): Promise<void> {
  if (unreadable.value) batch.toggle(unreadable.value)
  batch.shown = batch.included.find((item) => item === batch.shown) ?? batch.included[0]
  await nextTick()
  confirm.value?.$el.focus()
}

/** The notes of many files are too much for a notice. */
function tell(report: ImportReport): void {
  const news = newsOf(report, batch.seen)
  const show = (): void => useTransferStore().showReport(report)
  if (report.listed?.length) show()
  else if (several.value && news.length > 1) {
    notify(summaryOf(report), { label: `Show ${plural(report.notes.length, 'note')}`, run: show })
  } else notify([summaryOf(report), ...news].join(' '))
}

/** Brings up, with its answers, a question that only a late row has raised. */
async function showLateQuestion(): Promise<void> {
  for (const item of batch.included) {
    if (item.draft.preview?.rowCount === undefined) await item.draft.readAllRows()
    if (item.draft.preview?.questions[0]) return void (batch.shown = item)
  }
}

async function start(): Promise<void> {
  if (job.running) return
  tried.value = JSON.stringify(choices.value)
  const asking = batch.included.find(
    ({ draft }) => !draft.reading.running && draft.preview?.questions[0],
  )
  const report = await job.run((options) => {
    if (!asking || !several.value) return runImport(batch.files, options)
    // Otherwise all the files before it would be imported, only to be taken back.
    batch.shown = asking
    throw new Error(`Answer the question about ${asking.label}, or leave it out.`)
  })
  if (!asking && job.error && isUnanswered(job.error)) return showLateQuestion()
  if (!report) return
  tell(report)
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
  <UiDialog
    title="Import data"
    :description="description"
    :size="several ? 'full' : 'large'"
    @close="close"
  >
    <fieldset class="choices" :class="{ several }" :disabled="job.running">
      <ImportFileList v-if="several" :batch="batch" @show="batch.shown = $event" />
      <ImportFile
        v-if="batch.shown"
        :key="batch.shown.id"
        :draft="batch.shown.draft"
        :name="batch.nameOf(batch.shown)"
        :unreadable="unreadable === batch.shown"
        :failed="!!failure && !several"
        @answered="confirm?.$el.focus()"
      />
    </fieldset>
    <TransferNotes :notes="batch.notes" />
    <template #footer>
      <ErrorAlert
        v-if="unreadable && (blocked || !failure)"
        class="failure"
        :error="problemOf(unreadable)"
        :title="`Could not read ${several ? unreadable.label : 'the file'}`"
      >
        <UiButton v-if="several && batch.included.includes(unreadable)" @click="leaveOut">
          Leave it out
        </UiButton>
      </ErrorAlert>
      <ErrorAlert v-else class="failure" :error="failure" title="Nothing was imported" />
      <JobProgress :job="job" label="Importing" />
      <UiButton v-if="!job.running" @click="close">Cancel</UiButton>
      <UiButton
        ref="confirm"
        variant="primary"
        autofocus
        :disabled="blocked"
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
  gap: var(--space-3) var(--space-4);
}

@media (min-width: 721px) {
  .choices.several {
    grid-template-columns: 240px minmax(0, 1fr);
  }
}

.failure {
  flex: 1 0 100%;
}
</style>

<script setup lang="ts">
import { shallowRef } from 'vue'
import type { RequestOptions } from '@/client/connection'
import { saveFile } from '@/client/save-file'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { plural } from '@/sql/quantities'
import { useJob } from '@/composables/use-job'
import { notify } from '@/stores/notices'
import type { SaveTarget } from '@/sql/protocol/files'
import type { ExportReport } from '@/sql/protocol/transfer'
import TransferNotes from './TransferNotes.vue'

/** A dialog that saves one file. Its slot holds the choices. */
const { file, settle, write, roomy } = defineProps<{
  title: string
  description: string
  /** For progress that names a table, and for many warnings. */
  roomy?: boolean
  file: { name: string; type: string }
  /** Resolves to whether to go on. */
  settle: () => Promise<boolean>
  write: (target: SaveTarget, options: RequestOptions) => Promise<ExportReport>
}>()
const emit = defineEmits<{ close: [] }>()

const job = useJob()
const warnings = shallowRef<readonly string[]>()

async function save(options: RequestOptions): Promise<ExportReport | undefined> {
  let report: ExportReport | undefined
  await saveFile(file, async (target) => void (report = await write(target, options)))
  return report
}

async function start(): Promise<void> {
  if (warnings.value) return emit('close')
  if (job.running || !(await settle())) return
  const report = await job.run(save)
  if (!report) return
  // Warnings stay until they are read.
  if (report.warnings.length > 0) return void (warnings.value = report.warnings)
  notify(`Exported ${report.rows > 0 ? `${plural(report.rows, 'row')} to ` : ''}${file.name}.`)
  emit('close')
}
</script>

<template>
  <UiDialog
    :title="title"
    :description="description"
    :size="roomy ? undefined : 'small'"
    @close="emit('close')"
  >
    <template v-if="warnings">
      <p>{{ file.name }} was saved, with these differences from the database.</p>
      <TransferNotes :notes="warnings" />
    </template>
    <fieldset v-else class="choices" :disabled="job.running"><slot /></fieldset>
    <ErrorAlert :error="job.error" title="Nothing was exported" />
    <template #footer>
      <JobProgress :job="job" label="Exporting" />
      <UiButton v-if="!job.running && !warnings" @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :aria-disabled="job.running" @click="start">
        {{ warnings ? 'Done' : 'Export' }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.choices {
  display: grid;
  gap: var(--space-3);
}
</style>

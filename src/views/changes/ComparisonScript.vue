<script setup lang="ts">
import { Download, SquareTerminal } from '@lucide/vue'
import { shallowRef, watch } from 'vue'
import { saveFile } from '@/client/save-file'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useJob } from '@/composables/use-job'
import type { Compared } from '@/models/changes/comparing'
import { useWorkspaceStore } from '@/stores/workspace'
import ComparisonGaps from './ComparisonGaps.vue'

const { result } = defineProps<{ result: Compared; from: string; to: string }>()

const SHOWN_LENGTH = 40_000

const workspace = useWorkspaceStore()
const job = useJob()
const script = shallowRef<{ text: string; complete: boolean }>()

watch(
  () => result,
  async ({ comparer, id }) => {
    const input = { comparison: id, maxLength: SHOWN_LENGTH }
    script.value = await job.run((options) => comparer.request('structure.script', input, options))
  },
  { immediate: true },
)

async function save(): Promise<void> {
  await job.run((options) =>
    saveFile({ name: 'changes.sql', type: 'application/sql' }, (target) =>
      result.comparer.request('structure.saveScript', { comparison: result.id, target }, options),
    ),
  )
}
</script>

<template>
  <div class="sheet script">
    <ComparisonGaps :gaps="result.gaps" />
    <div class="sheet-heading">
      <p class="spacer">
        Run on <strong>{{ from }}</strong>, this gives <strong>{{ to }}</strong>.
        <span v-if="script && !script.complete"
          >Only its start is shown: save it to get it all.</span
        >
      </p>
      <JobProgress :job="job" label="Writing the SQL" />
      <UiButton
        v-if="script?.complete"
        :icon="SquareTerminal"
        @click="workspace.openQuery({ text: script.text, title: 'Changes' })"
      >
        Open as a query
      </UiButton>
      <UiButton :icon="Download" @click="save">Save SQL</UiButton>
    </div>
    <ErrorAlert :error="job.error" title="Could not get the SQL" />
    <CodeBlock v-if="script" :code="script.text" label="SQL of the differences" />
  </div>
</template>

<style scoped>
.script {
  gap: var(--space-3);
}
</style>

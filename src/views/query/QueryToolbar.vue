<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import { computed } from 'vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import type { Command } from '@/stores/commands'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import type { QueryActions } from './use-query-actions'
import type { QueryRun } from './use-query-run'

const { actions, query } = defineProps<{
  actions: QueryActions
  query: QueryRun
  historyShown: boolean
}>()

const work = computed(() => ({
  running: query.busy.value,
  progress: query.job.progress?.total === 1 ? undefined : query.job.progress,
  cancel: actions.cancel.run,
}))
const more = computed(() => [
  actions.saveQueryAs,
  actions.saveView,
  'separator' as const,
  actions.openFile,
  actions.saveFile,
])

/** Not `disabled`, which would drop the focus from the button that was just pressed. */
function runner({ label, keys = '', icon, run }: Command): object {
  const title = `${label} (${formatKeys(keys)})`
  return { icon, title, 'aria-disabled': query.job.running, onClick: () => run() }
}

function tool({
  label,
  keys,
  icon,
  run,
}: QueryActions['find']): InstanceType<typeof UiIconButton>['$props'] & { onClick(): void } {
  return { label, keys, icon, onClick: () => run() }
}
</script>

<template>
  <div class="toolbar">
    <UiButton variant="primary" v-bind="runner(actions.run)">Run</UiButton>
    <UiButton v-bind="runner(actions.runAll)">Run all</UiButton>
    <UiButton variant="ghost" v-bind="runner(actions.explain)">Explain</UiButton>
    <JobProgress
      class="progress"
      :job="work"
      :label="query.job.running ? 'Running' : 'Reading rows'"
    />
    <div class="tools">
      <UiIconButton v-bind="tool(actions.format)" />
      <UiIconButton v-bind="tool(actions.find)" :keys="KEYS.searchRows" />
      <UiIconButton v-bind="tool(actions.saveQuery)" />
      <UiIconButton v-bind="tool(actions.history)" :pressed="historyShown" />
      <UiMenu :items="more" align="end">
        <UiIconButton :icon="Ellipsis" label="More query actions" />
      </UiMenu>
    </div>
  </div>
</template>

<style scoped>
.progress {
  margin-left: var(--space-2);
}

.tools {
  display: flex;
  gap: 2px;
  margin-left: auto;
}

@media (width < 480px) {
  .toolbar > button > :deep(.lucide) {
    display: none;
  }
}
</style>

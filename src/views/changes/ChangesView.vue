<script setup lang="ts">
import {
  ArrowLeftRight,
  ArrowRight,
  CircleCheck,
  Flag,
  GitCompareArrows,
  RefreshCw,
} from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Connection } from '@/client/connection'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiTabs from '@/components/ui/UiTabs.vue'
import { askForCheckpoint } from '@/stores/checkpoint-actions'
import { useCommands } from '@/stores/commands'
import type { ToolTab } from '@/stores/tab'
import BaselineList from './BaselineList.vue'
import ComparisonScript from './ComparisonScript.vue'
import DifferenceList from './DifferenceList.vue'
import { useComparison } from './use-comparison'
import '@/styles/sheet.css'

const { connection } = defineProps<{ connection: Connection; tab: ToolTab }>()

const PARTS = [
  { id: 'differences', label: 'Differences' },
  { id: 'sql', label: 'SQL' },
]

const { job, others, other, reverse, result, outdated, compare, choose } = useComparison(connection)
const part = ref('differences')
const sides = computed(() => {
  const names = [other.value?.name ?? '', 'Working copy']
  const [from = '', to = ''] = reverse.value ? names.reverse() : names
  return { from, to }
})
const equal = computed(() => {
  const { schema = [], tables = [], gaps = [] } = result.value ?? {}
  return schema.length + tables.length + gaps.length === 0
})

useCommands(() => [
  { label: 'Compare again', disabled: !other.value, run: compare },
  { label: 'Swap the sides', disabled: !other.value, run: () => (reverse.value = !reverse.value) },
])
</script>

<template>
  <div class="changes">
    <BaselineList :connection="connection" :others="others" :chosen="other?.id" @choose="choose" />
    <div class="comparison">
      <div v-if="other" class="toolbar">
        <strong class="truncate">{{ sides.from }}</strong>
        <ArrowRight class="muted" role="img" aria-label="to" />
        <strong class="truncate">{{ sides.to }}</strong>
        <UiIconButton :icon="ArrowLeftRight" label="Swap the sides" @click="reverse = !reverse" />
        <UiIconButton :icon="RefreshCw" label="Compare again" @click="compare" />
        <JobProgress :job="job" label="Comparing" />
        <span class="spacer" />
        <UiTabs v-if="result && !equal" v-model="part" label="Comparison" :tabs="PARTS" />
      </div>
      <p v-if="result && outdated && !job.running" class="banner">
        The working copy has changed since this comparison.
      </p>
      <EmptyState
        v-if="!other"
        :icon="GitCompareArrows"
        title="Nothing to compare with yet"
        message="Take a checkpoint now. Later you can see each row that changed since, get the SQL for it, or go back."
      >
        <UiButton variant="primary" :icon="Flag" @click="askForCheckpoint(connection)">
          Take the first checkpoint
        </UiButton>
      </EmptyState>
      <div v-else-if="job.error" class="sheet">
        <ErrorAlert :error="job.error" :title="`Could not compare with ${other.name}`" />
      </div>
      <EmptyState v-else-if="!result && job.running" :icon="GitCompareArrows" title="Comparing…" />
      <EmptyState
        v-else-if="!result"
        :icon="GitCompareArrows"
        :title="`Compare with ${other.name}`"
        message="This reads every row of both, and can be cancelled."
      >
        <UiButton variant="primary" @click="compare">Compare</UiButton>
      </EmptyState>
      <EmptyState
        v-else-if="equal"
        :icon="CircleCheck"
        title="No differences"
        message="The schema and every row are the same. Edits count once they are submitted."
      />
      <ComparisonScript v-else-if="part === 'sql'" :result="result" v-bind="sides" />
      <DifferenceList v-else :connection :result="result" v-bind="sides" />
    </div>
  </div>
</template>

<style scoped>
.changes {
  display: flex;
  flex: 1;
  min-width: 0;
  min-height: 0;
}

.comparison {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.toolbar {
  padding-left: var(--space-4);
}

@media (width < 760px) {
  .changes {
    flex-direction: column;
  }
}
</style>

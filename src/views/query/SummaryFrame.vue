<script setup lang="ts">
import { Info } from '@lucide/vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import type { ResultSummary } from './use-result-summary'

/** What a chart and a pivot have in common: controls, caveats, and the states before there is data. */
defineProps<{
  summary: ResultSummary<unknown, unknown>
  noun: 'chart' | 'pivot table'
  caveats: readonly string[]
}>()
</script>

<template>
  <div v-if="summary.spec.value" class="toolbar controls"><slot name="controls" /></div>
  <JobProgress class="banner" :job="summary.job" :label="`Making the ${noun}`" />
  <p v-if="caveats.length > 0" class="banner caveats">
    <Info /><span>{{ caveats.join(' ') }}</span>
  </p>
  <ErrorAlert
    v-if="summary.job.error"
    class="failure"
    :error="summary.job.error"
    :title="`Could not make the ${noun}`"
  />
  <slot v-else-if="summary.made.value" />
  <p v-else-if="summary.waiting.value || summary.job.running" class="waiting muted">
    Reading the rows…
  </p>
  <EmptyState v-else :title="`The ${noun} was cancelled`">
    <UiButton @click="summary.refresh()">Try again</UiButton>
  </EmptyState>
</template>

<style scoped>
.controls {
  column-gap: var(--space-3);
  padding-inline: var(--space-3) var(--space-2);
}

.caveats {
  flex-wrap: nowrap;
  min-height: 28px;
  font-size: var(--text-sm);
}

.failure {
  margin: var(--space-2);
}

.waiting {
  margin: auto;
}
</style>

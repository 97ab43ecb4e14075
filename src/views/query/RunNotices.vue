<script setup lang="ts">
import { computed } from 'vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { plural } from '@/sql/quantities'
import { isCancelled } from '@/sql/error'
import { MAX_RESULTS, type Span } from '@/sql/protocol/query'
import type { QueryRun } from './use-query-run'
import { cancelText, failureTitle, stopText } from './run-wording'

const { query } = defineProps<{ query: QueryRun }>()
const emit = defineEmits<{ reveal: [span: Span] }>()

const { job, output, abandoned, plan } = query
const cancelled = computed(() =>
  output.value && isCancelled(output.value.error)
    ? cancelText(output.value.report)
    : abandoned.value,
)
const failure = computed(() => {
  const run = output.value
  if (!run?.error || !run.fault || isCancelled(run.error) || plan.value) return undefined
  return {
    error: run.error,
    title: failureTitle(run),
    effect: stopText(run.report),
    fault: run.fault,
  }
})
</script>

<template>
  <ErrorAlert v-if="job.error" class="failure" :error="job.error" />
  <ErrorAlert v-else-if="failure" class="failure" :error="failure.error" :title="failure.title">
    <UiButton size="small" @click="emit('reveal', failure.fault)">Go to error</UiButton>
    <p v-if="failure.effect" class="effect">{{ failure.effect }}</p>
  </ErrorAlert>
  <p v-if="cancelled" class="banner" role="status">{{ cancelled }}</p>
  <p v-if="output?.dropped" class="banner">
    The last {{ MAX_RESULTS }} result sets are kept, and
    {{ plural(output.dropped, 'earlier one was', 'earlier ones were') }} dropped.
  </p>
</template>

<style scoped>
.failure {
  flex-wrap: wrap;
  row-gap: 0;
  max-height: 50%;
  margin: var(--space-2);
  overflow-y: auto;
}

.effect {
  flex-basis: 100%;
  padding: 0 0 3px 23px;
}
</style>

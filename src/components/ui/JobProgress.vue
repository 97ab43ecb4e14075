<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { formatBytes, formatCount, plural } from '@/sql/quantities'
import type { Job } from '@/composables/use-job'
import UiButton from './UiButton.vue'

/** A bar with Cancel, once the job has run long enough to be noticed. It shows no error. */
const { job, label = 'Working' } = defineProps<{
  job: Pick<Job, 'running' | 'progress' | 'cancel'>
  label?: string
}>()

const NOTICED_AFTER_MS = 300

const slow = ref(false)
watch(
  () => job.running,
  (running, _before, onCleanup) => {
    slow.value = false
    if (!running) return
    const timer = setTimeout(() => (slow.value = true), NOTICED_AFTER_MS)
    onCleanup(() => clearTimeout(timer))
  },
  { immediate: true },
)

const bar = computed(() => {
  const { done, total } = job.progress ?? {}
  return total ? { value: done, max: total } : {}
})

const amount = computed(() => {
  if (!job.progress) return ''
  const { done, total, unit } = job.progress
  if (unit === 'bytes') return formatBytes(done) + (total ? ` of ${formatBytes(total)}` : '')
  if (unit === 'steps') return total ? `${formatCount(done)} of ${formatCount(total)}` : ''
  return total ? `${formatCount(done)} of ${plural(total, 'row')}` : plural(done, 'row')
})
</script>

<template>
  <div v-if="slow" class="job-progress">
    <span class="truncate">{{ job.progress?.label ?? label }}</span>
    <progress :key="'max' in bar ? 'known' : 'unknown'" v-bind="bar" :aria-label="label" />
    <span v-if="amount" class="muted number truncate">{{ amount }}</span>
    <UiButton size="small" @click="job.cancel()">Cancel</UiButton>
  </div>
</template>

<style>
@layer base {
  .job-progress {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
    font-size: var(--text-sm);
  }

  .job-progress progress {
    flex: 1 1 120px;
    width: 120px;
    min-width: 40px;
  }
}
</style>

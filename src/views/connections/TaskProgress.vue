<script setup lang="ts">
import type { Task } from '@/client/registry/tasks'
import JobProgress from '@/components/ui/JobProgress.vue'

const { task } = defineProps<{ task: Task }>()

// One lasting object, since a new one would restart the wait before the bar shows.
const job = {
  running: true,
  get progress() {
    return task.progress
  },
  cancel: (): void => task.cancel(),
}
</script>

<template>
  <JobProgress class="task floating" :job="job" :label="task.label" />
</template>

<style scoped>
.task {
  z-index: auto;
  padding: 6px 6px 6px var(--space-3);
}

.task :deep(progress) {
  flex-basis: 80px;
}
</style>

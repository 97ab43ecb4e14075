<script setup lang="ts">
import type { Component } from 'vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import type { Job } from '@/composables/use-job'

/** One maintenance task: what it is, its buttons (`actions`), and what it found. */
defineProps<{ title: string; summary: string; icon: Component; job: Job; failure: string }>()
</script>

<template>
  <div class="tool">
    <div class="tool-head">
      <span class="tool-icon"><component :is="icon" :size="16" /></span>
      <div class="tool-text">
        <h2>{{ title }}</h2>
        <p class="muted">{{ summary }}</p>
      </div>
      <div class="tool-actions"><slot name="actions" /></div>
    </div>
    <JobProgress :job="job" :label="title" />
    <ErrorAlert :error="job.error" :title="failure" />
    <slot />
  </div>
</template>

<style scoped>
.tool {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
  padding: var(--space-3) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
}

.tool-head,
.tool-actions {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2);
}

.tool-icon {
  display: flex;
  margin-right: var(--space-1);
  padding: var(--space-2);
  border-radius: var(--radius);
  background: var(--accent-bg);
  color: var(--accent-text);
}

.tool-text {
  flex: 1 1 220px;
}

h2 {
  font-size: var(--text-md);
}
</style>

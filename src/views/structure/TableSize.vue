<script setup lang="ts">
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { NO_DBSTAT, useSpace } from '@/composables/use-space'
import { formatBytes } from '@/sql/quantities'
import type { TableRef } from '@/sql/schema'

const { connection, table } = defineProps<{ connection: Connection; table: TableRef }>()

const { job, space, measure } = useSpace(
  () => connection,
  () => table,
)
const text = computed(() => {
  if (typeof space.value !== 'object') return undefined
  const all = space.value.reduce((sum, tree) => sum + tree.bytes, 0)
  const rest = all - (space.value.find((tree) => tree.name === table.name)?.bytes ?? all)
  return `${formatBytes(all)} on disk${rest > 0 ? `, ${formatBytes(rest)} of it in indexes` : ''}`
})
</script>

<template>
  <ErrorAlert v-if="job.error" :error="job.error" title="Could not measure the table" />
  <span v-else-if="text" class="muted">{{ text }}</span>
  <span v-else-if="space === 'unavailable'" class="muted" :title="NO_DBSTAT">
    This engine cannot measure a table
  </span>
  <UiButton v-else-if="space === 'costly'" size="small" @click="measure">Measure size</UiButton>
  <JobProgress :job="job" label="Measuring" />
</template>

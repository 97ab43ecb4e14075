<script setup lang="ts">
import { computed } from 'vue'
import { cellsIn } from '@/components/grid/selection/read-selection'
import type { GridSelection } from '@/components/grid/selection/use-selecting'
import { isFiltered } from '@/components/grid/header/use-typed-filter'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { formatCount, formatDuration, plural } from '@/sql/quantities'
import type { TableStore } from '@/stores/table'
import { useSelectionTotals } from './use-selection-totals'

const props = defineProps<{
  table: TableStore
  selection: GridSelection | undefined
  brief?: boolean
}>()

const { totals, onRequest, job, addUp } = useSelectionTotals(props.table, () => props.selection)

const size = computed(() => {
  const { extent, newRowCount, filter, elapsedMs } = props.table.model
  const rows = plural(extent.count, isFiltered(filter) ? 'matching row' : 'row')
  const parts = [
    extent.state === 'complete' ? rows : `${rows} so far`,
    extent.state === 'counting' && 'counting…',
    newRowCount > 0 && `${formatCount(newRowCount)} new`,
    props.table.isCurrentKept && 'current row kept in view',
    !props.brief && formatDuration(elapsedMs),
  ]
  return parts.filter(Boolean).join(' · ')
})

const selected = computed(() => {
  const cells = props.selection ? cellsIn(props.selection) : 0
  const { count, sum, average } = totals.value ?? {}
  const parts = [
    cells > 1 && `${plural(cells, 'cell')} selected`,
    count !== undefined && `count ${formatCount(count)}`,
    sum && `sum ${sum}`,
    average && `average ${average}`,
  ]
  return parts.filter(Boolean).join(' · ')
})
</script>

<template>
  <span v-if="table.model.status === 'ready'" class="grid-status">
    <span>{{ size }}</span>
    <span class="totals truncate" aria-live="polite">{{ selected }}</span>
    <UiButton
      v-if="onRequest && !totals && !job.running"
      size="small"
      variant="ghost"
      @click="addUp"
      >Add them up</UiButton
    >
    <JobProgress :job="job" label="Adding up" />
    <span v-if="job.error" class="truncate" role="alert"
      >Could not add up: {{ job.error.message }}</span
    >
  </span>
</template>

<style scoped>
.grid-status {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  min-width: 0;
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.totals {
  color: var(--text);
}
</style>

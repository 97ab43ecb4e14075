<script setup lang="ts">
import { Rows3, SearchX } from '@lucide/vue'
import { computed } from 'vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiButton from '@/components/ui/UiButton.vue'
import type { Grid } from '../use-grid'
import { isFiltered } from '../header/use-typed-filter'

const { grid } = defineProps<{ grid: Grid }>()

const state = computed(() => {
  const { status, busy, extent, error, filter } = grid.model.value
  if (error) return 'failed'
  if (status === 'loading' || busy || extent.state === 'counting') return 'loading'
  if (extent.state !== 'complete') return 'failed'
  if (isFiltered(filter)) return 'filtered'
  return grid.table.isEditable ? 'editable' : 'empty'
})

function clear(): void {
  grid.table.setFilter({})
  grid.focus()
}
</script>

<template>
  <div class="grid-empty">
    <p v-if="state === 'loading'" class="muted grid-loading">Loading rows…</p>
    <EmptyState v-else-if="state === 'filtered'" :icon="SearchX" title="No rows match">
      <UiButton @click="clear">Show all rows</UiButton>
    </EmptyState>
    <EmptyState
      v-else-if="state !== 'failed'"
      :icon="Rows3"
      title="No rows"
      :message="state === 'editable' ? 'Add one, or paste rows from a spreadsheet.' : undefined"
    />
  </div>
</template>

<style>
.grid-empty {
  position: absolute;
  inset: var(--header-height) 0 0;
  display: flex;
  overflow: hidden;
  pointer-events: none;
}

.grid-empty button {
  pointer-events: auto;
}

.grid-loading {
  margin: auto;
  animation: grid-appear 0.2s 0.3s backwards;
}

@keyframes grid-appear {
  from {
    opacity: 0;
  }
}
</style>

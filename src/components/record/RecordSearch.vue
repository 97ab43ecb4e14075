<script setup lang="ts">
import { ListFilter, X } from '@lucide/vue'
import { computed } from 'vue'
import { useTypedFilter } from '@/components/grid/header/use-typed-filter'
import UiButton from '@/components/ui/UiButton.vue'
import { matchLabel } from '@/models/columns/match-label'
import type { TableStore } from '@/stores/table'

/** The grid's own search, and a sign of its other filters, which the form follows too. */
const { table } = defineProps<{ table: TableStore }>()

const { filter, type, apply, leave } = useTypedFilter(table)
const narrowing = computed(() => {
  const { columns = {}, where, match = [] } = filter.value
  const filtered = where || Object.values(columns).some(Boolean)
  return [matchLabel(match, table.model.columns), filtered && 'Filtered'].filter(Boolean).join(', ')
})

function clearFilters(): void {
  apply()
  table.setFilter({ search: filter.value.search })
}
</script>

<template>
  <UiButton
    v-if="narrowing"
    size="small"
    :icon="ListFilter"
    title="Clear the filters"
    @click="clearFilters"
  >
    <span class="truncate">{{ narrowing }}</span> <X :size="12" />
  </UiButton>
  <input
    :value="filter.search ?? ''"
    type="search"
    dir="auto"
    placeholder="Find a record"
    aria-label="Find a record"
    @input="type({ search: ($event.target as HTMLInputElement).value || undefined })"
    @blur="apply"
    @keydown.enter="apply"
    @keydown.tab="leave"
  />
</template>

<style scoped>
span {
  max-width: 200px;
}

input {
  flex: 0 1 180px;
  width: 110px;
}
</style>

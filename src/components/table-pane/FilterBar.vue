<script setup lang="ts">
import { FunnelX, Search, X } from '@lucide/vue'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { isFiltered, useTypedFilter } from '@/components/grid/header/use-typed-filter'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { matchLabel } from '@/models/columns/match-label'
import type { TableStore } from '@/stores/table'

const { table } = defineProps<{ table: TableStore; compact?: boolean }>()
/** `leave`: the user is done here, and the focus belongs in the grid. */
const emit = defineEmits<{ leave: [] }>()

const { filter, type, apply, leave } = useTypedFilter(table)
const searchBox = useTemplateRef('searchBox')
const whereBox = useTemplateRef('whereBox')

// Half an expression is an error, so this one waits for Enter.
const where = ref('')
watch(
  () => filter.value.where,
  (text) => (where.value = text ?? ''),
  { immediate: true },
)

const match = computed(() => matchLabel(filter.value.match ?? [], table.model.columns))

function applyWhere(): void {
  const text = where.value.trim() || undefined
  if (text !== filter.value.where) type({ where: text })
  apply()
}

function dropMatch(): void {
  type({ match: undefined })
  apply()
  emit('leave')
}

function clear(): void {
  apply()
  table.setFilter({})
  emit('leave')
}

defineExpose({
  focusSearch: () => searchBox.value?.select(),
  focusWhere: () => whereBox.value?.select(),
  clear,
})
</script>

<template>
  <span v-if="match" class="match">
    <span class="truncate">{{ match }}</span>
    <UiIconButton :icon="X" label="Remove this filter" size="small" @click="dropMatch" />
  </span>
  <span class="box search">
    <Search :size="13" />
    <input
      ref="searchBox"
      type="search"
      dir="auto"
      placeholder="Search all columns"
      aria-label="Search all columns"
      :value="filter.search ?? ''"
      @input="type({ search: ($event.target as HTMLInputElement).value || undefined })"
      @keydown.enter="apply"
      @blur="apply"
      @keydown.down.prevent="(leave(), emit('leave'))"
      @keydown.esc="filter.search || emit('leave')"
    />
  </span>
  <span v-if="!compact" class="box where">
    <code aria-hidden="true">WHERE</code>
    <input
      ref="whereBox"
      v-model="where"
      class="mono"
      type="search"
      placeholder="a SQL condition, then Enter"
      aria-label="WHERE"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      @input="where || applyWhere()"
      @change="applyWhere"
      @keydown.enter="applyWhere"
      @keydown.down.prevent="(applyWhere(), leave(), emit('leave'))"
    />
  </span>
  <UiIconButton
    v-if="isFiltered(filter)"
    :icon="FunnelX"
    label="Clear all filters"
    @click="clear"
  />
</template>

<style scoped>
.box {
  position: relative;
  display: flex;
  align-items: center;
}

.box > :first-child {
  position: absolute;
  left: var(--space-2);
  color: var(--text-muted);
  font-size: var(--text-xs);
  pointer-events: none;
}

.box > input {
  width: 100%;
  text-overflow: ellipsis;
}

.search {
  flex: 1 1 100px;
  max-width: 220px;
}

.search > input {
  padding-left: 26px;
}

.where {
  flex: 4 1 130px;
  max-width: 520px;
}

.where > input {
  padding-left: 50px;
}

.match {
  display: flex;
  align-items: center;
  gap: 2px;
  max-width: 320px;
  height: var(--control-height);
  padding-left: var(--space-2);
  border-radius: var(--radius);
  background: var(--accent-bg);
  color: var(--accent-text);
  font-weight: 500;
}
</style>

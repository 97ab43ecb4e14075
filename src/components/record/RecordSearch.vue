<script setup lang="ts">
import { ListFilter, X } from '@lucide/vue'
import { watchDebounced } from '@vueuse/core'
import { computed, ref, watch } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useObserved } from '@/composables/use-observed'
import { displayValue } from '@/models/editors/display-cell'
import type { Model } from '@/models/rows/model'

/** The grid's own search, and a sign of its other filters, which the form follows too. */
const props = defineProps<{ model: Model }>()

const TYPING_MS = 200

const rows = useObserved(() => props.model)
const text = ref('')
const narrowing = computed(() => {
  const { columns = {}, where, match = [] } = rows.value.filter
  const matched = match.map(({ column, value }) => `${column} = ${displayValue(value).text}`)
  const filtered = where || Object.values(columns).some(Boolean)
  return [...matched, ...(filtered ? ['Filtered'] : [])].join(', ')
})

function search(): void {
  const { filter } = props.model
  if (text.value !== (filter.search ?? '')) props.model.setFilter({ ...filter, search: text.value })
}

function clearFilters(): void {
  props.model.setFilter({ search: text.value })
}

watch(
  () => rows.value.filter.search ?? '',
  (inForce) => (text.value = inForce),
  { immediate: true },
)
watchDebounced(text, search, { debounce: TYPING_MS })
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
    v-model="text"
    type="search"
    placeholder="Find a record"
    aria-label="Find a record"
    @keydown.enter="search"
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

<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount } from '@/sql/quantities'
import UiIconButton from './UiIconButton.vue'

/** Pages a list by the offset of its first row. A list of one page gets no buttons. */
const { size, total } = defineProps<{ size: number; total: number }>()
const offset = defineModel<number>({ required: true })

const moves = computed(() => {
  const last = Math.floor((total - 1) / size) * size
  return [
    { label: 'First page', icon: ChevronsLeft, to: 0 },
    { label: 'Previous page', icon: ChevronLeft, to: Math.max(0, offset.value - size) },
    { label: 'Next page', icon: ChevronRight, to: Math.min(last, offset.value + size) },
    { label: 'Last page', icon: ChevronsRight, to: last },
  ]
})
</script>

<template>
  <div v-if="total > size" class="page-buttons">
    <span class="muted number">
      {{ formatCount(offset + 1) }}–{{ formatCount(Math.min(total, offset + size)) }} of
      {{ formatCount(total) }}
    </span>
    <UiIconButton
      v-for="{ label, icon, to } in moves"
      :key="label"
      :icon="icon"
      :label="label"
      :aria-disabled="to === offset"
      @click="offset = to"
    />
  </div>
</template>

<style scoped>
.page-buttons {
  display: flex;
  align-items: center;
  justify-content: flex-end;
}

span {
  margin-right: var(--space-2);
}
</style>

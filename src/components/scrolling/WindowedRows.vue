<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue'
import type { RowRange } from '@/sql/row-query'
import { useScaledScroll } from './use-scaled-scroll'

/** A list of any length, of which only the rows in view exist. Give it a height. */
const { count, rowHeight } = defineProps<{ count: number; rowHeight: number }>()
const emit = defineEmits<{ show: [range: RowRange] }>()

const scroll = useScaledScroll(useTemplateRef('scroller'), () => count, { rowHeight })
const { rows: range, bodyHeight, pageRows: fitting } = scroll

const first = computed(() => Math.round(scroll.offset.value / rowHeight))
const rows = computed(() => {
  const { first: start, last } = range.value
  return Array.from({ length: last - start + 1 }, (_, index) => start + index)
})

function moveTo(row: number): void {
  scroll.scrollTo(scroll.left.value, row * rowHeight)
}

/** A row that is next to those in view comes in at the edge, and any other in the middle. */
function reveal(row: number): void {
  const far = row < first.value - 1 || row > first.value + fitting.value
  if (far) moveTo(row - Math.floor(fitting.value / 2))
  else scroll.revealRow(row)
}

watch(range, (shown) => emit('show', shown), { immediate: true })

defineExpose({ reveal, moveTo, first, fitting })
</script>

<template>
  <div ref="scroller" class="windowed-rows">
    <div class="body" :style="{ height: `${bodyHeight}px` }">
      <div :style="{ transform: `translateY(${scroll.topOf(range.first)}px)` }">
        <slot v-for="row in rows" :key="row" :row="row" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.windowed-rows {
  overflow: auto;
  overflow-anchor: none;
  overscroll-behavior: contain;
}

.body {
  overflow-y: clip;
}
</style>

<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { RowRange } from '@/sql/row-query'

/** A list of any length, of which only the rows in view exist. Give it a height. */
const { count, rowHeight } = defineProps<{ count: number; rowHeight: number }>()
const emit = defineEmits<{ show: [range: RowRange] }>()

/** Browsers cap an element's height, so past this the scrollbar is scaled. */
const MAX_HEIGHT = 4_000_000

const scroller = useTemplateRef('scroller')
const { height } = useElementSize(scroller)
const wanted = ref(0)
let placedAt = 0

const fitting = computed(() => Math.max(1, Math.floor(height.value / rowHeight)))
const lastFirst = computed(() => Math.max(0, count - fitting.value))
const travel = computed(() => Math.min(MAX_HEIGHT, lastFirst.value * rowHeight))
const first = computed(() => Math.round(Math.min(wanted.value, lastFirst.value)))
const rows = computed(() => {
  const length = Math.min(fitting.value + 1, count - first.value)
  return Array.from({ length }, (_, index) => first.value + index)
})

function onScroll(): void {
  const top = scroller.value?.scrollTop ?? 0
  if (top !== placedAt && travel.value > 0) wanted.value = (top / travel.value) * lastFirst.value
  placedAt = top
}

function moveTo(row: number): void {
  wanted.value = Math.max(0, Math.min(row, lastFirst.value))
  if (!scroller.value) return
  scroller.value.scrollTop = (wanted.value / (lastFirst.value || 1)) * travel.value
  placedAt = scroller.value.scrollTop
}

function onWheel(event: WheelEvent): void {
  if (travel.value < MAX_HEIGHT || event.deltaY === 0) return
  event.preventDefault()
  moveTo(wanted.value + event.deltaY / (event.deltaMode === 0 ? rowHeight : 1))
}

function reveal(row: number): void {
  const far = row < first.value - 1 || row > first.value + fitting.value
  if (far) moveTo(row - Math.floor(fitting.value / 2))
  else moveTo(Math.min(row, Math.max(first.value, row - fitting.value + 1)))
}

watch(travel, () => moveTo(wanted.value), { flush: 'post' })
watch(
  [first, () => rows.value.length],
  ([start, length]) => emit('show', { first: start, last: start + length - 1 }),
  { immediate: true },
)

defineExpose({ reveal, moveTo, first, fitting })
</script>

<template>
  <div ref="scroller" class="windowed-rows" @scroll="onScroll" @wheel="onWheel">
    <div class="window"><slot v-for="row in rows" :key="row" :row="row" /></div>
    <div :style="{ height: `${travel}px` }" />
  </div>
</template>

<style scoped>
.windowed-rows {
  overflow: auto;
  overscroll-behavior: contain;
}

.window {
  position: sticky;
  top: 0;
  height: 100%;
  overflow-y: clip;
}
</style>

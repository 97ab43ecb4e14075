<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { useTemplateRef, watchEffect } from 'vue'
import type { Chart } from '@/models/chart/chart-labels'
import { chartImage } from './chart-image'
import { drawChart } from './draw-chart'

/** Fills a flex parent. */
const { chart } = defineProps<{ chart: Chart; label: string }>()

const container = useTemplateRef('container')
const { width, height } = useElementSize(container)

watchEffect(() => {
  if (width.value === 0) return
  container.value?.replaceChildren(
    drawChart(chart, Math.floor(width.value), Math.floor(height.value)),
  )
})

async function image(format: 'svg' | 'png', caveats: readonly string[]): Promise<Blob> {
  const drawn = container.value?.querySelector('svg')
  if (!drawn) throw new Error('The chart has not been drawn yet.')
  return chartImage(drawn, caveats, format)
}

defineExpose({ image })
</script>

<template>
  <div ref="container" class="chart-figure" role="img" :aria-label="label" />
</template>

<style scoped>
.chart-figure {
  position: relative;
  flex: 1;
  min-height: 260px;
  background: var(--bg);
}

/* Out of the flow, so that the drawing follows its box and never holds it open. */
.chart-figure > :deep(svg) {
  position: absolute;
}
</style>

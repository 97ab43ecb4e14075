<script setup lang="ts">
import { Copy } from '@lucide/vue'
import { computed } from 'vue'
import type { BlobContent } from '@/sql/column-formats/blobs/blob-kind'
import { DRAWING_SIZE, drawingOf } from '@/sql/geometry/drawing'
import { kindName, pointCount } from '@/sql/geometry/geometry'
import { wkt } from '@/sql/geometry/wkt'
import { plural } from '@/sql/quantities'
import { attempt, notify } from '@/stores/notices'
import UiButton from '../ui/UiButton.vue'
import TextView from './TextView.vue'

const { content } = defineProps<{ content: Extract<BlobContent, { kind: 'geometry' }> }>()

/** Room around the drawing for its strokes and dots. */
const MARGIN = 40
const VIEW_BOX = [-MARGIN, -MARGIN, DRAWING_SIZE + 2 * MARGIN, DRAWING_SIZE + 2 * MARGIN].join(' ')

const drawing = computed(() => content.box && drawingOf(content.geometry, content.box))
const text = computed(() => wkt(content.geometry))
const what = computed(
  () => `${kindName(content.geometry)}, ${plural(pointCount(content.geometry), 'point')}`,
)

function range(least: number, most: number): string {
  return [...new Set([least, most].map((edge) => Number(edge.toPrecision(9))))].join(' to ')
}

function copy(): void {
  void attempt('Could not copy the WKT', async () => {
    await navigator.clipboard.writeText(text.value)
    notify('Copied the WKT.')
  })
}
</script>

<template>
  <div class="geometry-view">
    <div class="summary">
      <svg v-if="drawing" :viewBox="VIEW_BOX" role="img" :aria-label="`Drawing of a ${what}`">
        <path v-for="(area, index) in drawing.areas" :key="index" class="area" :d="area" />
        <path :d="drawing.lines" />
        <path class="dots" :d="drawing.dots" />
      </svg>
      <div class="facts">
        <p>{{ what }}</p>
        <p class="muted">
          {{ content.encoding }}{{ content.srid === undefined ? '' : `, SRID ${content.srid}` }}
        </p>
        <template v-if="content.box">
          <p class="muted">X {{ range(content.box.minX, content.box.maxX) }}</p>
          <p class="muted">Y {{ range(content.box.minY, content.box.maxY) }}</p>
        </template>
        <UiButton size="small" :icon="Copy" @click="copy">Copy WKT</UiButton>
      </div>
    </div>
    <TextView class="wkt" :text />
  </div>
</template>

<style scoped>
.geometry-view {
  flex: 1;
  min-height: 0;
  overflow: auto;
}

.summary {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-3);
  padding: 0 var(--space-3) var(--space-3);
}

svg {
  flex: 1 1 200px;
  max-width: 420px;
  height: clamp(120px, 22vh, 260px);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--bg-inset);
}

path {
  fill: none;
  stroke: var(--accent-text);
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.area {
  fill: var(--accent-text);
  fill-opacity: 0.2;
  fill-rule: evenodd;
}

.dots {
  stroke-width: 7;
}

.facts {
  font-size: var(--text-sm);
}

.facts button {
  margin-top: var(--space-2);
}

.wkt {
  font-family: var(--font-mono);
  font-size: var(--text-sm);
}
</style>

<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue'
import { fitText } from '@/models/diagram/card'
import type { Edge } from '@/models/diagram/edge'
import type { Link } from '@/models/diagram/graph'
import type { Box, Placed } from '@/models/diagram/geometry'
import DiagramCard from './DiagramCard.vue'
import { toSvg } from './to-svg'
import { useGestures } from './use-gestures'
import type { Viewport } from './use-viewport'

const { view } = defineProps<{
  view: Viewport
  cards: ReadonlyMap<string, Placed>
  edges: readonly Edge[]
  /** The search text in lower case, and the tables that it finds. */
  wanted: string
  found: readonly string[]
}>()
const emit = defineEmits<{
  move: [id: string, dx: number, dy: number]
  open: [id: string]
  neighbours: [id: string]
}>()

const drawing = useTemplateRef('drawing')
const pointedAt = ref<string>()
const gestures = useGestures(view, {
  move: (id, dx, dy) => emit('move', id, dx, dy),
  open: (id) => emit('open', id),
  focus: (id) => emit('neighbours', id),
})

function describe({ key }: Link): string {
  const [from, to] = [key.columns, key.parentColumns].map((names) => names.join(', '))
  return fitText(`${key.child.name} (${from}) → ${key.parent.name} (${to})`, 200)
}

function focused(event: FocusEvent, id: string, placed: Placed): void {
  pointedAt.value = id
  if ((event.target as Element).matches(':focus-visible')) view.reveal(placed)
}

async function image(bounds: Box): Promise<Blob | undefined> {
  pointedAt.value = undefined
  await nextTick()
  return drawing.value ? toSvg(drawing.value, bounds) : undefined
}

defineExpose({ image })
</script>

<template>
  <div class="canvas" role="group" aria-label="Diagram of the tables" tabindex="0" v-on="gestures">
    <svg :class="{ searching: wanted }">
      <g :transform="`translate(${view.x} ${view.y}) scale(${view.scale})`">
        <g ref="drawing">
          <g aria-hidden="true">
            <g
              v-for="{ link, line, marks } in edges"
              :key="link.id"
              class="edge"
              :class="{ lit: link.child === pointedAt || link.parent === pointedAt }"
            >
              <title>{{ describe(link) }}</title>
              <path :d="line" :class="{ added: !link.declared }" />
              <path :d="marks" />
            </g>
          </g>
          <g
            v-for="[id, placed] in cards"
            :key="id"
            class="table"
            :class="{ match: found.includes(id) }"
            role="button"
            tabindex="0"
            :aria-label="`Open ${placed.card.entity.title}`"
            :data-card="id"
            :transform="`translate(${placed.x} ${placed.y})`"
            @pointerenter="pointedAt = id"
            @pointerleave="pointedAt = undefined"
            @focus="focused($event, id, placed)"
            @blur="pointedAt = undefined"
          >
            <DiagramCard :card="placed.card" :wanted="wanted" />
          </g>
        </g>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.canvas {
  position: absolute;
  overflow: clip;
  outline-offset: -2px;
  background: var(--bg-subtle);
  cursor: grab;
  inset: 0;
  touch-action: none;
  user-select: none;
}

svg {
  display: block;
  width: 100%;
  height: 100%;
}

.edge {
  fill: none;
  stroke: var(--border-control);
  stroke-width: 1.2;
}

.edge.lit,
.edge:hover {
  stroke: var(--focus);
  stroke-width: 2;
}

.added {
  stroke-dasharray: 5 4;
}

.table {
  outline: none;
  cursor: pointer;
}

.table:is(:hover, :focus-visible) {
  --card-stroke: var(--focus);
}

.table:focus-visible {
  --card-stroke-width: 3;
}

.searching :is(.table:not(.match, :focus-visible), .edge) {
  opacity: 0.35;
}
</style>

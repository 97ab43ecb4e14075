<script setup lang="ts">
import { computed } from 'vue'
import { HEADER_HEIGHT, ROW_HEIGHT, rowMiddle, type Card } from '@/models/diagram/card'

/** `wanted` is the search text, in lower case. */
const { card, wanted } = defineProps<{ card: Card; wanted: string }>()

const RADIUS = 7
const header = computed(() => {
  const corner = `a${RADIUS} ${RADIUS} 0 0 1 ${RADIUS}`
  return `M0 ${HEADER_HEIGHT}V${RADIUS}${corner} -${RADIUS}H${card.width - RADIUS}${corner} ${RADIUS}V${HEADER_HEIGHT}Z`
})
const KEY = 'M5.5 0a2.5 2.5 0 1 0 -5 0a2.5 2.5 0 1 0 5 0H12v3M9.5 0v2'
const ARROW = 'M2 0h8M7 -3l3 3l-3 3'
</script>

<template>
  <g class="card">
    <rect class="body" :width="card.width" :height="card.height" :rx="RADIUS" />
    <path class="header" :d="header" />
    <text class="title" x="10" :y="HEADER_HEIGHT / 2 + 4.5">{{ card.title }}</text>
    <g
      v-for="(row, position) in card.rows"
      :key="position"
      :transform="`translate(0 ${rowMiddle(position)})`"
    >
      <rect
        v-if="wanted && row.name.toLowerCase().includes(wanted)"
        class="found"
        data-screen-only
        :y="-ROW_HEIGHT / 2"
        :width="card.width"
        :height="ROW_HEIGHT"
      />
      <path
        v-if="row.primary || row.foreign"
        class="mark"
        :class="{ primary: row.primary }"
        transform="translate(8 0)"
        :d="row.primary ? KEY : ARROW"
      />
      <text class="name" :class="{ primary: row.primary }" x="26" y="4">{{ row.label }}</text>
      <text class="type" :x="card.width - 10" y="4" text-anchor="end">{{ row.type }}</text>
    </g>
    <text v-if="card.footnote" class="type footnote" x="26" :y="rowMiddle(card.rows.length) + 4">
      {{ card.footnote }}
    </text>
    <rect class="outline" :width="card.width" :height="card.height" :rx="RADIUS" />
    <g
      class="neighbours"
      data-focus
      data-screen-only
      :transform="`translate(${card.width - 16} 15)`"
    >
      <title>Show only its neighbours</title>
      <circle class="target" r="12" />
      <path class="mark" d="M-6 -2v-4h4M2 -6h4v4M6 2v4h-4M-2 6h-4v-4M-0.5 0h1" />
    </g>
  </g>
</template>

<style scoped>
.body {
  fill: var(--bg-raised);
}

.header {
  fill: var(--accent-bg);
}

.outline {
  fill: none;
  stroke: var(--card-stroke, var(--border-strong));
  stroke-width: var(--card-stroke-width, 1);
}

text {
  fill: var(--text);
  font-size: var(--text-sm);
}

.title {
  font-size: var(--text-md);
  font-weight: 600;
}

.name.primary {
  font-weight: 600;
}

.type {
  fill: var(--text-muted);
  font-size: var(--text-xs);
}

.footnote {
  font-style: italic;
}

.mark {
  fill: none;
  stroke: var(--text-muted);
  stroke-linecap: round;
  stroke-width: 1.3;
}

.mark.primary {
  stroke: var(--accent-text);
}

.found {
  fill: var(--selection);
}

.target {
  fill: transparent;
}

.neighbours {
  opacity: 0;
}

.card:hover .neighbours {
  opacity: 1;
}

.neighbours:hover .target {
  fill: var(--bg-active);
}
</style>

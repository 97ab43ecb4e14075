<script setup lang="ts">
import { computed } from 'vue'
import { displayValue } from '@/models/editors/display-cell'
import type { Cell } from '@/sql/value'

const { cell } = defineProps<{ cell: Cell }>()

const shown = computed(() => displayValue(cell))
</script>

<template>
  <span class="cell-text" :class="`is-${shown.kind}`" :title="shown.text">{{ shown.text }}</span>
</template>

<style scoped>
.cell-text {
  display: inline-block;
  max-width: 42ch;
  overflow: hidden;
  text-decoration: inherit;
  text-overflow: ellipsis;
  vertical-align: bottom;
  white-space: pre;
}

.is-number {
  font-variant-numeric: tabular-nums;
}

.is-null,
.is-empty,
.is-blob {
  color: var(--text-muted);
  font-style: italic;
  padding-right: 2px;
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import { displayValue } from '@/models/editors/display-cell'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Edit } from '@/sql/edit'
import type { Cell } from '@/sql/value'

const { value, format, oneLine } = defineProps<{
  value: Cell | Edit
  format?: ColumnFormat
  /** Cuts a long value short, for a cell of a table. Otherwise it wraps. */
  oneLine?: boolean
}>()

const shown = computed(() => displayValue(value, format))
</script>

<template>
  <span
    class="value-text"
    :class="[`is-${shown.kind}`, { 'is-one-line': oneLine }]"
    :title="oneLine ? shown.text : undefined"
    >{{ shown.text }}</span
  >
</template>

<style scoped>
.value-text {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

.is-one-line {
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
.is-default,
.is-none,
.is-blob {
  color: var(--text-muted);
  font-style: italic;
  padding-right: 2px;
}
</style>

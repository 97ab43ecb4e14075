<script setup lang="ts">
import { computed } from 'vue'
import { displayValue } from '@/models/editors/display-cell'
import { dirFor } from '@/models/text/direction'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Edit } from '@/sql/edit'
import type { Cell } from '@/sql/value'
import { SpacedText } from './spaced-text'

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
    :dir="dirFor(shown.text)"
    ><SpacedText :text="shown.text"
  /></span>
</template>

<style scoped>
.value-text {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

/* A block of its own: a stray control character can end an inline isolation, and turn what follows. */
[dir],
.is-one-line {
  display: inline-block;
  text-decoration: inherit;
}

.is-one-line {
  max-width: 42ch;
  overflow: hidden;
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

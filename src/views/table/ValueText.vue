<script setup lang="ts">
import { computed } from 'vue'
import { displayValue } from '@/models/editors/display-cell'
import type { Edit } from '@/sql/edit'
import type { Cell } from '@/sql/value'

const { value } = defineProps<{ value: Cell | Edit }>()

const shown = computed(() => displayValue(value))
</script>

<template>
  <span class="value-text" :class="`is-${shown.kind}`">{{ shown.text }}</span>
</template>

<style scoped>
.value-text {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

.is-null,
.is-empty,
.is-default,
.is-blob {
  color: var(--text-muted);
  font-style: italic;
}
</style>

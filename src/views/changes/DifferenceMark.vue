<script setup lang="ts">
import type { DifferenceKind } from '@/sql/protocol/structure'

defineProps<{ kind: DifferenceKind }>()
</script>

<template>
  <span class="badge" :class="kind"><slot />{{ $slots.default ? ' ' : '' }}{{ kind }}</span>
</template>

<style scoped>
.added {
  background: var(--new-bg);
  color: var(--new);
}

.removed {
  background: var(--deleted-bg);
  color: var(--deleted);
}

.changed {
  background: var(--changed-bg);
  color: var(--changed);
}
</style>

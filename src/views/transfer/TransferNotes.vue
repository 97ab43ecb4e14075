<script setup lang="ts">
import { Info } from '@lucide/vue'

defineProps<{ notes: readonly string[] }>()
</script>

<template>
  <div v-if="notes.length > 0" class="notes" role="status">
    <p v-for="note in notes" :key="note"><Info aria-hidden="true" />{{ note }}</p>
  </div>
</template>

<style scoped>
.notes {
  display: grid;
  gap: var(--space-1);
}

p {
  display: flex;
  gap: 6px;
  overflow-wrap: anywhere;
}

svg {
  margin-top: 2px;
  color: var(--accent-text);
}
</style>

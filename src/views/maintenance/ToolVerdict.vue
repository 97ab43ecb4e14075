<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue'

defineProps<{ good: boolean }>()
</script>

<template>
  <p class="verdict" :class="{ good }" role="status">
    <component :is="good ? CircleCheck : TriangleAlert" /><span><slot /></span>
  </p>
</template>

<style scoped>
.verdict {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  font-weight: 500;
}

.lucide {
  color: var(--danger);
}

.good .lucide {
  color: var(--accent-text);
}
</style>

<script setup lang="ts">
import { Link2, X } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import { plural } from '@/sql/quantities'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'

const { connection } = defineProps<{ connection: Connection }>()

const likely = useLikelyRelationsStore(connection)
</script>

<template>
  <section v-if="likely.offered.length > 0" class="offer" aria-label="Likely relations">
    <div class="heading">
      <Link2 :size="14" />
      <strong class="truncate">{{ plural(likely.offered.length, 'likely relation') }}</strong>
      <UiIconButton
        :icon="X"
        label="Do not offer these again"
        size="small"
        @click="likely.answer([])"
      />
    </div>
    <p class="muted">Accept them to see names in place of keys. The file is not changed.</p>
    <div class="answers">
      <UiButton size="small" variant="primary" @click="likely.answer(likely.offered)"
        >Accept all</UiButton
      >
      <UiButton size="small" @click="likely.review">Choose…</UiButton>
    </div>
  </section>
</template>

<style scoped>
.offer {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
  margin: 6px;
  padding: var(--space-1) var(--space-1) var(--space-2) var(--space-2);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--bg-raised);
}

.heading,
.answers {
  display: flex;
  align-items: center;
  gap: 6px;
}

.heading > .lucide {
  color: var(--accent-text);
}

strong {
  flex: 1;
}

p {
  font-size: var(--text-sm);
}

.answers {
  flex-wrap: wrap;
  margin-top: var(--space-1);
}
</style>

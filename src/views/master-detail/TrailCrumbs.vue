<script setup lang="ts">
import { ArrowLeft, ChevronRight } from '@lucide/vue'
import UiButton from '@/components/ui/UiButton.vue'
import { recordTitle } from '@/models/master-detail/record-title'
import type { MasterDetail } from '@/stores/master-detail'

defineProps<{ unit: MasterDetail }>()
defineEmits<{ back: [depth: number] }>()
</script>

<template>
  <div class="toolbar trail" role="group" aria-label="Masters above">
    <template v-for="({ model: master }, depth) in unit.above" :key="depth">
      <UiButton
        variant="ghost"
        :icon="depth === 0 ? ArrowLeft : undefined"
        :title="`Back to ${master.name}`"
        @click="$emit('back', depth)"
      >
        <span class="muted">{{ master.name }}</span>
        {{ ' ' }}<span class="truncate title">{{ recordTitle(master) }}</span>
      </UiButton>
      <ChevronRight class="muted" />
    </template>
    <strong aria-current="location">{{ unit.master.model.name }}</strong>
  </div>
</template>

<style scoped>
.trail {
  background: var(--bg-subtle);
}

.title {
  max-width: 220px;
}

strong {
  padding-inline: var(--space-1);
}
</style>
